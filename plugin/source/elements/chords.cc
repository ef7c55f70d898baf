#include <traglast/elements/chords.h>
#include <traglast/mesh/locator.h>
#include <traglast/mesh/whole.h>
#include <traglast/model/neighbourhood.h>

namespace Traglast
{
namespace
{
/// With the cover, the chord is then 2.5 times as deep as the bar lies.
constexpr double reach_over_cover = 1.5;
/// A bar on the very edge stands for a stringer, which has at least ten times its area.
constexpr double ratio_of_stringer = 0.1;

/// The concrete on one side of an edge that belongs to its bars.
struct Flank
{
  CellIndex cell;
  SpaceVector inwards;
  Room room;
};

double bonded_area_on(const Mesh &mesh, const EdgeIndex edge)
{
  double area = 0;
  for (const BarOnCurve &own : mesh.curve_of(edge).bars)
    if (const Bar &bar = mesh.model().bars[own.bar]; !bar.is_unbonded())
      area += bar.area;
  return area;
}

double alignment_of(const Mesh &mesh, const CellIndex cell, const SteelLayer &layer, const SpaceVector &tangent)
{
  const PlaneVector along = mesh.frame_of(cell).in_plane(tangent);
  return along * dyad(layer.angle) * along;
}

/// The concrete of a chord on one side of an edge, and the ratio that the bars add to it.
struct ChordBand
{
  Segment edge;
  SpaceVector inwards;
  double width;
  PanelIndex panel;
  double ratio;
};

/// To the layers of the cells whose centres lie in a band.
void add_further_ratios(const Mesh &mesh, const std::vector<ChordBand> &bands, std::vector<CrackedMembrane> &membranes)
{
  const Mesh with_halo = mesh.alone();
  const Locator locator(with_halo);
  for (const auto &[edge, inwards, width, panel, ratio] : bands)
  {
    SpaceVector low;
    SpaceVector high;
    for (unsigned int i = 0; i < 3; ++i)
    {
      low[i] = std::min(edge.start[i], edge.end[i]) + std::min(width * inwards[i], 0.0);
      high[i] = std::max(edge.start[i], edge.end[i]) + std::max(width * inwards[i], 0.0);
    }
    for (const CellIndex c : locator.cells_in_box(low, high))
    {
      const double along = (mesh.centre_of(c) - edge.start) * edge.tangent();
      const double across = (mesh.centre_of(c) - edge.start) * inwards;
      if (mesh.zone_of(c).panel == panel && along >= 0 && along < edge.length() && across > 0 && across <= width)
        for (std::size_t l = 0; l < membranes[c].bars.size(); ++l)
          membranes[c].bars[l].further_ratio +=
            ratio * alignment_of(mesh, c, membranes[c].membrane.layers[l], edge.tangent());
    }
  }
}

/// The concrete round the bonded bars of an edge, as a chord of the `steel` of one of them. An own edge adds its bands.
TensionChord chord_on(const Mesh &mesh, const Neighbourhood &neighbourhood, const EdgeIndex e, const Steel &steel,
                      std::vector<ChordBand> &bands)
{
  const Model &model = mesh.model();
  const Segment edge = mesh.segment_of(e);
  const SpaceVector middle = (edge.start + edge.end) / 2.0;
  const double steel_area = bonded_area_on(mesh, e);
  TensionChord chord{steel, 0, std::numeric_limits<double>::infinity()};
  std::vector<Flank> flanks;
  double cover = mesh.edges()[e].sides.size() > 1 ? std::numeric_limits<double>::infinity() : 0;
  for (const auto &[c, side] : mesh.edges()[e].sides)
  {
    const Zone &zone = mesh.zone_of(c);
    const SpaceVector inwards = -unit(mesh.frame_of(c).in_space(mesh.normal_of(c, side)));
    flanks.push_back({c, inwards, neighbourhood.room_beside(zone.panel, middle, inwards)});
    cover = std::min(cover, flanks.back().room.to_edge);
    if (model.materials[zone.material].cracking_strength < chord.cracking_strength)
      chord = {steel, 0, model.materials[zone.material].cracking_strength, zone.membrane.concrete->elastic_modulus(),
               model.analysis.crack_spacing_factor};
  }
  if (chord.cracking_strength == 0)
    return chord;

  double area = 0;
  double smeared_area = 0;
  std::vector<double> widths;
  for (const Flank &flank : flanks)
  {
    const Zone &zone = mesh.zone_of(flank.cell);
    const double as_sheet = steel_area / zone.thickness;
    const double width =
      widths.emplace_back(std::min({flank.room.to_edge, flank.room.to_bar / 2, as_sheet / chord.least_ratio(),
                                    std::max(reach_over_cover * cover, as_sheet / ratio_of_stringer)}));
    const double own_area = neighbourhood.section_of(zone.panel, {middle, middle + width * flank.inwards});
    area += own_area;
    for (const SteelLayer &layer : zone.membrane.layers)
      smeared_area += own_area * layer.ratio * alignment_of(mesh, flank.cell, layer, edge.tangent());
  }
  area = std::max(area, steel_area);
  chord.ratio = (steel_area + smeared_area) / area;
  for (std::size_t f = 0; f < flanks.size() && mesh.is_own_edge(e); ++f)
    bands.push_back({edge, flanks[f].inwards, widths[f], mesh.zone_of(flanks[f].cell).panel, steel_area / area});
  return chord;
}
}

Chords::Chords(const DisplacementElements &elements, const bool hardens) : elements(elements)
{
  const Mesh &mesh = elements.mesh;
  const Model &model = mesh.model();
  const auto hardening_of = [hardens](const Ductility &ductility)
  { return hardens ? std::optional(ductility.hardening) : std::nullopt; };
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
  {
    const Material &material = model.materials[mesh.zone_of(c).material];
    CrackedMembrane &cracked = membranes.emplace_back(CrackedMembrane{mesh.zone_of(c).membrane,
                                                                      {},
                                                                      material.cracking_strength,
                                                                      model.analysis.crack_spacing_factor,
                                                                      elements.steel_prestrain_in(c)});
    for (const Reinforcement &bars : material.reinforcement)
      cracked.bars.push_back({bars.diameter, hardening_of(bars.ductility)});
  }

  const Neighbourhood neighbourhood(model);
  std::map<EdgeIndex, TensionChord> of_edges;
  std::vector<ChordBand> bands;
  for (const SteelPoint &point : elements.steel_points)
  {
    auto &[chord, cells_beside] = bar_chords.emplace_back(BarChord{{point.steel}});
    for (const Side &side : mesh.edges()[point.edge].sides)
      cells_beside.push_back(side.cell);
    if (point.is_bond)
      continue;
    const Bar &bar = model.bars[point.bar];
    if (!bar.is_unbonded())
    {
      if (of_edges.count(point.edge) == 0)
        of_edges[point.edge] = chord_on(mesh, neighbourhood, point.edge, point.steel, bands);
      chord = of_edges.at(point.edge);
      chord.steel = point.steel;
    }
    chord.hardening = hardening_of(bar.ductility);
    chord.prestress = elements.prestress_at(point);
  }
  add_further_ratios(mesh, collected_over(mesh, std::move(bands)), membranes);
}

double Chords::diameter_at(const std::size_t point) const
{
  const Mesh &mesh = elements.mesh;
  const EdgeIndex edge = elements.steel_points[point].edge;
  double perimeter = 0;
  for (const BarOnCurve &own : mesh.curve_of(edge).bars)
    if (const Bar &bar = mesh.model().bars[own.bar]; !bar.is_unbonded())
    {
      if (bar.diameter == 0)
        return 0;
      perimeter += bar.perimeter();
    }
  return perimeter > 0 ? 4 * bonded_area_on(mesh, edge) / perimeter : 0;
}
}
