#include <traglast/codes/bond.h>
#include <traglast/migration/releases.h>

#include <utility>

namespace Traglast
{
namespace
{
/// Gives the entries that were defaults in the second release that mark, and those of the first their value.
void mark_earlier_defaults(Section &section, const Release release)
{
  const std::string first_methods = "bounds, load path";
  const std::set<std::pair<std::string, std::string>> earlier = {
    {"Methods", first_methods}, {"Bond strength", "perfect"}, {"Bend radius", "automatic"}, {"Anchorage", "plate"}};
  for (Entry &entry : section.entries)
  {
    if (release == Release::first && entry.name == "Methods" && entry.is_default)
      entry.value = first_methods;
    entry.is_default = entry.is_default || earlier.count({entry.name, entry.value}) > 0 ||
                       (entry.name == "Elastic modulus" && entry.value == "automatic");
  }
  for (Section &child : section.children)
    mark_earlier_defaults(child, release);
}
}

Section as_stored(Section input)
{
  for (const Entry &entry : std::exchange(input.entries, {}))
    if (!entry.stored_value || !entry.stored_value->empty())
      input.entries.push_back({entry.name, entry.stored_value.value_or(entry.value), entry.location, entry.is_default});
  for (Section &child : input.children)
    child = as_stored(std::move(child));
  return input;
}

std::string identity_in(const Release release, const Section &input)
{
  Section own = as_stored(input);
  mark_earlier_defaults(own, release);
  return to_text(release == Release::first ? own : without_defaults(own));
}

bool keeps_second_results(const Section &input, const Model &model)
{
  std::vector<Stage> stages = model.stages;
  for (const Combination &combination : model.combinations)
    stages.insert(stages.end(), combination.stages.begin(), combination.stages.end());
  // That the dead load is carried has no bearing on the numbers that were stored.
  const auto is_ever_absent = [&stages](const Load &load)
  {
    return std::any_of(stages.begin(), stages.end(),
                       [&load](const Stage &stage)
                       { return !stage.is_dead_load && !stage.has_plates_of(load.load_case); });
  };
  return input.is_migrated &&
         std::all_of(model.panels.begin(), model.panels.end(),
                     [](const Panel &panel) { return panel.patches.empty(); }) &&
         std::none_of(model.loads.begin(), model.loads.end(),
                      [&](const Load &load) {
                        return load.has_plate() && (is_ever_absent(load) || (load.loose() && load.loose()->is_pad));
                      }) &&
         std::all_of(model.bars.begin(), model.bars.end(),
                     [](const Bar &bar)
                     {
                       return bar.bond_stretches.empty() && !bar.ends[0].kind->is_standard_hook &&
                              !bar.ends[1].kind->is_standard_hook &&
                              (bar.bond_code.empty() || bar.bond_code == code_of_usual_bond().name);
                     });
}

bool keeps_first_results(const Mesh &mesh)
{
  const Layout &layout = mesh.layout();
  const Model &model = layout.model;
  const bool has_weight = std::any_of(model.materials.begin(), model.materials.end(),
                                      [](const Material &material) { return material.unit_weight > 0; });
  if (model.loads.size() + (has_weight ? 1 : 0) > 1 &&
      std::any_of(model.zones.begin(), model.zones.end(),
                  [](const Zone &zone) { return zone.membrane.lacks_tensile_strength(); }))
    return false;
  if (std::any_of(layout.joints.begin(), layout.joints.end(),
                  [](const Joint &joint) { return !joint.is_end || joint.bend || joint.anchor_plate; }))
    return false;
  std::map<VertexIndex, std::set<BarIndex>> bars_at;
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    for (const BarOnCurve &bar : mesh.curve_of(e).bars)
      for (const VertexIndex v : mesh.edges()[e].vertices)
      {
        const bool is_welded =
          mesh.is_corner(v) && mesh.joint_at(bar, v) == no_index && layout.corners[v].fastening.grips(bar.tangent);
        bars_at[v].insert(bar.bar);
        if (is_welded || bars_at[v].size() > 1)
          return false;
      }
  return true;
}
}
