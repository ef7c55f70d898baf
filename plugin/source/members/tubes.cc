#include <traglast/codes/member_checks.h>
#include <traglast/members/builder.h>
#include <traglast/model/polygons.h>
#include <traglast/truss/tube.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
/// A corner, and the wall from it to the next.
struct TubeSide
{
  double y;
  double z;
  double stringer;
  std::string stringer_name;
  std::string wall_name;
  double thickness;
  std::string material = "web";
};

Truss::TubeActions tube_actions(const Actions &actions)
{
  return {actions.at("Torque"),      actions.at("Bending moment"), actions.at("Shear force"),
          actions.at("Axial force"), actions.at("Lateral moment"), actions.at("Lateral force")};
}

void add_tube_loads(MemberBuilder &builder, const Path &ring, const double length)
{
  const SpaceVector middle = centroid_of(ring) - space_vector(length / 2, 0, 0);
  for (const auto &[name, axis] : {std::pair("Torque", space_vector(1, 0, 0)),
                                   {"Bending moment", space_vector(0, -1, 0)},
                                   {"Lateral moment", space_vector(0, 0, 1)}})
  {
    const double moment = builder.action(name, Dimension::moment);
    builder.add_load_on_plate(name, ring, {{"Moment", builder.text_of(moment * axis)}});
  }
  for (const auto &[name, axis] : {std::pair("Axial force", space_vector(1, 0, 0)),
                                   {"Shear force", space_vector(0, 0, -1)},
                                   {"Lateral force", space_vector(0, 1, 0)}})
  {
    const double force = builder.action(name, Dimension::force);
    builder.add_load_on_plate(name, ring, {{"Force", builder.text_of(force * axis)}, {"At", builder.text_of(middle)}});
  }
}

void add_tube_models(MemberBuilder &builder, const Truss::Tube &tube, const std::string &objection_to_mechanisms)
{
  for (const std::pair<const char *, Truss::AngleLimits> &truss :
       {std::pair("Space truss (Müller 1976, Clyde 1979)", Truss::any_angle),
        {"Variable-angle space truss (Thürlimann 1979)", {}},
        {"45-degree space truss (Rausch 1929)", Truss::forty_five_degrees}})
    builder.add_model(truss.first, Truss::Kind::lower,
                      [=](const Actions &actions)
                      { return judge_space_truss(tube, tube_actions(actions), truss.second); });
  const auto add =
    [&](const std::string &name, Truss::Verdict (*judge)(const Truss::Tube &, const Truss::TubeActions &))
  {
    builder.add_model(name, Truss::Kind::upper,
                      [=](const Actions &actions)
                      {
                        return objection_to_mechanisms.empty() ? judge(tube, tube_actions(actions))
                                                               : Truss::Verdict{false, "", objection_to_mechanisms};
                      });
  };
  add("Two cracks (Müller 1976)", Truss::judge_two_cracks);
  add("Web crushing (Nielsen and Bræstrup 1975)", Truss::judge_slip_lines);
}

void build_from_sides(MemberBuilder &builder, const std::vector<TubeSide> &sides)
{
  builder.in_space = true;
  Truss::Tube tube{{}, builder.length("Length")};
  const auto corner = [&sides](const std::size_t i, const double x)
  { return space_vector(x, sides[i % sides.size()].y, sides[i % sides.size()].z); };
  std::string objection;
  std::vector<Truss::Web> webs;
  std::array<Path, 2> rings;
  for (std::size_t i = 0; i < sides.size(); ++i)
  {
    const TubeSide &side = sides[i];
    const Truss::Web web =
      builder.web(side.material, side.thickness, 0, side.material == "web" ? "Type" : "Flange material");
    tube.walls.push_back({side.y, side.z, side.stringer, side.thickness, web.fc, web.across.tension, web.along});
    webs.push_back(web);
    objection = std::max(objection, web.objection_to_mechanisms());
    builder.add_panel(side.wall_name,
                      {corner(i, 0), corner(i, tube.length), corner(i + 1, tube.length), corner(i + 1, 0)},
                      side.thickness, side.material);
  }
  for (std::size_t i = 0; i <= sides.size(); ++i)
  {
    rings[0].push_back(corner(i, 0));
    rings[1].push_back(corner(i, tube.length));
    if (i < sides.size())
      builder.add_bar(sides[i].stringer_name, {corner(i, 0), corner(i, tube.length)},
                      sides[i].stringer / builder.yield_strength, "Type");
  }
  builder.add_support("clamp", rings[0], "fixed");
  add_tube_loads(builder, rings[1], tube.length);
  add_tube_models(builder, tube, objection);
  builder.add_codes(
    [tube, webs, steel = builder.yield_strength * builder.partial_factors.steel](const DesignCode &code,
                                                                                 const Actions &actions)
    {
      Truss::Tube own = tube;
      const bool is_twisted = actions.at("Torque") != 0;
      for (std::size_t i = 0; i < webs.size(); ++i)
      {
        const Truss::Web web = Truss::tube_web_by(code, webs[i], is_twisted);
        if (is_twisted)
          own.walls[i].stringer *= std::min(1.0, code.shear_steel / steel);
        own.walls[i].fc = web.fc;
        own.walls[i].stirrup_degree = web.across.tension;
        own.walls[i].along = web.along;
      }
      return judge_space_truss(own, tube_actions(actions), {1, code.largest_cotangent});
    });
}

/// Nothing after a fault.
Outline read_tube_section(SectionReader &reader)
{
  constexpr std::size_t most_corners = 24;
  Outline corners;
  for (const std::vector<double> &row : reader.table("Section", Dimension::length))
    if (row.size() == 2)
      corners.push_back(space_vector(row[0], row[1]));
    else
      reader.refuse("Section", "takes points 'y,z', joined by ';'");
  if (corners.size() > 1 && corners.front() == corners.back())
    corners.pop_back();
  if (corners.size() < 3 || corners.size() > most_corners || !is_simple(corners, Frame()))
  {
    reader.refuse("Section", fmt::format("needs from 3 to {} corners, in order around a cell", most_corners));
    return {};
  }
  const std::vector<Segment> walls = sides_of(corners);
  for (std::size_t i = 0; i < walls.size(); ++i)
    if (!(cross(walls[i].tangent(), walls[(i + 1) % walls.size()].tangent()).norm() > 1e-3))
      reader.refuse("Section", fmt::format("has no corner at its point {}; leave it out", (i + 1) % walls.size() + 1));
  return corners;
}

void build_box_girder(MemberBuilder &builder)
{
  const double y = builder.length("Width") / 2;
  const double z = builder.length("Height") / 2;
  const double top = builder.yield_force("Top stringer");
  const double bottom = builder.yield_force("Bottom stringer");
  const double flange =
    builder.reader.quantity_unless("Flange thickness", "automatic", Dimension::length).value_or(builder.thickness);
  const std::string material = builder.reader.text("Flange material");
  build_from_sides(builder, {{-y, -z, bottom, "bottom right", "bottom", flange, material},
                             {y, -z, bottom, "bottom left", "left", builder.thickness},
                             {y, z, top, "top left", "top", flange, material},
                             {-y, z, top, "top right", "right", builder.thickness}});
}

void build_tube(MemberBuilder &builder)
{
  Outline corners = read_tube_section(builder.reader);
  std::vector<double> forces;
  for (const std::vector<double> &row : builder.reader.table("Stringers", Dimension::force))
    for (const double force : row)
      forces.push_back(force / builder.partial_factors.steel);
  if (!corners.empty() &&
      ((forces.size() != 1 && forces.size() != corners.size()) || *std::min_element(forces.begin(), forces.end()) < 0))
    builder.reader.refuse(
      "Stringers", fmt::format("takes one force that is not negative, or {}: one for each corner", corners.size()));
  if (corners.empty())
    corners = rectangle(0, 0, 1, 1);
  forces.resize(corners.size(), forces.empty() ? 0 : forces.front());
  std::vector<TubeSide> sides;
  for (std::size_t i = 0; i < corners.size(); ++i)
    sides.push_back({corners[i][0], corners[i][1], forces[i], fmt::format("corner {}", i + 1),
                     fmt::format("wall {}", i + 1), builder.thickness});
  build_from_sides(builder, sides);
}

void declare_tube_actions(dealii::ParameterHandler &parameters)
{
  declare(parameters, "Torque", "0", "About x.");
  declare(parameters, "Bending moment", "0", "At mid-length; sagging is positive.");
  declare(parameters, "Shear force", "0", "Downwards, at mid-length.");
  declare(parameters, "Axial force", "0", "Tension is positive.");
  declare(parameters, "Lateral moment", "0", "About z, at mid-length.");
  declare(parameters, "Lateral force", "0", "Along y, at mid-length.");
}

void declare_box_girder(dealii::ParameterHandler &parameters)
{
  declare(parameters, "Length", "", "Required.");
  declare(parameters, "Width", "", "Between the middles of the webs. Required.");
  declare(parameters, "Height", "", "Between the middles of the flanges. Required.");
  declare(parameters, "Flange thickness", "automatic", "Automatic: that of the webs.");
  declare(parameters, "Flange material", "web", "The name of a material.");
  declare_stringers(parameters, " in each corner");
  declare_tube_actions(parameters);
}

void declare_tube(dealii::ParameterHandler &parameters)
{
  declare(parameters, "Length", "", "Required.");
  declare(parameters, "Section", "",
          "The corners `y,z` of the walls' middle line. Forces act through its centroid. Required.");
  declare(parameters, "Stringers", "", "The yield force in each corner, or one for all. Required.");
  declare_tube_actions(parameters);
}
}

const MemberType box_girder_type = {
  {"box girder"},
  "Four walls along x, clamped at x = 0, with a rigid plate at the other end. Stirrups have the angle 90.",
  declare_box_girder,
  build_box_girder};
const MemberType tube_type = {
  {"tube", "polygonal tube"}, "The same for any closed section of one cell.", declare_tube, build_tube};
}
