#include <traglast/bounds/admissible_sets.h>
#include <traglast/increments/elastic_programme.h>

#include <map>
#include <utility>

namespace Traglast
{
namespace
{
std::vector<StressRamp> bare_ramp(const Steel &steel, const double plastic_strain)
{
  return {{plastic_strain + steel.lowest_stress() / steel.elastic_modulus, steel.elastic_modulus,
           steel.yield_strength - steel.lowest_stress()}};
}

/// The square criterion between a compressive and a tensile strength, in the stresses of an admissible set.
std::vector<Conic::Cone> square_cones(const double compression, const double tension)
{
  const Conic::ConeRow difference = {0, {0, 1, 0}};
  const Conic::ConeRow shear = {0, {0, 0, 1}};
  return {{{tension, {-1, 0, 0}}, difference, shear}, {{compression, {1, 0, 0}}, difference, shear}};
}

class ElasticPoints
{
public:
  ElasticPoints(Conic::Programme &programme, const Body &body, const Stiffening *chords, const PathState &from,
                const double length)
    : programme(programme), body(body), chords(chords), from(from), length(length)
  {
    for (std::size_t m = 0; m < body.membranes.size(); ++m)
      add_compliances(body.membranes[m], programme.sets[m]);
    rigid_sets = std::exchange(programme.sets, {});
    for (std::size_t p = 0; p < body.membrane_points.size(); ++p)
      add_membrane_point(p);
    for (std::size_t p = 0; p < body.steel_points.size(); ++p)
      add_steel_point(p);
  }

private:
  void add_membrane_point(const std::size_t p)
  {
    const Body::MembranePoint &point = body.membrane_points[p];
    const Membrane &membrane = body.membrane_of(p);
    const MembraneHistory &history = from.histories[p];
    const Strain imposed = body.imposed_strains.in_cells.empty() ? Strain() : body.imposed_strains.in_cells[p];
    const Strain free = history.concrete_plastic_strain - imposed;
    const double volume = programme.volumes.emplace_back(body.scale_of(point) / length);
    programme.core_prestrains.push_back(
      {volume * (free[0][0] + free[1][1]), volume * (free[0][0] - free[1][1]), volume * 2 * free[0][1]});

    const double strength = membrane.concrete->strength();
    const std::vector<TensionChord> own =
      chords != nullptr ? chords->of_cell(point.cell).chords(from.cracks[point.cell]) : std::vector<TensionChord>();
    for (std::size_t l = 0, k = 0; l < membrane.layers.size(); ++l)
      if (const SteelLayer &layer = membrane.layers[l]; layer.ratio > 0)
        add_ramps(rigid_sets[point.membrane].layers[k++], layer.ratio / strength, layer.steel,
                  dyad(layer.angle) * imposed,
                  own.empty() ? bare_ramp(layer.steel, history.steel_plastic_strains[l])
                              : ramps_of(own[l], history.steel_plastic_strains[l]));
    const double tension =
      chords != nullptr && !from.cracks[point.cell] ? chords->of_cell(point.cell).cracking_strength / strength : 0;
    if (Conic::AdmissibleSet *made = end_point(tension); made != nullptr && tension > 0)
      made->cones =
        square_cones(std::min(membrane.concrete->dissipation(-dyad(0)) / strength, stress_ceiling), tension);
  }

  void add_steel_point(const std::size_t p)
  {
    const Body::SteelPoint &point = body.steel_points[p];
    const Steel &steel = point.steel;
    const Conic::Layer &shape = rigid_sets[programme.set_of_point[programme.volumes.size()]].layers[0];
    programme.volumes.push_back(body.scale_of(point) / length);
    programme.core_prestrains.emplace_back();
    add_ramps(shape, 1 / steel.yield_strength, steel,
              body.imposed_strains.in_bars.empty() ? 0 : body.imposed_strains.in_bars[p],
              chords == nullptr || point.kind != Body::SteelPoint::Kind::bar
                ? bare_ramp(steel, from.bar_plastic_strains[p])
                : ramps_of(chords->of_point(p, from.cracks), from.bar_plastic_strains[p]));
    end_point(0);
  }

  /// To the last point. A stress times `scale` is the value of a layer.
  void add_ramps(Conic::Layer layer, const double scale, const Steel &steel, const double imposed_strain,
                 const std::vector<StressRamp> &ramps)
  {
    double lowest = steel.lowest_stress();
    for (const StressRamp &ramp : ramps)
    {
      layer.lowest = scale * lowest;
      layer.highest = scale * (lowest + ramp.height);
      layer.compliance = 1 / (scale * ramp.modulus);
      layers.push_back(layer);
      programme.layer_prestrains.push_back(programme.volumes.back() *
                                           (ramp.start - imposed_strain - lowest / ramp.modulus));
      lowest = 0;
    }
  }

  /// Points that are alike share a set. Returns the set if it is new.
  Conic::AdmissibleSet *end_point(const double tension)
  {
    Conic::Index &set = programme.set_of_point[programme.volumes.size() - 1];
    const Conic::AdmissibleSet &rigid = rigid_sets[set];
    key = {static_cast<double>(set), tension};
    // Rounding must not tell ramps apart that only start elsewhere.
    for (const Conic::Layer &layer : layers)
      key.insert(key.end(), {static_cast<float>(layer.highest), static_cast<float>(layer.compliance)});
    const auto [entry, is_new] = numbers.try_emplace(key, static_cast<Conic::Index>(programme.sets.size()));
    set = entry->second;
    if (is_new)
      programme.sets.emplace_back(rigid).layers = layers;
    layers.clear();
    return is_new ? &programme.sets.back() : nullptr;
  }

  Conic::Programme &programme;
  const Body &body;
  const Stiffening *chords;
  const PathState &from;
  const double length;
  std::vector<Conic::AdmissibleSet> rigid_sets;
  std::map<std::vector<double>, Conic::Index> numbers;
  /// Of the point in hand.
  std::vector<Conic::Layer> layers;
  std::vector<double> key;
};
}

Conic::Programme elastic_programme(Conic::Programme rigid, const Body &body, const Stiffening *chords,
                                   const PathState &from, const double length)
{
  const ElasticPoints points(rigid, body, chords, from, length);
  return rigid;
}
}
