#include <traglast/conic/step_lengths.h>

#include <algorithm>

namespace Traglast::Conic
{
std::size_t LagCounts::class_of(const double excess)
{
  return static_cast<std::size_t>(std::min(classes_in_an_octave * std::log2(excess), n_classes - 1.0));
}

void LagCounts::add(const LagCounts &other)
{
  std::transform(counts.begin(), counts.end(), other.counts.begin(), counts.begin(), std::plus<>());
}

double LagCounts::longest_step(const double most_lagging) const
{
  std::size_t first_lagging = n_classes;
  for (double lagging = 0; first_lagging > 0 && (lagging += counts[first_lagging - 1]) <= most_lagging;)
    --first_lagging;
  return std::exp2(-static_cast<double>(first_lagging) / classes_in_an_octave);
}
}
