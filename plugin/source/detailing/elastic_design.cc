#include <traglast/code_check/elastic_cases.h>
#include <traglast/code_check/limbs.h>
#include <traglast/detailing/bar_fitting.h>
#include <traglast/detailing/elastic_design.h>
#include <traglast/detailing/schedule.h>

namespace Traglast
{
namespace
{
/// In mm: the width of the strips whose steel is gathered into bars.
constexpr double width_of_strips = 400;
/// The points at which the stresses are read are at least so many mm apart, and about so many to a panel.
constexpr double least_step_of_samples = 50;
constexpr double n_samples_of_panel = 20000;
/// Nets are tried with these multiples of their least area, and the lightest design is taken.
constexpr std::array<double, 4> net_multiples = {1, 1.4, 2, 3};

/// The steel that a square of concrete needs in one direction.
struct ElasticNeed
{
  PanelIndex panel;
  SpaceVector place;
  SpaceVector direction;
  double side;
  /// For each unit of length.
  double area;
};

std::vector<ElasticCases::Factors> factors_of_all(const Model &model, const ElasticCases &elastic)
{
  std::vector<ElasticCases::Factors> all;
  for (const Stage &stage : model.stages)
    all.push_back(elastic.factors_of(stage.loading.at(1)));
  for (const std::vector<Combination> *combinations :
       {&model.combinations, model.code.value().further_combinations.get()})
    for (std::size_t c = 0; combinations != nullptr && c < combinations->size(); ++c)
      all.push_back(elastic.factors_of((*combinations)[c].loads()));
  return all;
}

std::vector<ElasticNeed> elastic_needs(const Model &model, const ElasticCases &elastic, const double yield_strength)
{
  const std::vector<ElasticCases::Factors> loadings = factors_of_all(model, elastic);
  std::vector<ElasticNeed> needs;
  for (PanelIndex p = 0; p < model.panels.size(); ++p)
  {
    const Panel &panel = model.panels[p];
    const std::array<SpaceVector, 2> axes = axes_of(panel);
    const PlaneVector x = panel.frame.in_plane(axes[0]);
    const PlaneVector y = panel.frame.in_plane(axes[1]);
    const std::array<Extent, 2> box = {extent_of(panel.outline, axes[0]), extent_of(panel.outline, axes[1])};
    const double side =
      std::max(least_step_of_samples, std::sqrt(box[0].length() * box[1].length() / n_samples_of_panel));
    for (int i = 0; (i + 0.5) * side < box[0].length(); ++i)
      for (int j = 0; (j + 0.5) * side < box[1].length(); ++j)
      {
        const SpaceVector place =
          panel.frame.foot() + (box[0].from + (i + 0.5) * side) * axes[0] + (box[1].from + (j + 0.5) * side) * axes[1];
        const std::optional<ElasticCases::Stresses> stresses = elastic.at(p, place);
        PlaneVector most;
        for (std::size_t l = 0; stresses && l < loadings.size(); ++l)
        {
          const Stress stress = ElasticCases::sum(*stresses, loadings[l]);
          const PlaneVector own = nielsens_steel(plane_tensor(x * stress * x, y * stress * y, x * stress * y));
          most = plane_vector(std::max(most[0], own[0]), std::max(most[1], own[1]));
        }
        for (unsigned int k = 0; k < 2; ++k)
          if (most[k] > 0)
            needs.push_back(
              {p, place, axes[k], side, most[k] * model.zones[panel.zone_at(place)].thickness / yield_strength});
      }
  }
  return needs;
}

/// Each track gets what the nets leave of the needs that are nearest to it.
Tracks with_needs(Tracks tracks, const std::vector<ElasticNeed> &needs, const Nets &nets, const Model &model)
{
  Tracks gathered = tracks;
  for (Track &track : gathered)
    track.areas.assign(track.areas.size(), 0);
  for (const ElasticNeed &need : needs)
  {
    double rest = need.area;
    for (const Net &net : nets)
      rest -= net.panel == need.panel ? net.area() * std::pow(net.direction_in(model) * need.direction, 2) : 0;
    if (Track *track = rest > 0 ? nearest_track(gathered, need.place, need.direction, model.size()) : nullptr)
      for (std::size_t s = 0; s < track->areas.size(); ++s)
        if (const double offset = track->place_of(s) - need.place * track->direction;
            offset >= -need.side / 2 && offset < need.side / 2)
          track->areas[s] += rest * need.side;
  }
  for (std::size_t t = 0; t < tracks.size(); ++t)
    for (std::size_t s = 0; s < tracks[t].areas.size(); ++s)
      tracks[t].areas[s] = std::max(tracks[t].areas[s], gathered[t].areas[s]);
  return tracks;
}
}

PlaneVector nielsens_steel(const Stress &stress)
{
  const double shear = std::abs(stress[0][1]);
  const unsigned int lesser = stress[0][0] < stress[1][1] ? 0 : 1;
  PlaneVector steel = plane_vector(stress[0][0] + shear, stress[1][1] + shear);
  if (steel[lesser] < 0)
  {
    steel[lesser] = 0;
    steel[1 - lesser] = std::max(stress[1 - lesser][1 - lesser] - shear * shear / stress[lesser][lesser], 0.0);
  }
  return steel;
}

std::optional<double> elastic_mass_of(const Model &given, const Catalogue &catalogue, const double trimming,
                                      const double largest_ratio)
{
  const std::unique_ptr<const ElasticCases> elastic = ElasticCases::of(given);
  if (!elastic)
    return std::nullopt;
  Model bare = given;
  bare.bars.clear();
  for (Material &material : bare.materials)
    material.reinforcement.clear();
  const std::vector<ElasticNeed> needs = elastic_needs(bare, *elastic, catalogue.steel_in(bare).yield_strength);
  Nets lightest = nets_for(bare, {});
  choose_bars(lightest, bare, catalogue, largest_ratio);
  Tracks tracks = TrackFinder(bare).along_edges(trimming);
  TrackFinder(bare).fill_in(tracks, width_of_strips);

  double least = unlimited;
  for (const double first : net_multiples)
    for (const double second : net_multiples)
    {
      Nets nets = lightest;
      for (Net &net : nets)
        net.least_area =
          net.area() * (std::abs(net.direction_in(bare) * axes_of(bare.panels[net.panel])[0]) > 0.5 ? first : second);
      choose_bars(nets, bare, catalogue, largest_ratio);
      Model model = with_nets(bare, nets, catalogue);
      for (const BarRow &row : bars_for(with_needs(tracks, needs, nets, model), TrackFinder(model), catalogue))
        model.bars.push_back(bar_of(row, model, catalogue));
      least = std::min(least, mass_of(schedule_of(model, catalogue.stock_length)));
    }
  return least;
}
}
