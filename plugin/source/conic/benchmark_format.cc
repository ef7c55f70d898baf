#include <traglast/conic/benchmark_format.h>

#include <fmt/format.h>

#include <iterator>
#include <string>

namespace Traglast::Conic
{
namespace
{
/// A section of the file that begins with the number of its lines.
struct CountedLines
{
  template <typename... Values>
  void add(fmt::format_string<Values...> format, Values &&...values)
  {
    fmt::format_to(std::back_inserter(text), format, std::forward<Values>(values)...);
    ++count;
  }

  std::string text;
  std::size_t count = 0;
};

/// The constraints A x + b in a product of cones.
struct Constraints
{
  void add_coefficient(const std::size_t row, const std::size_t variable, const double value)
  {
    if (value != 0)
      coefficients.add("{} {} {}\n", row, variable, value);
  }

  void add_constant(const std::size_t row, const double value)
  {
    if (value != 0)
      constants.add("{} {}\n", row, value);
  }

  CountedLines cones;
  CountedLines coefficients;
  CountedLines constants;
  std::size_t n_rows = 0;
};
}

void write_benchmark_format(const Programme &programme, const double objective_scale, std::ostream &out)
{
  Constraints all;
  all.n_rows = programme.n_unknowns();
  all.cones.add("L= {}\n", programme.n_unknowns());
  for (std::size_t i = 0; i < programme.n_unknowns(); ++i)
  {
    all.add_coefficient(i, 0, -programme.growing_load[i]);
    all.add_constant(i, -programme.held_load[i]);
  }

  std::size_t variable = 1;
  for (std::size_t p = 0; p < programme.n_points(); ++p)
  {
    const AdmissibleSet &set = programme.sets[programme.set_of_point[p]];
    const auto add_to_equations = [&](const Triple &stress)
    {
      for (std::size_t c = programme.first_column[p]; c < programme.first_column[p + 1]; ++c)
        all.add_coefficient(programme.columns[c].unknown, variable, dot(programme.columns[c].strain, stress));
      ++variable;
    };
    for (const Cone &cone : set.cones)
    {
      all.cones.add("Q {}\n", cone.size());
      for (const ConeRow &row : cone)
      {
        for (std::size_t j = 0; j < 3; ++j)
          all.add_coefficient(all.n_rows, variable + j, row.gradient[j]);
        all.add_constant(all.n_rows++, row.offset);
      }
    }
    if (!set.cones.empty())
      for (const Triple &unit : {Triple{1, 0, 0}, Triple{0, 1, 0}, Triple{0, 0, 1}})
        add_to_equations(unit);
    for (const Layer &layer : set.layers)
    {
      all.cones.add("L+ {}\n", 2);
      all.add_coefficient(all.n_rows, variable, 1);
      all.add_constant(all.n_rows++, -layer.lowest);
      all.add_coefficient(all.n_rows, variable, -1);
      all.add_constant(all.n_rows++, layer.highest);
      add_to_equations(layer.direction);
    }
  }

  out << fmt::format("VER\n1\n\nOBJSENSE\nMAX\n\nVAR\n{0} 1\nF {0}\n\n", variable)
      << fmt::format("CON\n{} {}\n", all.n_rows, all.cones.count) << all.cones.text
      << fmt::format("\nOBJACOORD\n1\n0 {}\n", objective_scale) << fmt::format("\nACOORD\n{}\n", all.coefficients.count)
      << all.coefficients.text << fmt::format("\nBCOORD\n{}\n", all.constants.count) << all.constants.text;
}
}
