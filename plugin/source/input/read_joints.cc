#include <traglast/input/read_parts.h>

#include <fmt/format.h>

#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
struct JointInput
{
  PointReader &space;
  ConcreteJoint joint = {};
};

void read_joint_surface(const Given given, JointInput &in)
{
  const bool has_numbers = given.reader.has("Cohesion") || given.reader.has("Friction");
  if (has_numbers && given.exists())
    given.refuse("cannot stand beside a 'Cohesion' or a 'Friction'; keep one");
  else if (!has_numbers)
    in.joint.surface =
      given.exists() ? static_cast<JointSurface>(given.choice(names_of_joint_surfaces())) : JointSurface::very_smooth;
}

void read_joint_friction(const Given given, JointInput &in)
{
  constexpr double most_friction = 2;
  in.joint.strength.friction = given.quantity(Dimension::number, Range::not_negative);
  if (in.joint.strength.friction > most_friction)
    given.refuse(fmt::format("is a coefficient, and must be at most {:g}", most_friction));
}

void read_crossing_layers(const Given given, JointInput &in)
{
  const Model &model = in.space.model;
  std::set<std::string> known;
  for (const Material &material : model.materials)
    for (const Reinforcement &layer : material.reinforcement)
      known.insert(boost::to_lower_copy(layer.name));
  // A design adds these.
  std::set<std::string> nets;
  for (const std::string net : {"horizontal", "vertical", "first", "second"})
    if (model.code)
      nets.insert({net, net + " net"});

  std::vector<std::string> words;
  if (!given.is("none") && !given.is("all"))
    boost::split(words, boost::to_lower_copy(given.text()), boost::is_any_of(",;"));
  for (const std::string &word : words)
    if (const std::string &name = *in.joint.crossing_layers.insert(boost::trim_copy(word)).first;
        known.count(name) + known.count(name + " net") == 0 && (nets.count(name) == 0 || known.size() > 1))
      given.refuse(fmt::format("names '{}'; {}", name, suggest(name, {known.begin(), known.end()})));
  if (given.is("all"))
    std::set_union(known.begin(), known.end(), nets.begin(), nets.end(),
                   std::inserter(in.joint.crossing_layers, in.joint.crossing_layers.end()));
}

const Form<JointInput> joint_form =
  Form<JointInput>()
    .add("Line", "",
         "Two or more points: across a panel, between panels, or along a support. It may pass openings. Required.",
         [](Given given, JointInput &in) {
           in.joint = {given.reader.name(), given.location(), in.space.points(given, 2)};
         })
    .add("Surface", "",
         "`very smooth`, `smooth`, `rough` or `indented`, for the values of the code. If not given, very smooth.",
         read_joint_surface)
    .add_optional("Cohesion", "Instead of a surface: the shear stress without any pressure. If not given, 0.",
                  [](Given given, JointInput &in)
                  { in.joint.strength.cohesion = given.quantity(Dimension::stress, Range::not_negative); })
    .add_optional("Friction", "The same: the further shear over the pressure.", read_joint_friction)
    .add("Crossed by", "none",
         "The layers that run through it, joined by commas; or `all`. Bars that cross it always do.",
         read_crossing_layers)
    .add(source_parameter())
    .of_kind("Joint");
}

void read_joint(Section &section, PointReader &space, Faults &faults)
{
  space.model.concrete_joints.push_back(joint_form.read(section, faults, {space}).joint);
}
}
