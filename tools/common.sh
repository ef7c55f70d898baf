# Shared by the scripts beside it, which source this file.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(g++ cmake ninja-build ccache mold libdeal.ii-dev libgmsh-dev libsuitesparse-dev libopenblas0-pthread
  libzip-dev libpugixml-dev libmetis-dev libmumps-dev openmpi-bin libboost-program-options-dev libfmt-dev
  coinor-libclp-dev libicu-dev libmagic-dev libtbb-dev nlohmann-json3-dev zlib1g-dev python3)
python_packages=(pybind11-dev python3-dev python3-numpy)
test_packages=("${python_packages[@]}" python3-mpi4py python3-ezdxf python3-openpyxl python3-odf
  libgtest-dev libgmock-dev iproute2 mount chromium fonts-dejavu-core)
# The program alone, whose build needs none of those.
run_options=(-DTRAGLAST_TESTS=OFF -DTRAGLAST_PYTHON=OFF)
# For projects that use the library. GNU ld takes a minute over the libraries of deal.II.
quick_linker=-fuse-ld=mold
# The packages are those of the system's Python, whichever comes first in the path. PYTHON names another.
python=${PYTHON:-$(command -v /usr/bin/python3 || command -v python3 || echo /usr/bin/python3)}
python_options=(-DTRAGLAST_PYTHON=ON "-DPython3_EXECUTABLE=$python" ${TRAGLAST_WERROR:+"-DTRAGLAST_WERROR=$TRAGLAST_WERROR"})

# Installs those of the named packages that are missing, on Debian and on the systems that derive from it.
require_packages() {
  if ! grep -Eqs '^ID(_LIKE)?=.*(debian|ubuntu)' /etc/os-release; then
    if [[ ! -f $root/build/build.ninja ]]; then
      echo "This is neither Debian nor derived from it, so nothing is installed. The build needs the equivalents of: $*" >&2
    fi
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Ask an administrator to run: apt-get install ${missing[*]}" >&2
      exit 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Whether build/ is configured with all of the options, each as -DNAME=VALUE.
is_configured_with() {
  local option
  for option in "$@"; do
    option=${option#-D}
    grep -qx "${option%%=*}:[A-Z]*=${option#*=}" "$root/build/CMakeCache.txt" || return 1
  done
}

# build TARGET [-DNAME=VALUE]... builds into build/. Its messages go to standard error.
build() {
  local target=$1
  shift
  if [[ ! -f $root/build/build.ninja && ! -f $root/build/Makefile ]]; then
    cmake -S "$root" -B "$root/build" -G Ninja "$@" >&2
  elif ! is_configured_with "$@"; then
    cmake -S "$root" -B "$root/build" "$@" >/dev/null
  fi
  cmake --build "$root/build" --target "$target" --parallel "$(nproc)" | { grep --line-buffered -v 'no work to do\|Re-checking globbed' >&2 || true; }
}
