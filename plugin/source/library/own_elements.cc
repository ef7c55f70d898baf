#include <traglast/library/embedded_bars.h>
#include <traglast/library/own_elements.h>
#include <traglast/library/problem_checks.h>
#include <traglast/parallel/process.h>

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/dofs/dof_accessor.h>
#include <deal.II/hp/fe_values.h>
#include <fmt/format.h>

namespace Traglast
{
namespace
{
/// Of a bar's length. Chords stand for curved faces, and those of a hanging node differ from its neighbour's.
constexpr double missed_share_of_bar = 2e-3;

/// Runs work that needs no other rank, and throws on all if it fails on any.
void attempt_together(const Team &team, const std::function<void()> &work)
{
  std::string complaint;
  try
  {
    work();
  }
  catch (const std::exception &error)
  {
    complaint = error.what();
  }
  team.fail_together(complaint);
}

double length_of_path(const WallBar &bar)
{
  double length = 0;
  for (std::size_t k = 0; k + 1 < bar.path.size(); ++k)
    length += bar.path[k].distance(bar.path[k + 1]);
  return length;
}
}

/// Fills the points, the strains and the loads, cell by cell.
class OwnElements::Assembler
{
public:
  Assembler(const LoadPath::Problem &problem, OwnElements &elements)
    : problem(problem),
      elements(elements),
      body(elements.body),
      dof_ties(elements.ties.emplace(problem.dof_handler, problem.constraints)),
      all_values(
        problem.mappings, problem.dof_handler.get_fe_collection(), problem.quadratures,
        dealii::update_values | dealii::update_gradients | dealii::update_quadrature_points | dealii::update_JxW_values)
  {
    elements.loads = {dof_ties.forces_of(problem.held_load, "held load"),
                      dof_ties.forces_of(problem.growing_load, "growing load")};
  }

  void run()
  {
    for (const LoadPath::Cell &cell : problem.dof_handler.active_cell_iterators())
      if (cell->is_locally_owned())
        add_cell(cell);
    membrane_strains.insert(membrane_strains.end(), steel_strains.begin(), steel_strains.end());
    body.strains = StrainOperator(membrane_strains, dof_ties.n_unknowns());
  }

private:
  const dealii::Mapping<2> &mapping_of(const LoadPath::Cell &cell) const
  {
    return problem.mappings[problem.mappings.size() > 1 ? cell->active_fe_index() : 0];
  }

  void add_cell(const LoadPath::Cell &cell)
  {
    std::vector<DofTies::Dof> dofs(cell->get_fe().n_dofs_per_cell());
    cell->get_dof_indices(dofs);
    ties.clear();
    settlements.clear();
    for (const DofTies::Dof dof : dofs)
    {
      ties.push_back(dof_ties.of(dof).form);
      settlements.push_back(dof_ties.of(dof).settlement);
    }
    const std::size_t first_membrane_point = body.membrane_points.size();
    const std::size_t first_steel_point = body.steel_points.size();
    add_membrane_points(cell);
    for (std::size_t b = 0; b < problem.bars.size(); ++b)
      for (std::size_t k = 0; k + 1 < problem.bars[b].path.size(); ++k)
        add_steel_points(cell, b, problem.bars[b].path[k], problem.bars[b].path[k + 1]);
    elements.cells[cell->active_cell_index()] = {CellSpan(cell->id()),
                                                 cell->diameter(),
                                                 {first_membrane_point, body.membrane_points.size()},
                                                 {first_steel_point, body.steel_points.size()}};
  }

  void add_membrane_points(const LoadPath::Cell &cell)
  {
    const WallSection section = problem.section_of(cell);
    check_cell(cell, section);
    const unsigned int membrane = number_of(section.membrane);
    all_values.reinit(cell);
    const dealii::FEValues<2> &values = all_values.get_present_fe_values();
    for (const unsigned int q : values.quadrature_point_indices())
    {
      if (!(values.JxW(q) > 0))
        throw std::invalid_argument(fmt::format("{} is turned over, or its mapping folds it", name_of(cell)));
      body.membrane_points.push_back({membrane, cell->active_cell_index(), section.thickness, values.JxW(q)});
      elements.membrane_places.push_back(values.quadrature_point(q));
      body.imposed_strains.in_cells.push_back(strain_of_settlements(values, q));
      for (const Stress &measure : strain_measures())
        membrane_strains.push_back(strain_at(values, q, measure, ties));
      const double weight = section.unit_weight * section.thickness * values.JxW(q);
      for (unsigned int i = 0; i < ties.size(); ++i)
        for (const auto &[unknown, share] : ties[i])
          elements.loads.held[unknown] -= share * weight * values.shape_value_component(i, q, 1);
    }
  }

  void add_steel_points(const LoadPath::Cell &cell, const std::size_t number, const dealii::Point<2> &start,
                        const dealii::Point<2> &end)
  {
    const WallBar &bar = problem.bars[number];
    const dealii::Mapping<2> &mapping = mapping_of(cell);
    const dealii::QGauss<1> rule(cell->get_fe().degree + 1);
    const Stress along = dyad(std::atan2(end[1] - start[1], end[0] - start[0]));
    for (const auto &[from, to] : pieces_within(mapping, cell, start, end))
    {
      std::vector<dealii::Point<2>> unit_points;
      for (unsigned int q = 0; q < rule.size(); ++q)
      {
        elements.steel_places.push_back(start + (from + rule.point(q)[0] * (to - from)) * (end - start));
        unit_points.push_back(mapping.transform_real_to_unit_cell(cell, elements.steel_places.back()));
        body.steel_points.push_back({Body::SteelPoint::Kind::bar, static_cast<unsigned int>(number), bar.steel,
                                     bar.area, rule.weight(q) * (to - from) * start.distance(end),
                                     bar.prestress / bar.steel.elastic_modulus});
      }
      dealii::FEValues<2> values(mapping, cell->get_fe(), dealii::Quadrature<2>(unit_points, rule.get_weights()),
                                 dealii::update_gradients);
      values.reinit(cell);
      for (const unsigned int q : values.quadrature_point_indices())
      {
        steel_strains.push_back(strain_at(values, q, along, ties));
        body.imposed_strains.in_bars.push_back(along * strain_of_settlements(values, q));
      }
    }
  }

  Strain strain_of_settlements(const dealii::FEValues<2> &values, const unsigned int q) const
  {
    Strain strain;
    for (unsigned int i = 0; i < settlements.size(); ++i)
      if (settlements[i] != 0)
        strain += settlements[i] * values[dealii::FEValuesExtractors::Vector(0)].symmetric_gradient(i, q);
    return strain;
  }

  /// The solver is fastest if points that are alike share their membrane.
  unsigned int number_of(const Membrane &membrane)
  {
    std::vector<double> layers;
    for (const auto &[angle, ratio, steel] : membrane.layers)
      layers.insert(layers.end(), {angle, ratio, steel.yield_strength, steel.lowest_stress(), steel.elastic_modulus});
    const auto [entry, is_new] = numbers.try_emplace({membrane.concrete.get(), layers}, body.membranes.size());
    if (is_new)
      body.membranes.push_back(membrane);
    return entry->second;
  }

  const LoadPath::Problem &problem;
  OwnElements &elements;
  Body &body;
  const DofTies &dof_ties;
  dealii::hp::FEValues<2> all_values;
  std::map<std::pair<const ConcreteModel *, std::vector<double>>, unsigned int> numbers;
  std::vector<LinearForm> membrane_strains;
  std::vector<LinearForm> steel_strains;
  /// Of the cell in hand.
  std::vector<LinearForm> ties;
  std::vector<double> settlements;
};

OwnElements::OwnElements(const LoadPath::Problem &problem)
{
  if (!problem.dof_handler.has_active_dofs())
    throw std::runtime_error("the DoFHandler has no degrees of freedom; call distribute_dofs");
  // The vectors of Trilinos need it in one process too.
  require_mpi();
  const Team team(problem.dof_handler.get_communicator());
  attempt_together(team,
                   [&]
                   {
                     check_problem(problem);
                     Assembler(problem, *this).run();
                   });
  body.shared_unknowns = ties->shared_unknowns(team);
  loads.growing_size = body.shared_unknowns.size_of(loads.growing);
  if (loads.growing_size == 0)
    throw std::runtime_error("the growing load is zero, or acts only on what the constraints hold");

  std::vector<double> lengths(problem.bars.size(), 0);
  team.require_same(lengths.size(), "the bars");
  for (const Body::SteelPoint &point : body.steel_points)
    lengths[point.bar] += point.length;
  team.add_up(lengths);
  for (std::size_t b = 0; b < lengths.size(); ++b)
    if (const double length = length_of_path(problem.bars[b]); std::abs(lengths[b] / length - 1) > missed_share_of_bar)
      throw std::runtime_error(
        fmt::format("the bar {} is {:.6g} mm long, but {:.6g} mm of it lie in the cells", b, length, lengths[b]));
  find_scales(problem.bars);
}

void OwnElements::find_scales(const std::vector<WallBar> &bars)
{
  const Team &team = body.team();
  double area = 0;
  double weakest = std::numeric_limits<double>::infinity();
  double crushing_strain = 0;
  double settling_force = 0;
  for (std::size_t p = 0; p < body.membrane_points.size(); ++p)
  {
    const Body::MembranePoint &point = body.membrane_points[p];
    const ConcreteModel &concrete = *body.membrane_of(p).concrete;
    area += point.area;
    weakest = std::min(weakest, concrete.strength() * point.thickness);
    crushing_strain = std::max(crushing_strain, concrete.strength() / concrete.elastic_modulus());
    settling_force +=
      point.thickness * point.area *
      std::min(concrete.elastic_modulus() * body.imposed_strains.in_cells[p].norm(), concrete.strength());
  }
  const double size = std::sqrt(team.sum(area));
  body.reference_force = -team.max(-weakest) * size;
  body.reference_displacement = team.max(crushing_strain) * size;
  loads.self_stress = team.sum(settling_force) / size;
  for (const WallBar &bar : bars)
    loads.self_stress += bar.area * bar.prestress;
}

std::vector<CellSpan> OwnElements::spans() const
{
  std::vector<CellSpan> all;
  for (const auto &[index, cell] : cells)
    all.push_back(cell.span);
  return all;
}

CellHistories OwnElements::histories_of(const PathState &state) const
{
  std::vector<CellHistory> all;
  for (const auto &[index, cell] : cells)
  {
    CellHistory &own = all.emplace_back(CellHistory{cell.span, cell.diameter});
    for (auto [p, end] = cell.membrane_points; p < end; ++p)
      own.in_membrane.push_back({membrane_places[p], state.histories[p]});
    for (auto [p, end] = cell.steel_points; p < end; ++p)
      own.in_bars.push_back({steel_places[p], body.steel_points[p].bar, state.bar_plastic_strains[p]});
  }
  return CellHistories(std::move(all));
}

PathState OwnElements::state_from(const CellHistories &histories) const
{
  const CellHistories near = histories.dealt_to(spans(), body.team());
  PathState state = unstrained_state(body).state();
  const auto take_over = [&](const OwnCell &cell)
  {
    for (auto [p, end] = cell.membrane_points; p < end; ++p)
    {
      const MembraneHistory *history = near.nearest_in_membrane(cell.span, membrane_places[p]);
      const dealii::Point<2> &place = membrane_places[p];
      if (history == nullptr)
        throw std::invalid_argument(fmt::format(
          "the path has no history at ({:g}, {:g}); a new triangulation needs a new LoadPath", place[0], place[1]));
      if (history->steel_plastic_strains.size() != body.membrane_of(p).layers.size())
        throw std::invalid_argument(fmt::format(
          "the membrane at ({:g}, {:g}) has another number of layers than its history", place[0], place[1]));
      state.histories[p] = *history;
    }
    for (auto [p, end] = cell.steel_points; p < end; ++p)
      state.bar_plastic_strains[p] = near.nearest_in_bar(cell.span, body.steel_points[p].bar, steel_places[p])
                                       .value_or(state.bar_plastic_strains[p]);
  };
  attempt_together(body.team(),
                   [&]
                   {
                     for (const auto &[index, cell] : cells)
                       take_over(cell);
                   });
  return state;
}
}
