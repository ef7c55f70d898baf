#include <traglast/codes/member_checks.h>
#include <traglast/members/bar_layers.h>

#include <fmt/format.h>

// The two members that are a web between rigid ends.

namespace Traglast
{
namespace
{
using SpanActionsOf = std::function<Truss::SpanActions(const Actions &)>;

void add_span_models(MemberBuilder &builder, const Truss::ShearSpan &span, const SpanActionsOf &actions_of,
                     const bool is_wall, const std::optional<double> bond = {})
{
  using Truss::Kind;
  const auto add = [&](const std::string &name, const Kind kind,
                       Truss::Verdict (*judge)(const Truss::ShearSpan &, const Truss::SpanActions &))
  { builder.add_model(name, kind, [=](const Actions &actions) { return judge(span, actions_of(actions)); }); };
  add("Direct strut (Marti 1979)", Kind::lower, Truss::judge_single_strut);
  for (const std::pair<const char *, Truss::AngleLimits> &truss :
       {std::pair("Moment-shear interaction (Thürlimann 1979)", Truss::any_angle),
        {"Variable-angle truss (Thürlimann 1979)", {}},
        {"45-degree truss (Ritter 1899)", Truss::forty_five_degrees}})
    builder.add_model(
      truss.first, Kind::lower,
      [=](const Actions &actions)
      {
        // The stringers take the web's shear flow by their bond.
        const bool slips = bond && std::abs(actions_of(actions).shear) > *bond * span.lever_arm;
        Truss::Verdict verdict = judge_parallel_struts(span, actions_of(actions), truss.second);
        return slips && verdict.is_carried ? Truss::Verdict{false, "the bond of the boundary steel"} : verdict;
      });
  add("N-V diagram (Marti 1979)", Kind::upper, Truss::judge_diagonal_slip);
  add("N-M diagram (Marti 1979)", Kind::upper, Truss::judge_end_hinges);
  builder.add_codes([=, steel = builder.yield_strength > 1 ? builder.yield_strength : 500](const DesignCode &code,
                                                                                           const Actions &actions)
                    { return Truss::judge_code_span(code, span, actions_of(actions), steel, is_wall); });
}

/// The steel of a boundary element that the web's steel does not already give.
double boundary_bar_area(MemberBuilder &builder, const double area, const double length, const double thickness,
                         const Truss::Web &web)
{
  const double ratio = read_ratio(builder.reader, "Boundary ratio");
  if (area > 0 && ratio > 0)
    builder.reader.refuse("Boundary ratio", "cannot stand beside 'Boundary steel'; keep one");
  if (ratio > 0 && length == 0)
    builder.reader.refuse("Boundary ratio", "needs a 'Boundary length'");
  return std::max(area,
                  length * (ratio * thickness - web.along.tension * web.crushing_flow() / builder.yield_strength));
}

void build_stringer_beam(MemberBuilder &builder)
{
  const double a = builder.length("Shear span");
  const double h = builder.length("Lever arm");
  const Truss::ShearSpan span = {builder.web("web", builder.thickness, 0),
                                 a,
                                 h,
                                 h,
                                 {builder.yield_force("Top stringer"), builder.yield_force("Bottom stringer")}};
  const double shear = builder.action("Shear force", Dimension::force);
  const double axial = builder.action("Axial force", Dimension::force);
  const double moment = builder.action("Bending moment", Dimension::moment);

  const Outline corners = rectangle(0, 0, a, h);
  const Path end = {corners[1], corners[2]};
  builder.add_panel("wall", corners, builder.thickness);
  builder.add_bar("top", {corners[3], corners[2]}, span.bars[0] / builder.yield_strength, "Top stringer");
  builder.add_bar("bottom", {corners[0], corners[1]}, span.bars[1] / builder.yield_strength, "Bottom stringer");
  builder.add_support("left", {corners[0], corners[3]}, "fixed");
  builder.add_load_on_plate(
    "Shear force", end,
    {{"Force", builder.text_of(space_vector(0, -shear))}, {"At", builder.text_of(space_vector(a / 2, h / 2))}});
  builder.add_load_on_plate("Axial force", end, {{"Force", builder.text_of(space_vector(axial, 0))}});
  builder.add_load_on_plate("Bending moment", end, {{"Moment", fmt::to_string(moment)}});

  const SpanActionsOf actions_of = [](const Actions &actions) -> Truss::SpanActions {
    return {actions.at("Shear force"), actions.at("Axial force"), actions.at("Bending moment")};
  };
  builder.add_model("Stringer beam (Jensen 1979)", Truss::Kind::lower,
                    [=](const Actions &actions) { return judge_stringer_beam(span, actions_of(actions)); });
  if (span.web.concrete.tensile_ratio > 0)
    builder.add_model("Tensile strength (Jensen 1979)", Truss::Kind::upper,
                      [=](const Actions &actions) { return judge_tensile_web(span, actions_of(actions)); });
  add_span_models(builder, span, actions_of, false);
}

void build_shear_wall(MemberBuilder &builder)
{
  SectionReader &reader = builder.reader;
  const double length = builder.length("Length");
  const double height = builder.length("Height");
  const double edge = reader.quantity("Boundary length", Dimension::length, Range::not_negative);
  const double edge_thickness =
    reader.quantity_unless("Boundary thickness", "automatic", Dimension::length, Range::not_negative)
      .value_or(builder.thickness);
  const std::optional<double> span_ratio = reader.quantity_unless("Shear span ratio", "automatic", Dimension::number);
  const double load_height = reader.quantity_unless("Load height", "automatic", Dimension::length, Range::any)
                               .value_or(span_ratio ? *span_ratio * length : height);
  if (span_ratio && !reader.is("Load height", "automatic"))
    reader.refuse("Shear span ratio", "cannot stand beside 'Load height'; keep one");
  if (2 * edge >= length && reader.has("Length"))
    reader.refuse("Boundary length", "leaves no web between the two elements");
  if (edge > 0 && edge_thickness == 0)
    reader.refuse("Boundary thickness", "must be above zero");
  // Tables round the thickness of one wall differently in two columns.
  constexpr double rounding = 1.01;
  if (edge == 0 && edge_thickness > rounding * builder.thickness)
    reader.refuse("Boundary thickness", "needs a 'Boundary length'");
  const Truss::Web web = builder.web("web", builder.thickness, Truss::right_angle);
  BarSizes bars = builder.steel("Boundary steel");
  const double area = bars.area = boundary_bar_area(builder, bars.area, edge, edge_thickness, web);
  const MemberBuilder::Bond bond =
    builder.bond("Bond strength", "Boundary steel", bars, false, edge > 0 ? edge_thickness : builder.thickness);
  const double shear = builder.action("Shear force", Dimension::force);
  const double axial = builder.action("Axial force", Dimension::force, LoadCase::dead());
  const double moment = builder.action("Bending moment", Dimension::moment);

  const Outline corners = rectangle(0, 0, length, height);
  const Path top = {corners[3], corners[2]};
  const bool has_regions = edge > 0 && edge_thickness > 0 && edge_thickness != builder.thickness;
  if (has_regions && edge_thickness < builder.thickness)
    builder.weaken();
  if (has_regions)
    builder.add_thickened_material("boundary", edge_thickness);
  Section &panel = builder.add_panel("wall", corners, builder.thickness);
  const std::array<std::pair<std::string, double>, 2> sides = {{{"left", 0}, {"right", length - edge}}};
  for (const auto &[name, x] : sides)
    if (has_regions)
      panel.children.push_back(builder.part("Region " + name,
                                            {{"Outline", builder.text_of(rectangle(x, 0, x + edge, height))},
                                             {"Thickness", fmt::to_string(edge_thickness)},
                                             {"Material", "boundary"}},
                                            "Boundary length"));
  for (const auto &[name, x] : sides)
    builder.add_bar(name, {space_vector(x + edge / 2, 0), space_vector(x + edge / 2, height)}, area, "Boundary steel",
                    bond.settings);
  const auto thickness_at = [&](const double x)
  { return x < edge || x > length - edge ? edge_thickness : builder.thickness; };
  if (add_bar_layers(builder, length, height, thickness_at))
    builder.object("it holds without 'Bar layers'");
  builder.add_support("base", {corners[0], corners[1]}, "fixed");
  builder.add_load_on_plate("Shear force", top,
                            {{"Force", builder.text_of(space_vector(shear, 0))},
                             {"At", builder.text_of(space_vector(length / 2, load_height))}});
  builder.add_load_on_plate("Axial force", top, {{"Force", builder.text_of(space_vector(0, axial))}});
  builder.add_load_on_plate("Bending moment", top, {{"Moment", fmt::to_string(-moment)}});

  const double bar = area * builder.yield_strength;
  const Truss::ShearSpan span = {
    web, height, length, length - edge, {bar, bar}, web.fc * edge * std::max(edge_thickness - builder.thickness, 0.0)};
  builder.guide_mesh(Truss::edges_of_single_strut(span, {shear, axial, moment + shear * (load_height - height / 2)}));
  add_span_models(
    builder, span,
    [=](const Actions &actions) -> Truss::SpanActions
    {
      return {actions.at("Shear force"), actions.at("Axial force"),
              actions.at("Bending moment") + actions.at("Shear force") * (load_height - height / 2)};
    },
    true, area > 0 ? bond.per_length : std::nullopt);
}

void declare_stringer_beam(dealii::ParameterHandler &parameters)
{
  declare(parameters, "Shear span", "", "From the clamp to the rigid end. Required.");
  declare(parameters, "Lever arm", "", "The height of the web. Required.");
  declare_stringers(parameters, "");
  declare(parameters, "Shear force", "0", "Downwards, at mid-length.");
  declare(parameters, "Axial force", "0", "Tension is positive.");
  declare(parameters, "Bending moment", "0", "At mid-length; sagging is positive.");
}

void declare_shear_wall(dealii::ParameterHandler &parameters)
{
  declare(parameters, "Length", "", "With the boundary elements. Required.");
  declare(parameters, "Height", "", "Required.");
  declare(parameters, "Boundary length", "0", "Of the element at each end, in the wall's plane.");
  declare(parameters, "Boundary thickness", "automatic", "Automatic: the wall's.");
  declare(parameters, "Boundary steel", "0",
          "In the middle of each element, besides the web's steel: an area, or bars such as `4 x 25 mm`.");
  declare(parameters, "Boundary ratio", "0", "Instead: all vertical steel in an element, over its area.");
  declare(parameters, "Bond strength", "", "Of the boundary steel and the layers, as that of a `Bar`.");
  declare(parameters, "Shear force", "0", "Along x.");
  declare(parameters, "Load height", "automatic", "Of the shear force above the base. Automatic: the wall's height.");
  declare(parameters, "Shear span ratio", "automatic", "Instead: that height over the wall's length.");
  declare(parameters, "Axial force", "0", "Tension is positive. Its case is `dead`.");
  declare(parameters, "Bending moment", "0", "On the top, in the sense in which the shear force overturns.");
  declare_bar_layers(parameters);
}
}

const MemberType stringer_beam_type = {
  {"stringer beam"},
  "A web between two stringers, clamped at x = 0, with a rigid plate at its other end.",
  declare_stringer_beam,
  build_stringer_beam};
const MemberType shear_wall_type = {
  {"shear wall"}, "A wall on a fixed base, under a rigid slab.", declare_shear_wall, build_shear_wall};
}
