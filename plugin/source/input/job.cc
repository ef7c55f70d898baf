#include <traglast/input/import.h>
#include <traglast/input/job.h>
#include <traglast/input/read_model.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
InteractionPlan read_interaction(Section &section)
{
  Faults faults;
  SectionReader reader(section, "Interaction", faults);
  InteractionPlan plan;
  plan.cases = {boost::to_lower_copy(reader.text("First")), boost::to_lower_copy(reader.text("Second"))};
  for (const char *parameter : {"First", "Second"})
    if (!reader.has(parameter))
      reader.refuse(parameter, "is required; name a load case");
  if (plan.cases[0] == plan.cases[1])
    reader.refuse("Second", "must differ from 'First'");
  const std::size_t signs = reader.choice("Signs", {"positive", "first", "second", "both"});
  plan.may_be_negative = {signs % 2 == 1, signs >= 2};
  plan.most_points = reader.count("Maximum points");
  faults.refuse_if_any();
  reader.record_values();
  return plan;
}

Section combination_for(const InteractionPlan &plan, const Location &location)
{
  Section section{fmt::format("Combination {} + {}", plan.cases[0], plan.cases[1]), location, {}, {}};
  section.set("Loads", fmt::format("1 * {} + 1 * {}", plan.cases[0], plan.cases[1]));
  section.set("Held", LoadCase(plan.cases[0]) == LoadCase::dead() || LoadCase(plan.cases[1]) == LoadCase::dead()
                        ? "none"
                        : LoadCase::dead().name());
  return section;
}

std::set<std::string> read_names(SectionReader &reader, const std::string &parameter,
                                 const std::set<std::string> &known)
{
  if (reader.is(parameter, "all") || reader.is(parameter, "none"))
    return reader.is(parameter, "all") ? known : std::set<std::string>();
  std::vector<std::string> words;
  boost::split(words, boost::to_lower_copy(reader.text(parameter)), boost::is_any_of(",;"));
  std::set<std::string> names;
  for (const std::string &word : words)
    if (const std::string &name = *names.insert(boost::trim_copy(word)).first; known.count(name) == 0)
      reader.refuse(parameter, fmt::format("names '{}'; {}", name, suggest(name, {known.begin(), known.end()})));
  return names;
}

DesignPlan read_design(Section &input, const Model &model)
{
  Section &section = *input.child("Design");
  std::set<std::string> layers;
  std::set<std::string> bars;
  double thickest = 0;
  for (const Zone &zone : model.zones)
  {
    thickest = std::max(thickest, zone.thickness);
    for (const Reinforcement &layer : model.materials[zone.material].reinforcement)
      layers.insert(boost::to_lower_copy(layer.name));
  }
  for (const Section *bar : input.children_of("Bar"))
    bars.insert(boost::to_lower_copy(bar->name()));

  Faults faults;
  SectionReader reader(section, "Design", faults);
  DesignPlan plan{section.location,
                  read_names(reader, "Reinforcement", layers),
                  read_names(reader, "Bars", bars),
                  reader.choice("Zones", {"separate", "by material"}) == 0,
                  read_ratio(reader, "Minimum ratio"),
                  read_ratio(reader, "Maximum ratio"),
                  reader.quantity("Minimum area", Dimension::area)};
  plan.largest_area = reader.quantity_unless("Maximum area", "automatic", Dimension::area)
                        .value_or(plan.largest_ratio * thickest * std::sqrt(model.area()));
  if (plan.largest_ratio <= plan.least_ratio)
    reader.refuse("Maximum ratio", "must be more than the minimum");
  else if (plan.largest_area <= plan.least_area)
    reader.refuse("Maximum area", "must be more than the minimum");
  if (plan.layers.empty() && plan.bars.empty())
    faults.add(section.location, "the design has no steel to size; give the model a 'Reinforcement' or a 'Bar'");
  faults.refuse_if_any();
  reader.record_values();
  return plan;
}

void refuse_pairs(Section &input)
{
  for (const char *other : {"Design", "Combination"})
    if (input.child("Interaction") != nullptr && input.child(other) != nullptr)
      throw InputError(input.child(other)->location,
                       fmt::format("a '{}' cannot stand beside an 'Interaction'; keep one", other));
}

/// Adds the faults of the materials. Those of the rest are found when the whole model is read.
MemberSetting member_setting_of(Section input, Faults &faults)
{
  Faults later;
  SectionReader top_level(input, "", later);
  load_plugins(top_level);
  MemberSetting setting;
  if (Section *analysis = input.child("Analysis"))
    setting.partial_factors = read_analysis(*analysis, later).partial_factors;
  for (Section *section : top_level.children("Material"))
  {
    const std::size_t n_earlier_faults = faults.size();
    if (const Material material = read_material(*section, faults); faults.size() == n_earlier_faults)
      setting.materials.push_back(material);
  }
  return setting;
}
}

Job read_job(Section input)
{
  refuse_pairs(input);
  Faults faults;
  const Sketch sketch = import_geometry(input, faults);
  Job job;
  std::vector<Section> added;
  std::set<std::string> own_cases;
  if (Section *section = input.child("Interaction"))
  {
    job.interaction = read_interaction(*section);
    own_cases = {job.interaction->cases.begin(), job.interaction->cases.end()};
    added.push_back(combination_for(*job.interaction, section->location));
  }
  if (input.child("Member") != nullptr)
  {
    MemberSetting setting = member_setting_of(input, faults);
    setting.own_cases = own_cases;
    if (faults.attempt([&] { job.member = read_member(input, setting); }))
      added.insert(added.begin(), job.member->parts.begin(), job.member->parts.end());
  }
  // A member's panel must be the first, and its materials come after the user's.
  std::vector<Section> &sections = input.children;
  const std::vector<Section>::iterator after_materials =
    std::stable_partition(sections.begin(), sections.end(),
                          [](const Section &section) { return boost::iequals(section.kind(), "Material"); });
  const std::ptrdiff_t first_added = after_materials - sections.begin();
  sections.insert(after_materials, added.begin(), added.end());
  job.model = read_model(input, faults);
  job.model.notes.insert(job.model.notes.begin(), sketch.notes.begin(), sketch.notes.end());
  for (const std::vector<std::string> &doubts :
       {sketch.remarks.doubts, job.member ? job.member->doubts : std::vector<std::string>(), input.doubts})
    job.model.doubts.insert(job.model.doubts.end(), doubts.begin(), doubts.end());
  if (input.is_migrated)
    job.model.notes.insert(
      job.model.notes.begin(),
      "the file is of release 0.1.0, and keeps the defaults of that; see CHANGELOG.md for today's");
  refuse_wrong_unit(job.model, sketch);
  adopt_cells(job.model, sketch);
  if (job.member)
    for (const Segment &side : job.member->strut_edges)
      job.model.mesh_guides.push_back({side.start - job.model.origin, side.end - job.model.origin});
  if (input.child("Design") != nullptr)
    job.design = read_design(input, job.model);

  job.expanded = input;
  job.expanded.remove_children("Member");
  job.expanded.remove_children("Interaction");
  sections.erase(sections.begin() + first_added,
                 sections.begin() + first_added + static_cast<std::ptrdiff_t>(added.size()));
  job.input = std::move(input);
  return job;
}
}
