#pragma once

#include <cmath>
#include <cstddef>
#include <cstring>

/// Compiles a function, with all that it calls, for AVX2 and for any x86-64. The loader picks one.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 12
#define TRAGLAST_VECTORISED __attribute__((target_clones("arch=x86-64-v3", "default"), flatten))
#else
#define TRAGLAST_VECTORISED
#endif

namespace Traglast::Conic
{
constexpr std::size_t n_lanes = 4;
/// The same, for arithmetic on pointers.
constexpr std::ptrdiff_t lanes = n_lanes;

/// One quantity at four points, which the processor handles at once.
struct alignas(n_lanes * sizeof(double)) Lanes
{
  using Register = double __attribute__((vector_size(n_lanes * sizeof(double))));
  Register values = {};

  Lanes() = default;
  Lanes(const double x) : values{x, x, x, x} {}
  explicit Lanes(const Register &x) : values(x) {}
};

inline Lanes load(const double *first)
{
  Lanes result;
  std::memcpy(&result.values, first, sizeof(result.values));
  return result;
}

inline void store(const Lanes &a, double *first) { std::memcpy(first, &a.values, sizeof(a.values)); }
inline Lanes operator+(const Lanes &a, const Lanes &b) { return Lanes(a.values + b.values); }
inline Lanes operator-(const Lanes &a, const Lanes &b) { return Lanes(a.values - b.values); }
inline Lanes operator*(const Lanes &a, const Lanes &b) { return Lanes(a.values * b.values); }
inline Lanes operator/(const Lanes &a, const Lanes &b) { return Lanes(a.values / b.values); }
inline Lanes operator-(const Lanes &a) { return Lanes(-a.values); }
inline void operator+=(Lanes &a, const Lanes &b) { a.values += b.values; }
inline void operator-=(Lanes &a, const Lanes &b) { a.values -= b.values; }
inline Lanes max(const Lanes &a, const Lanes &b) { return Lanes(a.values > b.values ? a.values : b.values); }
inline Lanes min(const Lanes &a, const Lanes &b) { return Lanes(a.values < b.values ? a.values : b.values); }

inline Lanes abs(const Lanes &a) { return max(a, -a); }

inline Lanes sqrt(const Lanes &a)
{
  return Lanes(
    Lanes::Register{std::sqrt(a.values[0]), std::sqrt(a.values[1]), std::sqrt(a.values[2]), std::sqrt(a.values[3])});
}

inline double sum(const Lanes &a) { return (a.values[0] + a.values[1]) + (a.values[2] + a.values[3]); }
}
