#include <traglast/input/read_parts.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
struct TrussMemberInput
{
  PointReader &space;
  std::vector<Segment> axes = {};
  std::optional<double> width = {};
};

void read_axes(const Given given, TrussMemberInput &in)
{
  in.axes = segments_of(in.space.points(given, 2));
  if (std::any_of(in.axes.begin(), in.axes.end(), [](const Segment &axis) { return axis.length() == 0; }))
    given.refuse("has the same point twice in a row");
}

const Form<TrussMemberInput> strut_form =
  Form<TrussMemberInput>()
    .add("Path", "", "Two or more nodes. Required.", read_axes)
    .add("Width", "automatic", "Automatic: as wide as its force needs, if the concrete has room.",
         [](Given given, TrussMemberInput &in) { in.width = given.quantity_unless("automatic", Dimension::length); })
    .of_kind("Strut");

const Form<TrussMemberInput> tie_form =
  Form<TrussMemberInput>()
    .add("Path", "", "Two or more nodes. Required.", read_axes)
    .add("Width", "none", "Of the band whose layers and parallel bars count. None: only the bars on its line.",
         [](Given given, TrussMemberInput &in) { in.width = given.quantity_unless("none", Dimension::length); })
    .of_kind("Tie");
}

void read_truss(Section &section, PointReader &space, Faults &faults)
{
  const SectionReader reader(section, "Truss", faults);
  DrawnTruss &truss = space.model.trusses.emplace_back(DrawnTruss{reader.name(), {}});
  for (const bool is_strut : {true, false})
    for (Section *child : reader.children(is_strut ? "Strut" : "Tie"))
    {
      const TrussMemberInput in = (is_strut ? strut_form : tie_form).read(*child, faults, {space});
      for (const Segment &axis : in.axes)
        truss.members.push_back({child->name(), axis, is_strut, in.width});
    }
  constexpr std::size_t most_members = 5000;
  if (section.children.empty() || truss.members.size() > most_members)
    faults.add(
      section.location,
      fmt::format("'Truss {}' needs from 1 to {} members, each in a 'subsection Strut NAME' or 'subsection Tie NAME'",
                  truss.name, most_members));
}
}
