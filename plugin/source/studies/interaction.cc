#include <traglast/analysis/truss_site.h>
#include <traglast/model/polygons.h>
#include <traglast/studies/interaction.h>

#include <fmt/format.h>

// The carried loads are a convex set. So it holds the hull of the lower bounds, and lies within the half-plane
// `work of the loads <= dissipation` of every mechanism.

namespace Traglast
{
namespace
{
using Polygon = std::vector<PlaneVector>;

class Tracer
{
public:
  Tracer(const Job &job, const Results &results, Series &series)
    : job(job),
      mesh(results.settled_mesh()),
      site(job.model, results.strength_field),
      series(series),
      plan(job.interaction.value())
  {
    diagram.plan = plan;
  }

  InteractionDiagram trace()
  {
    add_rays(first_directions({plane_vector(1, 0), plane_vector(0, 1)}));
    add_rays(first_directions({scales}));
    while (diagram.rays.size() < plan.most_points && !series.is_interrupted())
      if (const Polygon next = directions_to_widest_gaps(); !next.empty())
        add_rays(next);
      else
        break;
    std::sort(diagram.rays.begin(), diagram.rays.end(),
              [this](const InteractionDiagram::Ray &a, const InteractionDiagram::Ray &b)
              { return angle_of(a.direction) < angle_of(b.direction); });
    diagram.gap = 0;
    for (const PlaneVector &corner : diagram.outer)
      diagram.gap = diagram.gap && !is_cut_off(corner)
                      ? std::optional(std::max(*diagram.gap, distance_to_inner(corner)))
                      : std::nullopt;
    diagram.is_converged = diagram.gap <= wanted_gap() &&
                           std::all_of(diagram.rays.begin(), diagram.rays.end(),
                                       [](const InteractionDiagram::Ray &ray) { return ray.result.is_finished(); });
    add_truss_curve();
    return diagram;
  }

private:
  /// The outer polygon ends at this multiple of the inner one's extent.
  static constexpr double far_out = 1e3;

  double wanted_gap() const { return 2 * job.model.analysis.target_gap; }
  PlaneVector scaled(const PlaneVector &point) const
  {
    return plane_vector(point[0] / scales[0], point[1] / scales[1]);
  }
  bool is_cut_off(const PlaneVector &corner) const { return scaled(corner).norm() > 0.99 * far_out; }

  /// From where the allowed quadrants start.
  double angle_of(const PlaneVector &direction) const
  {
    const double angle = std::atan2(scaled(direction)[1] + 0.0, scaled(direction)[0]);
    return angle < 0 && plan.may_be_negative[0] ? angle + 2 * dealii::numbers::PI : angle;
  }

  /// With their mirror images in the allowed quadrants.
  Polygon first_directions(Polygon directions) const
  {
    for (unsigned int axis = 0; axis < 2; ++axis)
      for (PlaneVector direction : Polygon(directions))
        if (plan.may_be_negative[axis] && (direction[axis] *= -1) != 0)
          directions.push_back(direction);
    return directions;
  }

  Loading loading_along(const PlaneVector &direction) const
  {
    return {job.model.stages.back().loading.held,
            {{{LoadCase(plan.cases[0]), direction[0]}, {LoadCase(plan.cases[1]), direction[1]}}}};
  }

  /// Its extras are the work of each case on the mechanism, and the dissipation that the held loads leave.
  RunResult run_ray(const PlaneVector &direction) const
  {
    const Collapse collapse = find_collapse(
      mesh, {{"the diagram", loading_along(direction), false, {LoadCase(plan.cases[0]), LoadCase(plan.cases[1])}}},
      Budget(job.model.analysis.time_limit, &series.interrupt));
    RunResult result = result_of(collapse);
    if (const std::optional<UpperBound> &upper = collapse.bracket().upper)
    {
      Mechanism mechanism = upper->mechanism;
      for (const PlaneVector &axis : {plane_vector(1, 0), plane_vector(0, 1)})
      {
        mechanism.loading = loading_along(axis);
        result.extras.push_back(certify(mechanism).growing_work);
      }
      result.extras.push_back(upper->certificate.dissipation - upper->certificate.held_work);
    }
    return result;
  }

  void add_rays(const Polygon &directions)
  {
    const auto label = [&](const std::size_t i)
    { return fmt::format("{:.4g} {} + {:.4g} {}", directions[i][0], plan.cases[0], directions[i][1], plan.cases[1]); };
    std::vector<Task> tasks;
    for (const PlaneVector &direction : directions)
      tasks.push_back({[&](const Spelling &spelling)
                       { return fmt::format("{}{} {}", spelling.of_input(job.input), direction[0], direction[1]); },
                       [&] { return run_ray(direction); }, [this] { return job; }});
    const std::vector<RunResult> results = series.run(tasks, label);
    for (std::size_t i = 0; i < results.size(); ++i)
      diagram.rays.push_back({directions[i], results[i]});
    find_polygons();
  }

  void find_polygons()
  {
    Polygon carried = {PlaneVector()};
    PlaneVector extent;
    for (const auto &[direction, result] : diagram.rays)
      if (result.lower > 0)
      {
        carried.push_back(*result.lower * direction);
        for (unsigned int axis = 0; axis < 2; ++axis)
          extent[axis] = std::max(extent[axis], std::abs(carried.back()[axis]));
      }
    diagram.inner = convex_hull(carried);
    for (unsigned int axis = 0; axis < 2; ++axis)
      scales[axis] = extent[axis] > 0 ? extent[axis] : 1;

    const double left = plan.may_be_negative[0] ? -far_out * scales[0] : 0;
    const double bottom = plan.may_be_negative[1] ? -far_out * scales[1] : 0;
    diagram.outer = {plane_vector(left, bottom), plane_vector(far_out * scales[0], bottom), far_out * scales,
                     plane_vector(left, far_out * scales[1])};
    for (const auto &[direction, result] : diagram.rays)
      if (!result.extras.empty())
        diagram.outer =
          clipped(diagram.outer, plane_vector(result.extras[0], result.extras[1]), std::max(result.extras[2], 0.0));
  }

  double distance_to_inner(const PlaneVector &point) const
  {
    Outline corners;
    for (const PlaneVector &corner : diagram.inner)
      corners.push_back(Frame().in_space(scaled(corner)));
    return distance_to(sides_of(corners), Frame().in_space(scaled(point)));
  }

  /// A batch has a fixed size, so that the diagram does not depend on the number of cores.
  Polygon directions_to_widest_gaps() const
  {
    constexpr std::size_t batch = 4;
    Polygon corners = diagram.outer;
    std::stable_sort(corners.begin(), corners.end(),
                     [this](const PlaneVector &a, const PlaneVector &b)
                     { return distance_to_inner(a) > distance_to_inner(b); });
    Polygon directions;
    for (const PlaneVector &corner : corners)
    {
      const auto lies_within = [&](const PlaneVector &other, const double angle)
      { return (scaled(corner) / scaled(corner).norm() - scaled(other) / scaled(other).norm()).norm() < angle; };
      if (distance_to_inner(corner) > wanted_gap() &&
          directions.size() < std::min(batch, plan.most_points - diagram.rays.size()) &&
          std::none_of(directions.begin(), directions.end(),
                       [&](const PlaneVector &other) { return lies_within(other, 0.1); }) &&
          std::none_of(diagram.rays.begin(), diagram.rays.end(),
                       [&](const InteractionDiagram::Ray &ray) { return lies_within(ray.direction, 1e-3); }))
        directions.push_back(corner / scaled(corner).norm());
    }
    return directions;
  }

  std::optional<double> upper_bound_along(const PlaneVector &direction) const
  {
    std::optional<double> least;
    for (const auto &[own, result] : diagram.rays)
      if (const double work = result.extras.empty() ? 0 : plane_vector(result.extras[0], result.extras[1]) * direction;
          work > 0)
        least = std::min(least.value_or(result.extras[2] / work), result.extras[2] / work);
    return least;
  }

  void add_truss_curve()
  {
    constexpr int steps_in_quadrant = 24;
    const int first = plan.may_be_negative[1] && !plan.may_be_negative[0] ? -steps_in_quadrant : 0;
    const int last = steps_in_quadrant * (!plan.may_be_negative[0] ? 1 : plan.may_be_negative[1] ? 4 : 2);
    bool has_strength = false;
    for (int step = first; step <= last && !series.is_interrupted(); ++step)
    {
      const double angle = step * dealii::numbers::PI / 2 / steps_in_quadrant;
      const auto rounded = [](const double x) { return std::abs(x) < 1e-12 ? 0 : x; };
      const PlaneVector direction =
        plane_vector(scales[0] * rounded(std::cos(angle)), scales[1] * rounded(std::sin(angle)));
      const std::optional<double> factor = best_safe_factor(compare_trusses(
        job.model, job.member, {{"the diagram", loading_along(direction)}}, upper_bound_along(direction), site.get()));
      diagram.truss.push_back(factor.value_or(0) * direction);
      has_strength = has_strength || factor;
    }
    if (!has_strength)
      diagram.truss.clear();
  }

  const Job &job;
  const Mesh &mesh;
  const TrussSite site;
  Series &series;
  const InteractionPlan &plan;
  InteractionDiagram diagram;
  /// The extent of the inner polygon along each axis.
  PlaneVector scales = plane_vector(1, 1);
};
}

InteractionDiagram trace_interaction(const Job &job, const Results &results, Series &series)
{
  return Tracer(job, results, series).trace();
}
}
