#include <traglast/conic/linear_programme.h>

#include <ClpSimplex.hpp>

#include <algorithm>
#include <cmath>

namespace Traglast::Conic
{
struct LinearProgramme::Simplex
{
  ClpSimplex clp;
  Index n_rows = 0;
  Index n_variables = 0;
};

LinearProgramme::LinearProgramme() : simplex(std::make_unique<Simplex>())
{
  simplex->clp.setLogLevel(0);
  simplex->clp.scaling(0);
}

LinearProgramme::~LinearProgramme() = default;

LinearProgramme::Row LinearProgramme::add_row(const Range &range)
{
  has_grown = true;
  rows.push_back(range);
  return static_cast<Row>(rows.size() - 1);
}

LinearProgramme::Variable LinearProgramme::add_variable(const Range &range, const double gain)
{
  has_grown = true;
  variables.push_back(range);
  gains.push_back(gain);
  coefficients.emplace_back();
  return static_cast<Variable>(variables.size() - 1);
}

void LinearProgramme::add(const Row row, const Variable variable, const double coefficient)
{
  has_grown = true;
  for (auto &[own_row, sum] : coefficients[variable])
    if (own_row == row)
    {
      sum += coefficient;
      return;
    }
  coefficients[variable].emplace_back(row, coefficient);
}

void LinearProgramme::pass_on_changes()
{
  constexpr double rounding = 1e-11;
  ClpSimplex &clp = simplex->clp;
  const Index n_rows = static_cast<Index>(rows.size());
  const Index n_variables = static_cast<Index>(variables.size());
  if (has_grown)
  {
    std::vector<CoinBigIndex> starts = {0};
    std::vector<Row> places;
    Vector values;
    for (const std::vector<std::pair<Row, double>> &column : coefficients)
    {
      for (const auto &[row, value] : column)
        if (std::abs(value) > rounding)
        {
          places.push_back(row);
          values.push_back(value);
        }
      starts.push_back(static_cast<CoinBigIndex>(places.size()));
    }
    clp.resize(n_rows, n_variables);
    clp.replaceMatrix(new CoinPackedMatrix(true, n_rows, n_variables, starts.back(), values.data(), places.data(),
                                           starts.data(), nullptr),
                      true);
  }
  for (Row r = 0; r < n_rows; ++r)
    clp.setRowBounds(r, rows[r].lowest, rows[r].highest);
  for (Variable v = 0; v < n_variables; ++v)
  {
    clp.setColumnBounds(v, variables[v].lowest, variables[v].highest);
    clp.setObjectiveCoefficient(v, -gains[v]);
  }
  has_grown = false;
}

bool LinearProgramme::has_sound_numbers() const
{
  // Clp ends the process on larger ones.
  constexpr double largest = 1e18;
  const auto is_sound = [](const double number) { return std::abs(number) < largest; };
  const auto is_range = [](const Range &range) { return range.lowest < largest && range.highest > -largest; };
  return std::all_of(gains.begin(), gains.end(), is_sound) && std::all_of(rows.begin(), rows.end(), is_range) &&
         std::all_of(variables.begin(), variables.end(), is_range) &&
         std::all_of(coefficients.begin(), coefficients.end(),
                     [&](const std::vector<std::pair<Row, double>> &column)
                     {
                       return std::all_of(column.begin(), column.end(),
                                          [&](const std::pair<Row, double> &entry) { return is_sound(entry.second); });
                     });
}

bool LinearProgramme::solve()
{
  if (!has_sound_numbers())
    return false;
  ClpSimplex &clp = simplex->clp;
  const bool is_only_cut =
    static_cast<Index>(rows.size()) > simplex->n_rows && static_cast<Index>(variables.size()) == simplex->n_variables;
  pass_on_changes();
  // Far more than any programme needs that does not cycle.
  clp.setMaximumIterations(50 * (clp.numberRows() + 20));
  if (is_only_cut)
    clp.dual();
  else
    clp.primal();
  if (!clp.isProvenOptimal())
  {
    clp.allSlackBasis(true);
    clp.dual();
  }
  simplex->n_rows = clp.numberRows();
  simplex->n_variables = clp.numberColumns();
  return clp.isProvenOptimal();
}

double LinearProgramme::value_of(const Variable variable) const
{
  return variable < simplex->n_variables ? simplex->clp.getColSolution()[variable] : 0;
}

double LinearProgramme::price_of(const Row row) const
{
  return row < simplex->n_rows ? -simplex->clp.getRowPrice()[row] : 0;
}

double LinearProgramme::worth_of(const Variable variable) const
{
  return variable < simplex->n_variables ? -simplex->clp.getReducedCost()[variable] : 0;
}
}
