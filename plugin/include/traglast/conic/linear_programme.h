#pragma once

#include <traglast/conic/programme.h>

#include <limits>
#include <memory>

namespace Traglast::Conic
{
/// Maximises the gain of variables between limits, with each row's sum between limits, by the simplex method of Clp.
/// It may grow and change between solves, and each starts from the basis of the last. Numbers should be of order one.
class LinearProgramme
{
public:
  using Row = Index;
  using Variable = Index;
  static constexpr double unlimited = std::numeric_limits<double>::max();

  struct Range
  {
    double lowest = 0;
    double highest = unlimited;
  };

  LinearProgramme();
  ~LinearProgramme();
  LinearProgramme(const LinearProgramme &) = delete;
  LinearProgramme &operator=(const LinearProgramme &) = delete;

  Row add_row(const Range &range);
  Variable add_variable(const Range &range, double gain = 0);
  /// Coefficients at one place add up.
  void add(Row row, Variable variable, double coefficient);
  void limit_row(const Row row, const Range &range) { rows[row] = range; }
  void limit_variable(const Variable variable, const Range &range) { variables[variable] = range; }
  void set_gain(const Variable variable, const double gain) { gains[variable] = gain; }

  /// False if it has no optimum, or a number that is none.
  bool solve();
  /// Zero for what is newer than the last solve.
  double value_of(Variable variable) const;
  /// What a unit more of the row's limits would gain.
  double price_of(Row row) const;
  /// What a unit more of the variable's limits would gain.
  double worth_of(Variable variable) const;

private:
  struct Simplex;

  bool has_sound_numbers() const;
  void pass_on_changes();

  std::vector<Range> rows;
  std::vector<Range> variables;
  Vector gains;
  /// For each variable.
  std::vector<std::vector<std::pair<Row, double>>> coefficients;
  bool has_grown = true;
  std::unique_ptr<Simplex> simplex;
};
}
