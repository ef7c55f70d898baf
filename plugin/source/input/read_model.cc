#include <traglast/input/contacts.h>
#include <traglast/input/read_code.h>
#include <traglast/input/read_model.h>
#include <traglast/input/read_parts.h>
#include <traglast/model/settle_geometry.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
void read_header_line(const Given given, Model &model) { model.header.emplace_back(given.name, given.text()); }

const Form<Model> top_level_form =
  Form<Model>()
    .add("Title", "", "Heads the results.", [](Given given, Model &model) { model.title = given.text(); })
    .add("Additional shared libraries", "", "Libraries with further material models, joined by commas.",
         [](Given given, Model &) { given.reader.replace(given.name, load_plugins(given.reader)); })
    .add(code_parameter())
    .add_optional("Project", "For the head of the report.", read_header_line)
    .add_optional("Author", "The same.", read_header_line)
    .add_optional("Revision", "The same, such as a number and a date.", read_header_line)
    .of_kind("");

template <typename Part>
void refuse_twins(const std::vector<Part> &parts, Faults &faults)
{
  std::set<std::string> names;
  for (const Part &part : parts)
    if (!names.insert(boost::to_lower_copy(part.name)).second)
      faults.add(part.location, fmt::format("the name '{}' is that of a copy too; rename one", part.name));
}

/// What could not be read has no points, and the further checks pass over it. But they need panels in the right unit.
void require_panels(const Section &root, const PointReader &space, Faults &faults)
{
  const Model &model = space.model;
  if (faults.empty() && model.panels.empty())
    faults.add(root.location, "the model has no panel; add a 'subsection Panel NAME'");
  if (model.panels.empty() || model.materials.empty() ||
      std::any_of(model.panels.begin(), model.panels.end(), [](const Panel &panel) { return panel.outline.empty(); }))
    faults.refuse_if_any();
  const std::size_t n_earlier_faults = faults.size();
  space.bare_lengths.refuse_forgotten_units(faults);
  if (faults.size() > n_earlier_faults)
    faults.refuse_if_any();
}
}

ModelDraft read_draft(Section &root, Faults faults)
{
  if (root.child("Analysis") == nullptr)
    root.children.push_back({"Analysis", root.location, {}, {}});
  ModelDraft draft{top_level_form.read(root, faults), {}};
  Model &model = draft.model;
  model.code = read_code(root, faults);
  PointReader space(model);
  std::vector<CouplerText> couplers;
  for (Section *section : root.children_of("Material"))
    model.materials.push_back(read_material(*section, faults, model.code));
  for (Section *section : root.children_of("Panel"))
    read_panel(*section, space, faults);
  for (Section *section : root.children_of("Bar"))
    read_bar(*section, space, draft.bond, couplers, faults);
  for (Section *section : root.children_of("Support"))
    read_support(*section, space, faults);
  for (Section *section : root.children_of("Diaphragm"))
    read_diaphragm(*section, space, faults);
  for (Section *section : root.children_of("Joint"))
    read_joint(*section, space, faults);
  for (Section *section : root.children_of("Load"))
    read_load(*section, space, faults);
  for (Section *section : root.children_of("Truss"))
    read_truss(*section, space, faults);
  model.analysis = read_analysis(*root.child("Analysis"), faults, model.code);

  require_panels(root, space, faults);
  settle_geometry(model, faults);
  if (std::none_of(model.bars.begin(), model.bars.end(), [](const Bar &bar) { return bar.path.empty(); }))
    couple_bars(model, couplers, faults);
  read_cases(root, model, faults);
  read_loadings(root, model, faults);
  if (faults.empty() && model.loads.empty() && model.impositions.empty() && model.weight_cases().empty())
    faults.add(root.location, "the model has no load; add a 'subsection Load NAME'");
  if (space.has_copies)
  {
    refuse_twins(model.bars, faults);
    refuse_twins(model.loads, faults);
  }
  faults.refuse_if_any();
  settle_contacts(model, /*any_direction=*/root.child("Interaction") != nullptr, faults);
  faults.refuse_if_any();
  // The loads of an interaction diagram may pull anywhere.
  for (ConcreteJoint &joint : model.concrete_joints)
    for (const Segment &line : segments_of(joint.line))
      joint.pieces.push_back({line, /*has_cohesion=*/!joint.surface || root.child("Interaction") == nullptr});
  model.doubts = faults.doubts;
  if (model.code)
    list_values_of_parts(model);
  return draft;
}
}
