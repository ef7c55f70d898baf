#include <traglast/model/say.h>
#include <traglast/truss/compression_field.h>
#include <traglast/truss/jensen.h>
#include <traglast/truss/tube.h>

#include <deal.II/base/tensor.h>
#include <fmt/format.h>

#include <limits>

namespace Traglast::Truss
{
namespace
{
/// Three resultants of a section, each scaled to a force.
using Resultants = dealii::Tensor<1, 3>;

Resultants resultants(const double a, const double b, const double c)
{
  Resultants result;
  result[0] = a;
  result[1] = b;
  result[2] = c;
  return result;
}

/// A force between two limits, and the resultants of a unit of it.
struct Contribution
{
  Resultants direction;
  Interval range;
};

/// A tube's geometry about its centroid, in units of its mean wall width.
class TubeSection
{
public:
  explicit TubeSection(const Tube &tube) : n(tube.walls.size())
  {
    Resultants centre;
    for (std::size_t i = 0; i < n; ++i)
    {
      const TubeWall &from = tube.walls[i];
      const TubeWall &to = tube.walls[(i + 1) % n];
      widths.push_back(std::hypot(to.y - from.y, to.z - from.z));
      centre += widths[i] * resultants(1, (from.y + to.y) / 2, (from.z + to.z) / 2);
    }
    size = centre[0] / static_cast<double>(n);
    for (const TubeWall &wall : tube.walls)
      corners.push_back(
        resultants(1, (wall.y - centre[1] / centre[0]) / size, (wall.z - centre[2] / centre[0]) / size));
  }

  Resultants middle(const std::size_t wall) const { return (corners[wall] + corners[(wall + 1) % n]) / 2.0; }

  /// The forces along y and z and the torque of a unit force along a wall.
  Resultants along(const std::size_t wall) const
  {
    const Resultants tangent = (corners[(wall + 1) % n] - corners[wall]) * size / widths[wall];
    return resultants(tangent[1], tangent[2], corners[wall][1] * tangent[2] - corners[wall][2] * tangent[1]);
  }

  Resultants longitudinal(const TubeActions &actions) const
  {
    return resultants(actions.axial, -actions.lateral_moment / size, -actions.moment / size);
  }
  Resultants transverse(const TubeActions &actions) const
  {
    return resultants(actions.lateral_force, -actions.shear, actions.torque / size);
  }

  std::size_t n;
  double size = 0;
  std::vector<double> widths;
  /// The axial force and the two moments of a unit tension.
  std::vector<Resultants> corners;
};

/// The amounts of least weighted square with which the directions sum to a total.
std::vector<double> spread(const Resultants &total, const std::vector<Resultants> &directions,
                           const std::vector<double> &weights)
{
  dealii::Tensor<2, 3> matrix;
  for (std::size_t i = 0; i < directions.size(); ++i)
    matrix += weights[i] * dealii::outer_product(directions[i], directions[i]);
  const Resultants multipliers = dealii::invert(matrix) * total;
  std::vector<double> amounts(directions.size());
  for (std::size_t i = 0; i < directions.size(); ++i)
    amounts[i] = weights[i] * (multipliers * directions[i]);
  return amounts;
}

struct Overload
{
  double excess = -std::numeric_limits<double>::infinity();
  Resultants mode;
};

/// The sums of the contributions are a polyhedron whose faces lie along pairs of them. Finds the face that a total
/// exceeds most. For longitudinal forces, that is the equation of moments about the worst axis.
Overload worst_overload(const std::vector<Contribution> &parts, const Resultants &total)
{
  Overload worst;
  for (const Contribution &first : parts)
    for (const Contribution &second : parts)
      if (Resultants mode = dealii::cross_product_3d(first.direction, second.direction); mode.norm() > 1e-9)
      {
        mode /= mode.norm();
        double excess = mode * total - 1e-14 * total.norm();
        for (const Contribution &part : parts)
          if (const double rate = mode * part.direction; std::abs(rate) > 1e-13)
            excess -= rate * (rate > 0 ? part.range.highest : part.range.lowest);
        if (excess > worst.excess)
          worst = {excess, mode};
      }
  return worst;
}

/// By the strain rate that is linear over the section.
std::string name_of_mode(const Resultants &strain)
{
  if (std::abs(strain[1]) > std::abs(strain[2]))
    return "mode 2: the steel of one side yields";
  return strain[2] < 0 ? "mode 1: the bottom steel yields" : "mode 3: the top steel yields";
}

double crushing_flow(const TubeWall &wall) { return wall.fc * wall.thickness; }

double crack_cotangent(const TubeWall &wall, const double flow)
{
  return flow == 0 ? 0 : std::abs(flow) / (wall.stirrup_degree * crushing_flow(wall));
}
}

std::vector<double> shear_flows(const Tube &tube, const TubeActions &actions)
{
  const TubeSection section(tube);
  // A constant flow takes the torque that the flows of the shear forces leave.
  std::vector<Resultants> tangents(section.n);
  double twice_area = 0;
  for (std::size_t i = 0; i < section.n; ++i)
  {
    tangents[i] = resultants(section.along(i)[0], section.along(i)[1], 1);
    twice_area += section.widths[i] * section.along(i)[2];
  }
  const Resultants total = section.transverse(actions);
  std::vector<double> flows = spread(resultants(total[0], total[1], 0), tangents, section.widths);
  double torque = total[2];
  for (std::size_t i = 0; i < section.n; ++i)
    torque -= flows[i] * section.along(i)[2];
  for (std::size_t i = 0; i < section.n; ++i)
    flows[i] = flows[i] / section.widths[i] + torque / twice_area;
  return flows;
}

Verdict judge_space_truss(const Tube &tube, const TubeActions &actions, const AngleLimits &limits)
{
  const TubeSection section(tube);
  const std::vector<double> flows = shear_flows(tube, actions);
  const double noise = 1e-13 * section.transverse(actions).norm() / section.size;
  std::vector<Contribution> parts;
  for (std::size_t i = 0; i < section.n; ++i)
  {
    const TubeWall &wall = tube.walls[i];
    const CompressionField field =
      compression_field(std::abs(flows[i]) > noise ? flows[i] / crushing_flow(wall) : 0, wall.stirrup_degree, limits);
    if (field.thrust.is_empty())
      return {false, field.regime};
    const double force = crushing_flow(wall) * section.widths[i];
    parts.push_back(
      {section.middle(i),
       {-(wall.along.compression + field.thrust.highest) * force, (wall.along.tension - field.thrust.lowest) * force}});
    // Where the flow changes at a corner, the stringer's force changes along the tube.
    const double step = std::abs(flows[i] - flows[(i + section.n - 1) % section.n]);
    const double spare = wall.stringer - (step > noise ? step * tube.length / 2 : 0);
    if (spare < 0)
      return {false, "a stringer yields at both ends"};
    parts.push_back({section.corners[i], {-spare, spare}});
  }
  const Overload worst = worst_overload(parts, section.longitudinal(actions));
  const bool is_pressed = std::any_of(section.corners.begin(), section.corners.end(),
                                      [&worst](const Resultants &corner) { return corner * worst.mode < -1e-9; });
  return {worst.excess <= 0, is_pressed ? "the compression zone crushes" : name_of_mode(worst.mode)};
}

double least_crack_length(const Tube &tube, const double torque, const std::size_t hinge_wall)
{
  const TubeSection section(tube);
  const double flow = torque / (2 * section.widths.at(0) * section.widths.at(1));
  const auto run = [&](const std::size_t step) {
    return section.widths.at((hinge_wall + step) % 4) * crack_cotangent(tube.walls.at((hinge_wall + step) % 4), flow);
  };
  return std::max(run(1), run(3)) + run(2);
}

Verdict judge_two_cracks(const Tube &tube, const TubeActions &actions)
{
  const TubeSection section(tube);
  for (std::size_t i = 1; i < section.n; ++i)
    if (section.n != 4 ||
        std::abs(section.along(i)[0] * section.along(i - 1)[0] + section.along(i)[1] * section.along(i - 1)[1]) > 1e-9)
      return {false, "", "the section is no rectangle"};
  if (actions.shear != 0 || actions.lateral_force != 0)
    return {false, "", "it holds for constant moments, without a shear force"};
  const double flow = actions.torque / (2 * section.widths[0] * section.widths[1]);
  Overload worst;
  std::size_t hinge = 0;
  for (std::size_t h = 0; h < 4; ++h)
  {
    Resultants mode = dealii::cross_product_3d(section.corners[h], section.corners[(h + 1) % 4]);
    mode /= mode[0];
    double excess = mode * section.longitudinal(actions);
    for (std::size_t i = 0; i < 4; ++i)
    {
      const TubeWall &wall = tube.walls[i];
      if (flow != 0 && wall.stirrup_degree == 0)
        return {false, "", "a wall has no stirrups"};
      excess -= wall.stringer * (mode * section.corners[i]) +
                (wall.along.tension * crushing_flow(wall) - std::abs(flow) * crack_cotangent(wall, flow)) *
                  section.widths[i] * (i == h ? 0 : mode * section.middle(i));
    }
    // Of equal mechanisms, the shorter one counts.
    const double rounding = 1e-13 * (section.transverse(actions).norm() + section.longitudinal(actions).norm());
    if (excess > worst.excess + rounding ||
        (excess >= worst.excess - rounding &&
         least_crack_length(tube, actions.torque, h) < least_crack_length(tube, actions.torque, hinge)))
    {
      worst = {excess, mode};
      hinge = h;
    }
  }
  const double least = least_crack_length(tube, actions.torque, hinge);
  return worded_verdict(
    worst.excess <= 0, say("{}; the cracks are {} long", name_of_mode(worst.mode), as_length(least)),
    least > tube.length ? say("the tube is shorter than the cracks' least length of {}", as_length(least)) : "");
}

Verdict judge_slip_lines(const Tube &tube, const TubeActions &actions)
{
  const TubeSection section(tube);
  std::vector<Contribution> parts;
  for (std::size_t i = 0; i < section.n; ++i)
  {
    const double force =
      web_shear_strength(tube.length / section.widths[i], tube.walls[i].stirrup_degree).value.value_or(0) *
      crushing_flow(tube.walls[i]) * section.widths[i];
    parts.push_back({section.along(i), {-force, force}});
  }
  return {worst_overload(parts, section.transverse(actions)).excess <= 0, "the walls crush"};
}

double least_wall_thickness(const double shear_flow, const double stirrups, const double fc)
{
  return shear_flow == 0 ? 0 : (square(shear_flow) / stirrups + stirrups) / fc;
}

TubeDesign design_tube(const Tube &tube, const TubeActions &actions, const double cotangent)
{
  const TubeSection section(tube);
  const std::vector<double> flows = shear_flows(tube, actions);
  TubeDesign design{{}, {}, spread(section.longitudinal(actions), section.corners, std::vector<double>(section.n, 1))};
  for (std::size_t i = 0; i < section.n; ++i)
  {
    design.stirrups.push_back(std::abs(flows[i]) / cotangent);
    design.thicknesses.push_back(least_wall_thickness(flows[i], design.stirrups[i], tube.walls[i].fc));
    for (const std::size_t corner : {i, (i + 1) % section.n})
      design.stringers[corner] += std::abs(flows[i]) * cotangent * section.widths[i] / 2;
  }
  return design;
}
}
