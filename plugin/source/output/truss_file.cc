#include <traglast/output/files.h>

#include <fmt/format.h>

namespace Traglast
{
Section with_truss(Section input, const Model &model, const DrawnTruss &truss)
{
  Section drawn{"Truss " + truss.name, {}, {}, {}};
  for (const TrussMember &member : truss.members)
  {
    const SpaceVector start = member.axis.start + model.origin;
    const SpaceVector end = member.axis.end + model.origin;
    Section &own =
      drawn.children.emplace_back(Section{(member.is_strut ? "Strut " : "Tie ") + member.name, {}, {}, {}});
    own.set("Path", fmt::format("{:.3f}, {:.3f}; {:.3f}, {:.3f} mm", start[0], start[1], end[0], end[1]));
    if (member.width)
      own.set("Width", fmt::format("{:.0f} mm", *member.width));
  }
  input.children.push_back(drawn);
  set_parameter(input, "Analysis/Methods", "bounds", {});
  return input;
}
}
