#include <traglast/bounds/gathering.h>
#include <traglast/mesh/dealing.h>

namespace Traglast
{
namespace
{
template <typename Walk>
FieldNumbers numbers_on(const Mesh &mesh, const Walk &walk)
{
  std::vector<double> values;
  std::vector<ListItem> items;
  walk(
    [&](const ListItem &item, const double number)
    {
      values.push_back(number);
      items.push_back(item);
    });
  return {std::move(values), SerialOrder(mesh, items)};
}

/// A visitor that sets the numbers of a field to those of a list, as far as that goes.
class ListReader
{
public:
  ListReader(const FieldNumbers &numbers, const Audience audience)
    : list(numbers.order.gather(numbers.values, audience))
  {
  }

  void operator()(const ListItem &, double &number) const { number = n_read < list.size() ? list[n_read++] : 0; }

private:
  std::vector<double> list;
  mutable std::size_t n_read = 0;
};
}

FieldNumbers numbers_of(const StressField &field)
{
  return numbers_on(field.mesh, [&field](const auto &visit) { visit_stresses(field, visit); });
}

FieldNumbers numbers_of(const Mechanism &mechanism)
{
  return numbers_on(mechanism.mesh, [&mechanism](const auto &visit) { visit_velocities(mechanism, visit); });
}

LowerBound gathered(LowerBound bound, const Audience audience)
{
  const StressField &own = bound.field;
  if (own.mesh.team().is_alone())
    return bound;
  StressField field = empty_field(gathered(own.mesh, audience), own.loading);
  field.load_factor = own.load_factor;
  field.tension_allowance = own.tension_allowance;
  visit_stresses(field, ListReader(numbers_of(own), audience));
  return {std::move(field), bound.certificate, bound.iterations};
}

UpperBound gathered(UpperBound bound, const Audience audience)
{
  const Mesh &mesh = bound.mechanism.mesh;
  if (mesh.team().is_alone())
    return bound;
  UpperBound whole{empty_mechanism(gathered(mesh, audience), bound.mechanism.loading), bound.certificate,
                   bound.iterations};
  visit_velocities(whole.mechanism, ListReader(numbers_of(bound.mechanism), audience));
  whole.certificate.in_cells = SerialOrder(mesh, Entity::cell).gather(bound.certificate.in_cells, audience);
  const SerialOrder of_edges(mesh, Entity::edge);
  whole.certificate.in_jumps = of_edges.gather(bound.certificate.in_jumps, audience);
  whole.certificate.in_bars = of_edges.gather(bound.certificate.in_bars, audience);
  return whole;
}

Collapse gathered(Collapse collapse, const Audience audience)
{
  for (auto &[stage, bracket] : collapse.stages)
  {
    bracket.meshes.reset();
    if (bracket.lower)
      bracket.lower = gathered(std::move(*bracket.lower), audience);
    if (bracket.upper)
      bracket.upper = gathered(std::move(*bracket.upper), audience);
  }
  return collapse;
}

Bracket shared_like(const Mesh &mesh, const Bracket &bracket, const Loading &loading)
{
  const Team &team = mesh.team();
  if (team.is_alone())
    return bracket;
  const Mesh none = mesh.with_cells({}, {});
  Bracket shared = team.is_leader() ? bracket : Bracket();
  if (team.any(shared.meshes.has_value()))
  {
    const SearchMeshes own = shared.meshes.value_or(SearchMeshes{none, 0, none});
    shared.meshes = {own.lower.shared_by(team), team.broadcast_value(own.tension_allowance), own.upper.shared_by(team)};
  }
  if (team.any(shared.lower.has_value()))
  {
    LowerBound &bound = shared.lower ? *shared.lower : shared.lower.emplace(LowerBound{empty_field(none, loading), {}});
    bound.field.mesh = bound.field.mesh.shared_by(team);
    bound.field.load_factor = team.broadcast_value(bound.field.load_factor);
    bound.field.tension_allowance = team.broadcast_value(bound.field.tension_allowance);
    bound.iterations = team.broadcast_value(bound.iterations);
    bound.certificate = certify(bound.field);
  }
  if (team.any(shared.upper.has_value()))
  {
    UpperBound &bound =
      shared.upper ? *shared.upper : shared.upper.emplace(UpperBound{empty_mechanism(none, loading), {}});
    bound.mechanism.mesh = bound.mechanism.mesh.shared_by(team);
    bound.iterations = team.broadcast_value(bound.iterations);
    bound.certificate = certify(bound.mechanism);
  }
  return shared;
}
}
