#include <traglast/codes/checking_code.h>
#include <traglast/report/figures.h>
#include <traglast/report/tables.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
std::string number(const double value) { return fmt::format("{:.4g}", value); }

std::string head(const std::string &quantity, const ShownUnit &unit) { return quantity + ", " + unit.name; }

void add_materials(Page &page, const Model &model, const DisplayUnits &units)
{
  std::vector<Page::Row> concrete;
  std::vector<Page::Row> layers;
  const auto add_once = [](std::vector<Page::Row> &rows, const Page::Row &row)
  {
    if (std::find(rows.begin(), rows.end(), row) == rows.end())
      rows.push_back(row);
  };
  const ShownUnit &stress = units.stress;
  for (const Zone &zone : model.zones)
  {
    const Material &material = model.materials[zone.material];
    const ConcreteModel &own = *zone.membrane.concrete;
    const std::string at_most = material.follows_strain() ? "≤ " : "";
    add_once(concrete,
             {material.name + (zone.remark.empty() ? "" : ", " + zone.remark), units.length.number(zone.thickness, 4),
              material.cylinder_strength ? stress.number(*material.cylinder_strength, 4) : "",
              at_most + fmt::format("{:.3g}", model.effectiveness_of(zone)) +
                (material.rule != nullptr ? " (" + material.rule->name + ")" : ""),
              own.crushes() ? at_most + stress.number(own.strength(), 4) : "no limit",
              stress.number(own.dissipation(dyad(0)), 4), units.unit_weight.number(material.unit_weight, 4),
              material.cover ? units.length.number(*material.cover, 3) : "", boost::join(material.exposure, ", ")});
    for (std::size_t l = 0; l < zone.membrane.layers.size(); ++l)
      if (const SteelLayer &layer = zone.membrane.layers[l]; layer.ratio > 0)
        add_once(layers, {material.reinforcement[l].name, material.name, material.reinforcement[l].as_typed,
                          number(layer.angle * 180 / dealii::numbers::PI), number(100 * layer.ratio),
                          units.area_per_length.number(layer.ratio * zone.thickness, 3),
                          stress.number(layer.steel.yield_strength, 4)});
  }
  page.table({"Material", head("Thickness", units.length), head("Cylinder strength", stress), "ν", head("fc", stress),
              head("ft", stress), head("Weight", units.unit_weight), head("Cover", units.length), "Exposure"},
             concrete);
  page.table({"Reinforcement", "In", "Bars", "Angle, °", "Ratio, %", head("Area", units.area_per_length),
              head("Yield strength", stress)},
             layers);
}

void add_bars(Page &page, const Model &model, const DisplayUnits &units)
{
  const auto properties = [&units](const Bar &bar) -> Page::Row
  {
    std::string shapes;
    for (const EndKind &kind : end_kinds())
      if (std::any_of(bar.ends.begin(), bar.ends.end(),
                      [&kind](const BarEnd &end) { return end.kind == &kind && !end.is_straight(); }))
        shapes += ", " + kind.name();
    Sentences lengths;
    for (const BarEnd &end : bar.ends)
      lengths.push_back(end.development
                          ? say("{}{}", end.development->lap > 0 ? "lap " : "",
                                as_length(std::ceil(std::max(end.development->length, end.development->least_length))))
                        : end.plate_width > 0   ? say("plate of {}", as_length(end.plate_width))
                        : bar.bond_code.empty() ? ""
                                                : "held");
    lengths.resize(lengths[0] == lengths[1] || lengths[1].empty() ? 1 : 2);
    return {units.text(bars_as_typed(bar)),
            units.area.number(bar.area, 3),
            units.stress.number(bar.steel.yield_strength, 4),
            (bar.bond_strength ? units.stress.number(*bar.bond_strength, 3) : "perfect") +
              (bar.surface != BarSurface::ribbed && bar.bond() > 0 ? ", " + name_of(bar.surface) : "") + shapes,
            units.text(joined(lengths, "; ")),
            bar.prestress > 0 ? units.stress.number(bar.prestress, 4) : ""};
  };
  std::vector<Page::Row> rows;
  for (const Group &group : groups_of(model.bars, properties))
  {
    const Bar &first = model.bars[group.members.front()];
    Sentence place = model.place_of(first.path.front()) + " to " + model.place_of(first.path.back());
    if (group.members.size() > 1)
      place += "; the last starts at " + model.place_of(model.bars[group.members.back()].path.front());
    Page::Row &row = rows.emplace_back(properties(first));
    row.insert(row.begin(), {group.name, fmt::to_string(group.members.size()), units.text(place)});
  }
  page.table({"Bar", "Count", "Ends", "Bars", head("Area", units.area), head("Yield strength", units.stress),
              head("Bond", units.stress), "Anchorage at yield", head("Prestress", units.stress)},
             rows);
}

void add_joints(Page &page, const Model &model, const DisplayUnits &units)
{
  const CheckingCode &code = *code_or_usual(model).rules;
  std::vector<Page::Row> rows;
  for (const ConcreteJoint &joint : model.concrete_joints)
  {
    double without_cohesion = 0;
    bool is_kept_shut = false;
    for (const ConcreteJoint::Piece &piece : joint.pieces)
    {
      without_cohesion += piece.has_cohesion ? 0 : piece.line.length();
      is_kept_shut = is_kept_shut || piece.clamping;
    }
    const std::set<std::string> layers = model.layers_through(joint);
    Sentences remarks;
    if (without_cohesion > 0)
      remarks.push_back(say("{} of it may be pulled, and have no cohesion", as_length(without_cohesion, 4)));
    if (is_kept_shut)
      remarks.emplace_back("only the steel that crosses it gives friction");
    const JointStrength &strength = joint.strength;
    rows.push_back(
      {joint.name,
       joint.surface ? fmt::format("{} ({})", kind_of(joint), code.clause(code.clauses.joints)) : "as given",
       units.stress.number(strength.cohesion, 3), number(strength.friction),
       std::isfinite(strength.most_shear) ? units.stress.number(strength.most_shear, 3) : "",
       layers.empty() ? "no layer" : boost::join(layers, ", "), units.text(joined(remarks, "; "))});
  }
  page.table({"Joint", "Surface", head("Cohesion", units.stress), "Friction", head("Most shear", units.stress),
              "Crossed by", "Remark"},
             rows);
}

void add_giving_supports(Page &page, const Model &model, const DisplayUnits &units)
{
  std::vector<Page::Row> rows;
  for (const Support &support : model.supports)
    if (support.gives())
      rows.push_back({support.name, kind_of(support),
                      support.stiffness ? units.force.number(*support.stiffness * units.length.size, 4) : "rigid",
                      support.capacity ? units.force.number(*support.capacity, 4) : "no limit"});
  page.table(
    {"Support", "Type", head("Stiffness", units.force) + "/" + units.length.name, head("Capacity", units.force)}, rows);
}

void add_impositions(Page &page, const Model &model, const DisplayUnits &units)
{
  std::vector<Page::Row> rows;
  for (const Imposition &imposition : model.impositions)
    if (const Settlement *settlement = std::get_if<Settlement>(&imposition.action))
      rows.push_back({imposition.name, model.name_of(imposition.load_case), model.supports[settlement->support].name,
                      fmt::format("moves by {} {}", in_tenths(model, settlement->displacement / units.length.size),
                                  units.length.name)});
    else
      for (PanelIndex p = 0; p < model.panels.size(); ++p)
        if (const FreeStrain &own = std::get<ImposedStrain>(imposition.action).in_panels[p];
            own.of_concrete != 0 || own.of_steel != 0)
          rows.push_back({imposition.name, model.name_of(imposition.load_case), model.panels[p].name,
                          fmt::format("{:.3g} ‰ on the concrete, and {:.3g} ‰ on the steel", 1000 * own.of_concrete,
                                      1000 * own.of_steel)});
  page.table({"Imposed", "Case", "On", "Size"}, rows);
}

/// Group by group, and then case by case.
void add_loads(Page &page, const Mesh &mesh, const DisplayUnits &units)
{
  const Model &model = mesh.model();
  std::map<LoadCase, SpaceVector> weights;
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    if (const Zone &zone = mesh.zone_of(c); model.weight_of(zone).norm() > 0)
      weights[model.weight_case_of(zone)] += mesh.area_of(c) * model.weight_of(zone);

  std::vector<Page::Row> rows;
  const auto add_row = [&](const std::string &name, const std::vector<LoadIndex> &members, const std::string &size)
  {
    SpaceVector force;
    SpaceVector moment;
    for (const LoadIndex l : members)
    {
      force += model.loads[l].force();
      moment += model.loads[l].moment();
    }
    const Load &first = model.loads[members.front()];
    const Sentence last =
      members.size() > 1 ? " to " + model.place_of(model.loads[members.back()].point_of_action()) : "";
    rows.push_back({name, fmt::to_string(members.size()), model.name_of(first.load_case), size,
                    size.empty() ? "" : units.text(model.place_of(first.point_of_action()) + last),
                    in_tenths(model, force / units.force.size), in_tenths(model, moment / units.moment.size, true)});
  };
  std::map<std::string, std::vector<Group>> cases;
  for (const Group &group : load_groups(model))
    cases[model.loads[group.members.front()].load_case.name()].push_back(group);
  for (const auto &[load_case, groups] : cases)
  {
    std::vector<LoadIndex> all;
    for (const Group &group : groups)
    {
      add_row(group.name, group.members, size_of(model, group));
      all.insert(all.end(), group.members.begin(), group.members.end());
    }
    if (groups.size() > 1)
      add_row(weights.count(LoadCase(load_case)) > 0 ? "Sum, without the self-weight" : "Sum of the case", all, "");
  }
  for (const auto &[load_case, weight] : weights)
    rows.push_back(
      {"Self-weight", "", model.name_of(load_case), "", "", in_tenths(model, weight / units.force.size), ""});
  page.table({"Load", "Count", "Case", "Size", "At", head("Resultant", units.force), head("Moment", units.moment)},
             rows);
}
}

std::string in_tenths(const Model &model, const SpaceVector &vector, const bool is_moment)
{
  std::vector<double> parts;
  for (unsigned int i = !model.in_space && is_moment ? 2 : 0; i < (model.in_space || is_moment ? 3U : 2U); ++i)
    parts.push_back(std::round(10 * vector[i]) / 10 + 0.0);
  return fmt::format("{:.1f}", fmt::join(parts, ", "));
}

void add_model_tables(Page &page, const Model &model, const Mesh &mesh)
{
  const DisplayUnits units(model);
  add_materials(page, model, units);
  add_bars(page, model, units);
  add_joints(page, model, units);
  add_giving_supports(page, model, units);
  add_loads(page, mesh, units);
  add_impositions(page, model, units);
  std::vector<Page::Row> rows;
  rows.reserve(model.stages.size());
  for (const Stage &stage : model.stages)
    if (model.combinations.empty())
      rows.push_back({stage.name, model.sum_of(stage.loading.held), model.sum_of(stage.loading.growing)});
  page.table({"Stage", "Held", "Times the load factor"}, rows);
}

void add_reactions(Page &page, const Model &model, const LowerBound &bound)
{
  if (model.supports.empty())
    return;
  page.heading("Reactions at collapse");
  page.paragraph(
    fmt::format("Of the safe stress field, at the load factor {}. A moment is about the middle of its support. Where "
                "the supports are redundant, other reactions may be as safe.",
                digits(bound.load_factor(), Rounding::down)));
  add_reaction_table(page, model, bound.certificate.reactions);
}

void add_reaction_table(Page &page, const Model &model, const Reactions &reactions)
{
  const DisplayUnits units(model);
  std::vector<Page::Row> rows;
  for (SupportIndex s = 0; s < reactions.size(); ++s)
    rows.push_back({model.supports[s].name, kind_of(model.supports[s]),
                    in_tenths(model, reactions[s].force / units.force.size),
                    in_tenths(model, reactions[s].moment / units.moment.size, true)});
  page.table({"Support", "Type", head("Force", units.force), head("Moment", units.moment)}, rows);
}

void add_certificates(Page &page, const Bracket &bracket, const DisplayUnits &units)
{
  const auto small = [](const double value) { return value > 0 ? fmt::format("{:.1e}", value) : "0"; };
  const auto work = [&units](const double value) { return units.work.number(value * units.length.size, 6); };
  std::vector<Page::Row> rows;
  if (const std::optional<LowerBound> &lower = bracket.lower)
  {
    const std::string field = fmt::format("Stress field, {} cells", lower->field.mesh.n_cells());
    rows = {{field, "forces out of balance, over the load", small(lower->certificate.equilibrium_residual),
             small(LowerCertificate::largest_residual)},
            {"", "stress beyond yield, over the strength", small(lower->certificate.yield_excess),
             small(LowerCertificate::largest_excess)},
            {"", "tension allowed in concrete that has no tensile strength, over fc",
             small(lower->field.tension_allowance), ""}};
  }
  if (const std::optional<UpperBound> &upper = bracket.upper)
    rows.insert(rows.end(),
                {{fmt::format("Mechanism, {} cells", upper->mechanism.mesh.n_cells()),
                  "motion that the supports forbid, over the largest", small(upper->certificate.support_violation),
                  small(UpperCertificate::largest_violation)},
                 {"", head("dissipation D for a largest motion of 1 " + units.length.name, units.work),
                  work(upper->certificate.dissipation), ""},
                 {"", head("work H of the held loads", units.work), work(upper->certificate.held_work), ""},
                 {"", head("work G of the growing loads", units.work), work(upper->certificate.growing_work), ""},
                 {"", "upper bound (D − H) / G", digits(upper->load_factor(), Rounding::up), ""}});
  if (rows.empty())
    return;
  page.heading("Certificates");
  page.paragraph(
    "Each bound is checked against its theorem by code that shares nothing with the solver. A field that fails its "
    "check is not reported.");
  page.table({"Proof", "Check", "Found", "Limit"}, rows);
}

void add_assumptions(Page &page, const Model *model)
{
  std::vector<std::string> items = {
    "Ductility: steel and concrete deform at their strength for as long as the stresses need to redistribute. That "
    "takes minimum reinforcement and ductile steel. The bounds know no limit on strain; the check of ductility looks "
    "at that of the steel.",
    "Effective strength: concrete crushes at fc = ν times its cylinder strength. The bounds are exact statements about "
    "that model, and are as true of the structure as ν is.",
    "Bond: smeared steel is perfectly bonded and anchored up to the edges. Bars have the bond that their table gives. "
    "Force passes between bars only through concrete, unless they are coupled. Splitting is not checked.",
    "Small displacements: the bounds hold on the undeformed shape, and panels carry forces in their planes only. The "
    "check of "
    "stability takes each panel as held at the ends of its buckling length. Compressed bars do not buckle."};
  items.emplace_back("The loads are static and grow once. Fatigue and load reversals are not checked.");
  items.emplace_back(
    model != nullptr && !model->service_states.empty()
      ? "Crack widths and deflections are estimates from a model, and no bounds. They have not been "
        "compared with measurements, and know only the shrinkage and temperature that are loads. A limit is "
        "judged on the width at the surface, by the code's formula."
      : "Cracks and deflections in service are not checked.");
  if (model != nullptr && model->follows_strain())
    items.emplace_back(
      "The field of ν comes from a numerical load path, which is no bound. The bounds hold for that field.");
  if (model != nullptr && model->analysis.partial_factors.concrete == 1 && model->analysis.partial_factors.steel == 1)
    items.emplace_back("No partial factors are applied to the given strengths.");
  if (model != nullptr && model->code)
    items.emplace_back(
      "The code's formulas are taken from public implementations and summaries, not from the printed standard. The "
      "cover is not checked for durability or fire.");
  page.heading("Assumptions");
  page.list(items);
}
}
