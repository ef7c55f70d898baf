#include <traglast/model/tractions.h>

// The least traction is the part of a rigid motion that the panels feel. So with rigid motions whose felt parts are
// orthonormal on the line, it is the sum of these parts, each times the load's work on its motion.

namespace Traglast
{
namespace
{
struct LineMotion
{
  /// At the centroid of the line.
  SpaceVector shift;
  SpaceVector spin;
  /// What the panels feel of it on each piece.
  std::vector<Traction> felt = {};

  void add(const double factor, const LineMotion &other)
  {
    shift += factor * other.shift;
    spin += factor * other.spin;
    for (std::size_t i = 0; i < felt.size(); ++i)
    {
      felt[i].at_start += factor * other.felt[i].at_start;
      felt[i].slope += factor * other.felt[i].slope;
    }
  }
};

double integral_of_product(const LineMotion &first, const LineMotion &second)
{
  double sum = 0;
  for (std::size_t i = 0; i < first.felt.size(); ++i)
  {
    const Segment &line = first.felt[i].line;
    const SpaceVector middle = (line.start + line.end) / 2.0;
    sum += line.length() * (first.felt[i].at(middle) * second.felt[i].at(middle)) +
           std::pow(line.length(), 3) / 12 * (first.felt[i].slope * second.felt[i].slope);
  }
  return sum;
}

/// The direction that the concrete does not feel on a piece. Zero on a fold.
SpaceVector unfelt_direction(const Model &model, const Segment &piece)
{
  const std::vector<const Panel *> panels = model.panels_along((piece.start + piece.end) / 2.0, piece.tangent());
  const bool is_flat =
    !panels.empty() && std::all_of(panels.begin(), panels.end(),
                                   [&panels](const Panel *panel)
                                   { return cross(panel->frame.normal, panels.front()->frame.normal).norm() < 1e-6; });
  return is_flat ? panels.front()->frame.normal : SpaceVector();
}

LineMotion line_motion(const Model &model, const Path &line, const SpaceVector &shift, const SpaceVector &spin)
{
  LineMotion motion{shift, spin};
  const SpaceVector centre = centroid_of(line);
  for (const Segment &piece : segments_of(line))
  {
    const SpaceVector normal = unfelt_direction(model, piece);
    const auto felt = [&normal](const SpaceVector &vector) { return vector - (vector * normal) * normal; };
    motion.felt.push_back({piece, felt(shift + cross(spin, piece.start - centre)), felt(cross(spin, piece.tangent()))});
  }
  return motion;
}
}

std::optional<SpreadForce> spread_along(const Model &model, const Path &line, const Resultant &resultant)
{
  // As for any load across a panel, this share is taken as rounding.
  constexpr double rounding = 1e-3;
  const double length = length_of(line);
  const SpaceVector moment =
    resultant.moment + cross(resultant.at.value_or(centroid_of(line)) - centroid_of(line), resultant.force);
  const double size = resultant.force.norm() + moment.norm() / length;
  if (moment.norm() <= 1e-12 * size * length && (!model.in_space || line.size() == 2))
    return SpreadForce{resultant};

  const auto work_on = [&](const LineMotion &motion) { return resultant.force * motion.shift + moment * motion.spin; };
  std::vector<LineMotion> basis;
  LineMotion sum = line_motion(model, line, {}, {});
  for (unsigned int k = 0; k < 6; ++k)
  {
    SpaceVector axis;
    axis[k % 3] = 1;
    LineMotion motion = k < 3 ? line_motion(model, line, axis, {}) : line_motion(model, line, {}, axis / length);
    for (const LineMotion &earlier : basis)
      motion.add(-integral_of_product(motion, earlier) / integral_of_product(earlier, earlier), earlier);
    if (const double square = integral_of_product(motion, motion); square > 1e-12 * length)
      sum.add(work_on(motion) / square, basis.emplace_back(motion));
    else if (std::abs(work_on(motion)) > rounding * size * (motion.shift.norm() + length * motion.spin.norm()))
      return std::nullopt;
  }
  return SpreadForce{resultant, sum.felt};
}
}
