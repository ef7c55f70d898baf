#include <traglast/conic/progress.h>

#include <array>
#include <cmath>

namespace Traglast::Conic
{
namespace
{
/// A sound solve halves a residual within the first of these numbers of steps. After the second it only wanders.
constexpr unsigned int steps_of_slow_solve = 4;
constexpr unsigned int steps_of_stalled_solve = 24;

/// A solution that is farther out of balance has not even the right pattern.
constexpr double rough_imbalance = 1e-2;

/// Over the gap that is asked for. So little can be balanced without opening the gap again.
constexpr double small_imbalance = 1e-2;

/// What is left to balance needs far smaller changes of stress than the first of these. So points with more room than
/// that need be no stiffer, and the matrix is much better conditioned. Each idle step tries the next, for a force that
/// can only be zero, whose room shrinks with the imbalance. After the last, whole steps centre the stresses again.
constexpr std::array<double, 3> ample_rooms = {1e-3, 3e-5, 1e-6};
}

Progress::Progress(const Settings &settings, const unsigned int most_iterations, const Residuals &first)
  : settings(settings), most_iterations(most_iterations), present(first), marks(first)
{
}

void Progress::note(const Residuals &residuals)
{
  const bool gap_has_fallen = !is_closed() && (residuals.gap <= marks.gap / 2 || residuals.gap <= 1);
  const bool imbalance_has_fallen = residuals.imbalance < marks.imbalance / 2;
  const bool is_idle = !gap_has_fallen && !(imbalance_has_fallen && marks.imbalance > settings.imbalance);
  marks = {gap_has_fallen ? residuals.gap : marks.gap,
           imbalance_has_fallen || gap_has_fallen ? residuals.imbalance : marks.imbalance};
  n_idle_steps = is_idle ? n_idle_steps + 1 : 0;
  present = residuals;
  ++n_iterations;
}

bool Progress::goes_on() const
{
  return status() != Status::solved && n_iterations < most_iterations && n_idle_steps < steps_of_stalled_solve &&
         !std::isnan(present.imbalance);
}

Status Progress::status() const
{
  const double allowed =
    n_idle_steps < steps_of_slow_solve ? settings.imbalance : std::max(settings.imbalance, settings.bearable_imbalance);
  if (is_closed() && present.imbalance <= allowed)
    return Status::solved;
  if (!(present.imbalance < rough_imbalance) || std::isnan(present.gap))
    return Status::failed;
  return is_closed() ? Status::closed : Status::rough;
}

std::optional<double> Progress::room_for_balance() const
{
  if (is_closed() && present.imbalance < small_imbalance * settings.gap && n_idle_steps < ample_rooms.size())
    return ample_rooms[n_idle_steps];
  return std::nullopt;
}
}
