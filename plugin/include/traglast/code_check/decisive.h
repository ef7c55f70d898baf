#pragma once

#include <traglast/code_check/elastic_cases.h>

namespace Traglast
{
/// Of many loadings, the few that stress any place most. Each is a position in their list.
struct DecisiveLoadings
{
  /// The one that does so at most places comes first.
  std::vector<std::size_t> chosen;
  /// The most by which another one stresses a place more than they do; one if that is within the error of the stresses.
  double shortfall = 1;
  /// All that are the worst anywhere.
  std::vector<std::size_t> extremes = {};
};

/// By the elastic tension in four directions, and the principal compression. Without elastic stresses, it chooses all.
DecisiveLoadings decisive_among(const std::vector<LoadCombination> &loadings, const ElasticCases *elastic,
                                std::size_t most);

/// Adds the first loading with the largest factor on each imposed strain or settlement, and the first with the least
/// below zero, unless a chosen one has that factor.
DecisiveLoadings with_impositions(DecisiveLoadings decisive, const std::vector<LoadCombination> &loadings,
                                  const Model &model);

/// The value that a share of some weight exceeds. Unlike the largest, it does not depend on the mesh at a corner.
double robust_peak(std::vector<std::pair<double, double>> values_and_weights, double share_above = 0.05);
}
