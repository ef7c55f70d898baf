#include <traglast/bounds/utilisation.h>
#include <traglast/mesh/whole.h>
#include <traglast/model/bar_limits.h>
#include <traglast/model/polygons.h>

#include <utility>

namespace Traglast
{
namespace
{
class Tally
{
public:
  /// A negative share is compression.
  void note(const Utilisation::Kind kind, const std::string &name, const double share, const SpaceVector &place)
  {
    const auto [entry, is_new] = places.emplace(std::pair(kind, name), found.size());
    if (is_new)
      found.push_back({kind, name, 0, place});
    if (Utilisation &own = found[entry->second]; std::abs(share) > own.value)
      own = {kind, name, std::abs(share), place, share < 0};
  }

  /// Makes each the largest of its part in the whole mesh.
  void complete(const Mesh &mesh)
  {
    struct Numbers
    {
      Utilisation::Kind kind;
      double share;
      SpaceVector place;
    };
    std::vector<Numbers> numbers;
    std::vector<std::string> names;
    for (const Utilisation &own : std::exchange(found, {}))
    {
      numbers.push_back({own.kind, own.is_compressed ? -own.value : own.value, own.place});
      names.push_back(own.name);
    }
    places.clear();
    numbers = collected_over(mesh, std::move(numbers));
    names = collected_over(mesh, names);
    for (std::size_t i = 0; i < names.size(); ++i)
      note(numbers[i].kind, names[i], numbers[i].share, numbers[i].place);
  }

  std::vector<Utilisation> sorted()
  {
    std::stable_sort(found.begin(), found.end(),
                     [](const Utilisation &a, const Utilisation &b) { return a.kind < b.kind; });
    return found;
  }

private:
  std::vector<Utilisation> found;
  std::map<std::pair<Utilisation::Kind, std::string>, std::size_t> places;
};

const std::string &part_name_at(const Mesh &mesh, const CellIndex cell)
{
  const Panel &panel = mesh.model().panels[mesh.zone_of(cell).panel];
  const auto holds = [&](const Outline &outline) { return encloses(outline, panel.frame, mesh.centre_of(cell)); };
  for (std::size_t r = panel.regions.size(); r-- > 0;)
    if (const Region &region = panel.regions[r];
        holds(region.outline) && std::none_of(region.holes.begin(), region.holes.end(), holds))
      return region.name;
  return panel.name;
}

/// With its material, if another one has a layer of that name.
std::string full_name_of(const Model &model, const MaterialIndex material, const std::size_t layer)
{
  const std::string &name = model.materials[material].reinforcement[layer].name;
  for (const Material &other : model.materials)
    for (const Reinforcement &own : other.reinforcement)
      if (own.name == name && &other != &model.materials[material])
        return model.materials[material].name + "/" + name;
  return name;
}

void note_cells(Tally &tally, const StressField &field)
{
  const Mesh &mesh = field.mesh;
  for (const CellIndex c : each_cell(mesh))
  {
    const Zone &zone = mesh.zone_of(c);
    const std::string &part = part_name_at(mesh, c);
    for (unsigned int i = 0; i < 3 && zone.membrane.concrete->crushes(); ++i)
      tally.note(Utilisation::Kind::concrete, part,
                 std::max(-MohrCircle(field.stresses[c][i].concrete).minor(), 0.0) / zone.membrane.concrete->strength(),
                 mesh.position(c, i));
    for (std::size_t l = 0; l < zone.membrane.layers.size(); ++l)
      if (const SteelLayer &layer = zone.membrane.layers[l]; layer.ratio > 0)
      {
        const std::string name = full_name_of(mesh.model(), zone.material, l);
        for (unsigned int i = 0; i < 3; ++i)
          tally.note(Utilisation::Kind::layer, name, field.stresses[c][i].steel[l] / layer.steel.yield_strength,
                     mesh.position(c, i));
      }
  }
}

void note_bar(Tally &tally, const Mesh &mesh, const BarForce &force)
{
  const BarOnCurve &on_curve = mesh.curve_of(force.edge).bars[force.slot];
  const Bar &bar = mesh.model().bars[on_curve.bar];
  const double bond = mesh.layout().bond_of(on_curve);
  const Segment edge = mesh.segment_of(force.edge);
  const auto [first, control, last] = force.coefficients;
  const double curvature = first - 2 * control + last;
  for (const double share : {0.0, 1.0, curvature != 0 ? std::clamp((first - control) / curvature, 0.0, 1.0) : 0.0})
    tally.note(Utilisation::Kind::bar, bar.name, bernstein_value(force.coefficients, share) / bar.yield_force(),
               edge.start + share * (edge.end - edge.start));
  for (unsigned int end = 0; end < 2; ++end)
  {
    const SpaceVector &place = end == 0 ? edge.start : edge.end;
    if (bond > 0)
      tally.note(Utilisation::Kind::bond, bar.name,
                 2 * std::abs(end == 0 ? control - first : last - control) / edge.length() / bond, place);
    for (unsigned int own = 0; own < 2; ++own)
      if (bar.ends[own].is_anchor() && (bar.end(own) - place).norm() <= 10 * mesh.model().tolerance())
        tally.note(
          Utilisation::Kind::anchorage, bar.name,
          std::abs(end == 0 ? first : last) / bar.yield_force() / (bar.ends[own].share > 0 ? bar.ends[own].share : 1),
          place);
  }
}
}

std::vector<Utilisation> utilisations_of(const StressField &field)
{
  Tally tally;
  for (const Bar &bar : field.mesh.model().bars)
    tally.note(Utilisation::Kind::bar, bar.name, 0, bar.path.front());
  for (const BarForce &force : on_each_edge(field.mesh, field.bar_forces))
    note_bar(tally, field.mesh, force);
  note_cells(tally, field);
  tally.complete(field.mesh);
  return tally.sorted();
}

void widen(std::vector<Utilisation> &envelope, const std::vector<Utilisation> &more, const std::string &combination)
{
  for (Utilisation own : more)
  {
    own.combination = combination;
    const std::vector<Utilisation>::iterator known =
      std::find_if(envelope.begin(), envelope.end(),
                   [&own](const Utilisation &other) { return other.kind == own.kind && other.name == own.name; });
    if (known == envelope.end())
      envelope.push_back(own);
    else if (own.value > known->value)
      *known = own;
  }
}

std::vector<std::vector<BarStation>> stations_of(const StressField &field)
{
  const Mesh &mesh = field.mesh;
  const std::vector<Bar> &bars = mesh.model().bars;
  Model fastened = mesh.model();
  for (const LoadIndex absent : mesh.layout().absent_loads)
    fastened.loads[absent].action = LineLoad();
  const BarLimits limits(fastened);
  std::vector<std::vector<BarStation>> stations(bars.size());
  for (const BarForce &force : field.bar_forces)
  {
    const BarOnCurve &on_curve = mesh.curve_of(force.edge).bars[force.slot];
    const Bar &bar = bars[on_curve.bar];
    const Segment edge = mesh.segment_of(force.edge);
    const double before = length_of({bar.path.begin(), bar.path.begin() + on_curve.piece + 1});

    for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0})
    {
      const double distance = before + (edge.start + share * (edge.end - edge.start) - bar.path[on_curve.piece]).norm();
      stations[on_curve.bar].push_back({distance, bernstein_value(force.coefficients, share),
                                        bar.bond_strength
                                          ? limits.largest_force(on_curve.bar, distance, distance, BarSense::tension)
                                          : bar.yield_force()});
    }
  }
  for (std::vector<BarStation> &own : stations)
    std::sort(own.begin(), own.end(), [](const BarStation &a, const BarStation &b) { return a.distance < b.distance; });
  return stations;
}
}
