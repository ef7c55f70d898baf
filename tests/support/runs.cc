#include <traglast/app/program.h>
#include <traglast/parallel/process.h>

#include <deal.II/base/multithread_info.h>
#include <deal.II/base/utilities.h>
#include <zlib.h>

#include <support/runs.h>

#include <fcntl.h>
#include <mpi.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <fstream>
#include <thread>

namespace Traglast::Testing
{
namespace
{
std::filesystem::path new_folder()
{
  std::string name = (std::filesystem::temp_directory_path() / "traglast-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr)
    throw std::runtime_error("cannot make a temporary folder");
  return name;
}

/// A copy of this process has none of its threads, so two tasks of deal.II could wait there for ever for a worker of
/// TBB. With one thread they run where they are made.
[[gnu::constructor]] void start_no_workers() { dealii::MultithreadInfo::set_thread_limit(1); }

/// TBB's handler of `exit` would look for the threads that it has in the original process.
[[noreturn]] void end_copy(const int exit_status)
{
  if (is_mpi_running())
    MPI_Finalize();
  std::fflush(nullptr);
  _exit(exit_status);
}
}

std::string text_of(const std::filesystem::path &file)
{
  std::ifstream stream(file);
  return {std::istreambuf_iterator<char>(stream), std::istreambuf_iterator<char>()};
}

std::map<std::string, std::vector<double>> vtu_arrays(const std::string &text)
{
  constexpr std::size_t letters_of_header = 44;
  std::map<std::string, std::vector<double>> arrays;
  const std::string mark = R"(<DataArray type="Float64" Name=")";
  for (std::size_t at = text.find(mark); at != std::string::npos; at = text.find(mark, at))
  {
    at += mark.size();
    const std::size_t first = text.find('\n', at) + 1;
    const std::string line = text.substr(first, text.find('\n', first) - first);
    std::array<std::uint64_t, 4> header = {};
    std::memcpy(header.data(), dealii::Utilities::decode_base64(line.substr(0, letters_of_header)).data(),
                sizeof(header));
    const std::vector<unsigned char> packed = dealii::Utilities::decode_base64(line.substr(letters_of_header));
    std::vector<double> &numbers = arrays[text.substr(at, text.find('"', at) - at)];
    numbers.resize(header[1] / sizeof(double));
    if (uLongf size = header[1];
        uncompress(reinterpret_cast<Bytef *>(numbers.data()), &size, packed.data(), packed.size()) != Z_OK)
      throw std::runtime_error("an array is damaged");
  }
  return arrays;
}

std::string in_utf16(const std::string &ascii)
{
  std::string bytes = "\xff\xfe";
  for (const char letter : ascii)
    bytes += {letter, '\0'};
  return bytes;
}

std::vector<std::string> launcher(const int n_ranks)
{
  std::vector<std::string> words = {MPI_LAUNCHER, "--allow-run-as-root",  "--oversubscribe", "--bind-to", "none",
                                    "-np",        std::to_string(n_ranks)};
  for (const auto &[name, value] : {std::pair("pml", "ob1"),
                                    {"btl", "self,vader"},
                                    {"osc", "sm"},
                                    {"btl_vader_single_copy_mechanism", "none"},
                                    {"mpi_yield_when_idle", "1"}})
    words.insert(words.end(), {"--mca", name, value});
#if OMPI_MAJOR_VERSION < 5
  // Later launchers refuse the loopback interface on a machine that has another.
  words.insert(words.end(), {"--mca", "oob_tcp_if_include", "lo"});
#endif
  return words;
}

Workshop::Workshop() : folder(new_folder()) {}

Workshop::~Workshop()
{
  std::error_code ignored;
  std::filesystem::remove_all(folder, ignored);
}

std::string Workshop::write(const std::string &name, const std::string &text) const
{
  std::filesystem::create_directories((folder / name).parent_path());
  std::ofstream(folder / name) << text;
  return (folder / name).string();
}

Outcome Workshop::execute(std::vector<std::string> command, const int signal, const std::string &cue) const
{
  std::vector<char *> words(command.size() + 1, nullptr);
  std::transform(command.begin(), command.end(), words.begin(), [](std::string &word) { return word.data(); });
  const std::string out = write("out.txt", "");
  const std::string errors = write("errors.txt", "");
  std::fflush(nullptr);
  const pid_t process = fork();
  if (process < 0)
    throw std::runtime_error("cannot start " + command[0]);
  if (process == 0)
  {
    if (chdir(folder.c_str()) == 0 && dup2(open(out.c_str(), O_WRONLY), STDOUT_FILENO) >= 0 &&
        dup2(open(errors.c_str(), O_WRONLY), STDERR_FILENO) >= 0)
    {
      // Loading the libraries again would take longer than most runs. A copy of a process cannot share its MPI.
      if (command[0] == BUILD_ROOT "/traglast" && !is_mpi_running())
        end_copy(run_program({command.begin() + 1, command.end()}));
      execv(words[0], words.data());
    }
    _exit(127);
  }

  int status = 0;
  for (bool is_watching = signal != 0; waitpid(process, &status, is_watching ? WNOHANG : 0) == 0;)
    if (text_of(out).find(cue) != std::string::npos)
      is_watching = kill(process, signal) != 0;
    else
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), text_of(out), text_of(errors)};
}

Outcome Workshop::run(const std::vector<std::string> &arguments, const int signal, const std::string &cue) const
{
  std::vector<std::string> command = {BUILD_ROOT "/traglast", "--output", "results"};
  command.insert(command.end(), arguments.begin(), arguments.end());
  return execute(command, signal, cue);
}

Outcome Workshop::run_on(const int n_ranks, const std::vector<std::string> &arguments, const int signal,
                         const std::string &cue) const
{
  std::vector<std::string> command = launcher(n_ranks);
  command.insert(command.end(), {BUILD_ROOT "/traglast", "--output", "results"});
  command.insert(command.end(), arguments.begin(), arguments.end());
  return execute(command, signal, cue);
}

Outcome Workshop::run_text(const std::string &text, std::vector<std::string> arguments) const
{
  arguments.push_back(write("model.prm", text));
  return run(arguments);
}

void Workshop::make_files(const std::string &kind) const
{
  if (const Outcome outcome = execute({PYTHON_PROGRAM, "-B", PROJECT_ROOT "/tests/input/make_files.py", kind});
      outcome.exit_status != 0)
    throw std::runtime_error(outcome.errors);
}

Outcome Workshop::check_result() const
{
  return execute({PYTHON_PROGRAM, PROJECT_ROOT "/tools/check_result", result("").string()});
}
}
