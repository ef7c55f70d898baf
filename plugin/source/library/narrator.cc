#include <traglast/library/observers.h>
#include <traglast/mesh/dealing.h>
#include <traglast/output/display_units.h>
#include <traglast/output/files.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
KeptStep whole_step(const PathStep &step, const DisplacementElements &elements, const Increment &increment,
                    const Audience audience)
{
  const Mesh &mesh = elements.mesh;
  std::vector<SpaceVector> displacements;
  std::vector<ListItem> nodes;
  for (const Entity::Kind kind : {Entity::vertex, Entity::edge})
    for (Index i = 0; i < mesh.n_here(kind); ++i)
    {
      displacements.push_back(elements.displacement(static_cast<NodeIndex>(nodes.size()), increment.unknowns));
      nodes.push_back({kind == Entity::vertex ? 0U : 1U, {kind, i}});
    }
  KeptStep kept{frame_vtu(step, elements, increment), gathered(mesh, audience),
                SerialOrder(mesh, nodes).gather(displacements, audience)};
  kept.file.gather(audience);
  return kept;
}
}

void Narrator::tell(const Progress &progress) const
{
  if (options.progress)
    options.progress(progress);
}

void Narrator::round_ended(const Stage &stage, const Round &round, const double time)
{
  const bool is_last = stage.name == model.stages.back().name && !stage.is_dead_load;
  tell({round_text(stage, round, time), is_last ? round.lower : std::nullopt, is_last ? round.upper : std::nullopt});
}

void Narrator::step_taken(const PathRecord &path, const DisplacementElements &elements, const Increment &increment,
                          const double time)
{
  const std::size_t number = path.steps.size() - 1;
  if (options.keep_steps)
    steps.emplace(number, whole_step(path.steps.back(), elements, increment, audience()));
  const Result::Step step = public_step(model, path.steps.back());
  if (number > 0)
    tell({fmt::format("load path, step {:<3} {:>9.5g} of '{}' at {} ({} cells)  {:5.1f} s", number, step.stage_factor,
                      step.stage, DisplayUnits(model).length.text(step.displacement, 4), path.n_cells, time),
          {},
          {},
          step});
}
}
