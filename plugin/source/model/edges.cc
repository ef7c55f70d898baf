#include <traglast/model/edges.h>

namespace Traglast
{
std::optional<SpaceVector> normal_of_edge(const Model &model, const Path &line)
{
  constexpr unsigned int n_samples = 7;
  if (line.size() != 2)
    return std::nullopt;
  const SpaceVector tangent = unit(line[1] - line[0]);
  std::optional<SpaceVector> found;
  for (unsigned int i = 0; i < n_samples; ++i)
  {
    const SpaceVector point = line[0] + (i + 0.5) / n_samples * (line[1] - line[0]);
    Path inwards;
    for (const Panel *panel : model.panels_along(point, tangent))
      for (const double sense : {-1.0, 1.0})
        if (const SpaceVector normal = sense * cross(panel->frame.normal, tangent);
            panel->covers(point + model.snapping_reach() * normal, model.tolerance()))
          inwards.push_back(normal);
    // Where two panels meet end to end, both have the point.
    for (const SpaceVector &normal : inwards)
      if (normal * (found = found.value_or(normal)).value() < 1 - 1e-9)
        return std::nullopt;
  }
  return found;
}

SpaceVector direction_across(const Model &model, const Support &support)
{
  if (const std::optional<SpaceVector> normal = normal_of_edge(model, support.line))
    return *normal;
  const Segment first = segments_of(support.line).front();
  const std::vector<const Panel *> panels = model.panels_along((first.start + first.end) / 2.0, first.tangent());
  const SpaceVector rising = model.up() - (model.up() * first.tangent()) * first.tangent();
  const bool is_on_fold =
    panels.size() > 1 && cross(panels.front()->frame.normal, panels.back()->frame.normal).norm() > 1e-6;
  return panels.empty() || (is_on_fold && rising.norm() > 1e-6) ? unit(rising)
                                                                : cross(panels.front()->frame.normal, first.tangent());
}

bool holds_bar_end(const Model &model, const SpaceVector &point)
{
  const auto is_on = [&](const Path &line) { return distance_to(segments_of(line), point) <= 10 * model.tolerance(); };
  return std::any_of(model.supports.begin(), model.supports.end(),
                     [&](const Support &support)
                     { return support.type != SupportType::shear && !support.loose && is_on(support.line); }) ||
         std::any_of(model.loads.begin(), model.loads.end(),
                     [&](const Load &load) { return load.has_bonded_plate() && is_on(load.line); }) ||
         std::any_of(model.diaphragms.begin(), model.diaphragms.end(),
                     [&](const Diaphragm &diaphragm) { return is_on(diaphragm.line); });
}
}
