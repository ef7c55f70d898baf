#include <traglast/code_check/decisive.h>

#include <numeric>

namespace Traglast
{
namespace
{
/// A place matters if a loading stresses it by this share of the peak. Steel is laid by the peaks, and in nets.
constexpr double notable_share_of_peak = 1.0 / 3;

/// Stresses that differ by less than this factor are alike, for the purpose of choosing.
constexpr double alike_stresses = 1.03;

/// Of loadings that differ by rounding alone, the first is taken, so that all ranks choose alike.
constexpr double clearly_more = 1 + 1e-4;

/// The tension along four directions, and then the compression.
constexpr std::size_t n_measures = 5;
using StressMeasures = std::array<double, n_measures>;

StressMeasures measures_of(const Stress &stress)
{
  const MohrCircle circle(stress);
  return {stress[0][0], stress[1][1], circle.centre + circle.shear, circle.centre - circle.shear, -circle.minor()};
}

/// One measure in one cell.
struct EnvelopePoint
{
  CellIndex cell;
  std::size_t measure;
  double largest = 0;
  std::size_t loading = 0;
  /// The largest under the chosen loadings.
  double covered = 0;
  /// Of all stresses of its sign.
  double peak = 0;

  /// A place that is stressed little has that much reserve in its steel, so what it lacks counts against the peak.
  double shortfall() const { return 1 + (largest - covered) / std::max(peak, covered); }
};

std::vector<EnvelopePoint> notable_envelope(const Mesh &mesh, const std::vector<ElasticCases::Stresses> &cells,
                                            const std::vector<ElasticCases::Factors> &loadings)
{
  std::vector<EnvelopePoint> points;
  std::array<std::vector<std::pair<double, double>>, 2> by_sign;
  for (CellIndex c = 0; c < cells.size(); ++c)
  {
    for (std::size_t m = 0; m < n_measures; ++m)
      points.push_back({c, m});
    EnvelopePoint *own = &points[n_measures * c];
    for (std::size_t l = 0; l < loadings.size(); ++l)
    {
      const StressMeasures measures = measures_of(ElasticCases::sum(cells[c], loadings[l]));
      for (std::size_t m = 0; m < n_measures; ++m)
        if (measures[m] > clearly_more * own[m].largest)
          own[m] = {c, m, measures[m], l};
    }
    by_sign[0].emplace_back(std::max({own[0].largest, own[1].largest, own[2].largest, own[3].largest}),
                            mesh.area_of(c));
    by_sign[1].emplace_back(own[4].largest, mesh.area_of(c));
  }

  // Beside the stresses of the other sign, less than this share needs no more than the least steel.
  constexpr double negligible = 0.05;
  const std::array<double, 2> peaks = {robust_peak(by_sign[0]), robust_peak(by_sign[1])};
  for (EnvelopePoint &point : points)
    point.peak = std::max(peaks[point.measure + 1 == n_measures ? 1 : 0], negligible * std::max(peaks[0], peaks[1]));
  const auto is_slight = [](const EnvelopePoint &point) { return point.largest <= notable_share_of_peak * point.peak; };
  points.erase(std::remove_if(points.begin(), points.end(), is_slight), points.end());
  return points;
}
}

DecisiveLoadings with_impositions(DecisiveLoadings decisive, const std::vector<LoadCombination> &loadings,
                                  const Model &model)
{
  for (const Imposition &imposition : model.impositions)
    for (const double sense : {1.0, -1.0})
    {
      const auto factor_in = [&](const std::size_t l) { return sense * loadings[l].factor_of(imposition.load_case); };
      std::size_t extreme = 0;
      for (std::size_t l = 0; l < loadings.size(); ++l)
        extreme = factor_in(l) > factor_in(extreme) ? l : extreme;
      if (!loadings.empty() && factor_in(extreme) > 0 &&
          std::none_of(decisive.chosen.begin(), decisive.chosen.end(),
                       [&](const std::size_t l) { return factor_in(l) == factor_in(extreme); }))
        decisive.chosen.push_back(extreme);
    }
  return decisive;
}

double robust_peak(std::vector<std::pair<double, double>> values_and_weights, const double share_above)
{
  std::sort(values_and_weights.rbegin(), values_and_weights.rend());
  double rest = 0;
  for (const auto &[value, weight] : values_and_weights)
    rest += share_above * weight;
  for (const auto &[value, weight] : values_and_weights)
    if (rest -= weight; rest <= 0)
      return value;
  return 0;
}

DecisiveLoadings decisive_among(const std::vector<LoadCombination> &loadings, const ElasticCases *elastic,
                                const std::size_t most)
{
  DecisiveLoadings found;
  if (elastic == nullptr || loadings.empty())
  {
    found.chosen.resize(loadings.size());
    std::iota(found.chosen.begin(), found.chosen.end(), 0);
    return found;
  }

  std::vector<ElasticCases::Factors> factors;
  factors.reserve(loadings.size());
  for (const LoadCombination &loads : loadings)
    factors.push_back(elastic->factors_of(loads));
  const std::vector<ElasticCases::Stresses> cells = elastic->in_cells();
  std::vector<EnvelopePoint> points = notable_envelope(elastic->mesh, cells, factors);

  std::set<std::size_t> extremes;
  for (const EnvelopePoint &point : points)
    extremes.insert(point.loading);
  found.extremes = {extremes.begin(), extremes.end()};

  while (found.chosen.empty() || (found.shortfall > alike_stresses && found.chosen.size() < most))
  {
    // The high power lets the places that lack most decide.
    std::vector<double> votes(loadings.size(), 0);
    for (const EnvelopePoint &point : points)
      votes[point.loading] += std::pow(point.shortfall() - 1, 4) * elastic->mesh.area_of(point.cell);
    std::size_t best = 0;
    for (std::size_t l = 0; l < votes.size(); ++l)
      best = votes[l] > clearly_more * votes[best] ? l : best;
    found.chosen.push_back(best);

    found.shortfall = 1;
    for (EnvelopePoint &point : points)
    {
      point.covered =
        std::max(point.covered, measures_of(ElasticCases::sum(cells[point.cell], factors[best]))[point.measure]);
      found.shortfall = std::max(found.shortfall, point.shortfall());
    }
  }
  found.shortfall = found.shortfall > alike_stresses ? found.shortfall : 1;
  return found;
}
}
