#include <traglast/materials/modified_coulomb.h>
#include <traglast/members/bond_input.h>
#include <traglast/members/builder.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
void add_layer(Truss::Web &web, const SteelLayer &layer, const double axis_angle)
{
  constexpr double parallel = 1e-9;
  constexpr double half_turn = dealii::numbers::PI;
  const double degree = layer.ratio * layer.steel.yield_strength / web.fc;
  const double angle = layer.angle - axis_angle - half_turn * std::floor((layer.angle - axis_angle) / half_turn);
  if (std::abs(std::sin(2 * angle)) < parallel)
  {
    const bool is_along = std::abs(std::sin(angle)) < parallel;
    Truss::SteelDegrees &degrees = is_along ? web.along : web.across;
    (is_along ? web.layers_along : web.layers_across).push_back(layer);
    degrees.tension += degree;
    degrees.compression += layer.steel.takes_compression ? degree : 0;
  }
  else if (web.skew_degree == 0 || std::abs(angle - web.skew_angle) < parallel)
  {
    web.skew_degree += degree;
    web.skew_angle = angle;
  }
  else
    web.has_more_skew_layers = web.has_more_skew_layers || degree > 0;
}
}

void declare_stringers(dealii::ParameterHandler &parameters, const std::string &where)
{
  declare(parameters, "Top stringer", "", "The yield force" + where + ", or 0. Required.");
  declare(parameters, "Bottom stringer", "", "The same. Required.");
}

Outline rectangle(const double left, const double bottom, const double right, const double top)
{
  return {space_vector(left, bottom), space_vector(right, bottom), space_vector(right, top), space_vector(left, top)};
}

namespace
{
/// Those of all types. Each type declares its own beside its builder.
void declare_member(dealii::ParameterHandler &parameters)
{
  declare(parameters, "Type", "", "Each has parameters of its own, listed below. Required.");
  declare(parameters, "Thickness", "", "Required.");
  declare(parameters, "Yield strength", "500 MPa", "Of the member's bars and stringers.");
  declare(parameters, "Ductility class", "",
          "Of those: `A`, `B` or `C`. If not given, that of their grade, or B is assumed.");
  declare(parameters, "Cases", "automatic",
          "The load cases of its actions, such as `Line load: dead; Point load: crane`. The others are `live`.");
  for (const DeclaredParameter &own : {buckling_length_parameter(), member_kind_parameter()})
    declare(parameters, own.name, own.value, own.documentation);
}

[[maybe_unused]] const bool has_member_parameters = register_parameters("Member", declare_member);
}

MemberBuilder::MemberBuilder(SectionReader &reader, Section &input, Faults &faults, const MemberSetting &setting)
  : reader(reader),
    partial_factors(setting.partial_factors),
    thickness(read_length(reader, "Thickness")),
    yield_strength(given_yield_strength() > 0 ? given_yield_strength() / partial_factors.steel : 1),
    input(input),
    faults(faults),
    setting(setting)
{
  std::vector<std::string> pairs;
  if (!reader.is("Cases", "automatic"))
    boost::split(pairs, reader.text("Cases"), boost::is_any_of(";,"));
  for (const std::string &pair : pairs)
    if (const std::size_t colon = pair.find(':'); colon != std::string::npos)
      given_cases[boost::to_lower_copy(boost::trim_copy(pair.substr(0, colon)))] =
        boost::trim_copy(pair.substr(colon + 1));
    else
      reader.refuse("Cases", "takes pairs such as 'Line load: dead', joined by ';'");
}

BarSizes MemberBuilder::steel(const std::string &parameter)
{
  if (!names_bars(reader.text(parameter)))
    return {reader.quantity(parameter, Dimension::area, Range::not_negative), 0};
  const BarSizes sizes = read_bar_sizes(reader, parameter, false);
  diameters[parameter] = sizes.diameter;
  return sizes;
}

MemberBuilder::Bond MemberBuilder::bond(const std::string &bond_parameter, const std::string &parameter,
                                        const BarSizes &sizes, const bool is_poor, const double own_thickness)
{
  const BondInput given = read_bond(reader, bond_parameter, sizes.diameter, setting.code);
  if ((given.code != nullptr || given.strength > 0) && sizes.area > 0 && sizes.diameter == 0)
    reader.refuse(bond_parameter, fmt::format("needs the bars' surface; give '{}' as in '4 x 25 mm'", parameter));
  const double perimeter = sizes.diameter > 0 ? 4 * sizes.area / sizes.diameter : 0;
  if (given.strength)
    return {
      *given.strength / partial_factors.concrete * perimeter, 0, {{"Bond strength", fmt::to_string(*given.strength)}}};
  if (given.code == nullptr || sizes.diameter == 0)
    return {std::nullopt, 0, {{"Bond strength", "perfect"}}};
  const Material *material = material_named("web");
  const BondedBar bar = {sizes.diameter,
                         given_yield_strength(),
                         material != nullptr ? material->cylinder_strength.value_or(1) : 1,
                         is_poor,
                         side_cover_in(own_thickness, sizes.area, sizes.diameter),
                         read_surface(reader, sizes, given_yield_strength())};
  return {given.code->bond_strength(bar) / partial_factors.concrete * perimeter,
          given.code->least_anchorage(sizes.diameter, false),
          {{"Bond strength", given.code->name},
           {"Bond conditions", is_poor ? "poor" : "good"},
           {"Surface", name_of(bar.surface)}}};
}

double MemberBuilder::action(const std::string &parameter, const Dimension dimension, const LoadCase &usual_case)
{
  const std::string key = boost::to_lower_copy(parameter);
  const LoadCase load_case = setting.own_cases.count(key) > 0 ? LoadCase(key)
                             : given_cases.count(key) > 0     ? LoadCase(given_cases[key])
                                                              : usual_case;
  given_cases.erase(key);
  member.actions.push_back({parameter, reader.quantity(parameter, dimension, Range::any), load_case});
  if (member.actions.back().value == 0 && setting.own_cases.count(key) > 0)
    reader.refuse(parameter, "is zero, but the 'Interaction' scales it; give it a value");
  return member.actions.back().value;
}

const Material *MemberBuilder::material_named(const std::string &name) const
{
  for (const Material &material : setting.materials)
    if (boost::iequals(material.name, name))
      return &material;
  return nullptr;
}

Section *MemberBuilder::section_of_material(const std::string &name) const
{
  for (Section &section : input.children)
    if (boost::iequals(section.heading, "Material " + name))
      return &section;
  return nullptr;
}

Truss::Web MemberBuilder::web(const std::string &material, const double web_thickness, const double axis_angle,
                              const std::string &parameter)
{
  Truss::Web web;
  web.thickness = web_thickness;
  web.fc = 1;
  if (section_of_material(material) == nullptr)
    reader.refuse(parameter, fmt::format("needs a 'subsection Material {}'", material));
  if (material_named(material) == nullptr)
    return web;
  Material read = *material_named(material);
  if (dynamic_cast<const ModifiedCoulomb *>(read.concrete.get()) == nullptr)
    member.objection = "it holds for Coulomb's concrete, not for this material model";
  if (read.unit_weight > 0)
    member.objection = "it holds without self-weight";
  read.apply(partial_factors);
  web.cylinder_strength = read.cylinder_strength.value_or(read.concrete->strength());
  web.partial_factor = partial_factors.concrete;
  web.steel_partial_factor = partial_factors.steel;
  web.fc = read.concrete->dissipation(-dyad(0));
  const double k = 1 / read.concrete->sliding_ratio().value_or(1);
  web.concrete = {read.concrete->dissipation(dyad(0)) / web.fc, std::asin((k - 1) / (k + 1))};
  for (const SteelLayer &layer : read.membrane(web_thickness).layers)
    add_layer(web, layer, axis_angle);
  return web;
}

void MemberBuilder::add_thickened_material(const std::string &name, const double new_thickness)
{
  const Material *web = material_named("web");
  Section copy = web != nullptr ? *section_of_material("web")
                                : part("", {{"Concrete strength", "1"}, {"Effectiveness factor", "1"}}, "Type");
  copy.heading = "Material " + name;
  for (std::size_t l = 0; web != nullptr && l < web->reinforcement.size(); ++l)
    if (const Reinforcement &steel = web->reinforcement[l]; !steel.area_per_length)
      copy.children[l].set("Ratio", fmt::format("{} %", 100 * steel.layer.ratio * thickness / new_thickness));
  member.parts.push_back(copy);
}

Section MemberBuilder::part(const std::string &heading, const Settings &settings, const std::string &parameter) const
{
  Section section{heading, reader.location_of(parameter), {}, {}};
  for (const auto &[name, value] : settings)
    section.set(name, value);
  return section;
}

Section &MemberBuilder::add_panel(const std::string &name, const Outline &outline, const double panel_thickness,
                                  const std::string &material)
{
  return member.parts.emplace_back(part("Panel " + name,
                                        {{"Outline", text_of(outline)},
                                         {"Thickness", fmt::format("{} mm", panel_thickness)},
                                         {"Material", material},
                                         {"Buckling length", reader.text("Buckling length")},
                                         {"Kind", reader.text("Kind")}},
                                        "Type"));
}

void MemberBuilder::guide_mesh(const std::vector<Truss::StrutEdge> &edges)
{
  for (const Truss::StrutEdge &edge : edges)
    for (std::size_t i = 1; i < edge.size(); ++i)
      member.strut_edges.push_back(
        {space_vector(edge[i - 1][0], edge[i - 1][1]), space_vector(edge[i][0], edge[i][1])});
}

void MemberBuilder::add_support(const std::string &name, const Path &line, const std::string &type, Settings more)
{
  more.insert(more.begin(), {{"Line", text_of(line)}, {"Type", type}});
  member.parts.push_back(part("Support " + name, more, "Type"));
}

void MemberBuilder::add_bar(const std::string &name, const Path &path, const double area, const std::string &parameter,
                            Settings more)
{
  more.insert(more.begin(), {{"Path", text_of(path)},
                             {"Area", fmt::to_string(area)},
                             {"Yield strength", fmt::to_string(given_yield_strength())}});
  if (diameters[parameter] > 0)
    more.emplace_back("Diameter", fmt::format("{} mm", diameters[parameter]));
  if (reader.has("Ductility class"))
    more.emplace_back("Ductility class", reader.text("Ductility class"));
  if (area > 0 && given_yield_strength() == 0)
    reader.refuse("Yield strength", "must be above zero, since the member has bars");
  if (area > 0)
    member.parts.push_back(part("Bar " + name, more, parameter));
}

void MemberBuilder::add_load(const std::string &action_name, const Path &line, Settings settings,
                             const std::string &name)
{
  for (const Member::Action &known : member.actions)
    if (known.name == action_name && known.value != 0)
    {
      settings.insert(settings.begin(), {{"Line", text_of(line)}, {"Case", known.load_case.spelling()}});
      member.parts.push_back(
        part("Load " + (name.empty() ? boost::to_lower_copy(action_name) : name), settings, action_name));
    }
}

void MemberBuilder::add_model(const std::string &name, const Truss::Kind kind,
                              std::function<Truss::Verdict(const Actions &)> judge)
{
  member.models.push_back({name, kind, std::move(judge)});
}

void MemberBuilder::add_codes(const std::function<Truss::Verdict(const DesignCode &, const Actions &)> &judge)
{
  for (const DesignCode *code : design_codes())
    member.models.push_back({code->name, Truss::Kind::code,
                             [judge, code](const Actions &actions)
                             {
                               Truss::Verdict verdict = judge(*code, actions);
                               verdict.is_exact = false;
                               return verdict;
                             },
                             true});
}

double MemberBuilder::end_cover() const
{
  const Material *web = material_named("web");
  return setting.code && web != nullptr ? web->cover.value_or(0) : 0;
}

MemberBuilder::Settings MemberBuilder::narrow_plate()
{
  std::optional<NarrowPlate> plate;
  narrow_plate_form().read(reader, plate);
  if (!plate || plate->width >= thickness)
    return {};
  weaken();
  return {{"Plate width", fmt::format("{} mm", plate->width)}, {"Confinement", fmt::to_string(plate->is_confined)}};
}

std::string MemberBuilder::text_of(const SpaceVector &vector) const
{
  return fmt::format(in_space ? "{},{},{}" : "{},{}", vector[0] + 0.0, vector[1] + 0.0, vector[2] + 0.0);
}

std::string MemberBuilder::text_of(const Path &path) const
{
  std::string text;
  for (const SpaceVector &point : path)
    text += (text.empty() ? "" : "; ") + text_of(point);
  return text;
}

Member MemberBuilder::finish()
{
  std::vector<std::string> names;
  names.reserve(member.actions.size());
  for (const Member::Action &known : member.actions)
    names.push_back(known.name);
  for (const auto &[name, load_case] : given_cases)
    reader.refuse("Cases",
                  fmt::format("names '{}', which is no action of this member; {}", name, suggest(name, names)));
  if (faults.empty() &&
      std::all_of(member.actions.begin(), member.actions.end(),
                  [](const Member::Action &known) { return known.value == 0; }) &&
      input.child("Load") == nullptr && member.objection.empty())
    reader.refuse("Type", fmt::format("has no load; set '{}'", fmt::join(names, "' or '")));
  for (const Section &own : member.parts)
    for (const Section &given : input.children)
      if (boost::iequals(own.heading, given.heading))
        faults.add(given.location, fmt::format("the member has a '{}' of its own; rename this one", given.heading));
  faults.refuse_if_any();
  reader.record_values();
  member.doubts = faults.doubts;

  member.is_strengthened =
    input.child("Bar") != nullptr || input.child("Support") != nullptr || input.child("Diaphragm") != nullptr;
  if (input.child("Joint") != nullptr)
    member.weakness = "it holds for concrete without joints";
  if (input.child("Load") != nullptr || input.child("Panel") != nullptr)
    member.objection = "the file adds loads or panels to the member";
  return std::move(member);
}
}
