#include <traglast/output/files.h>

#include <fmt/format.h>

namespace Traglast
{
Section with_truss(Section input, const Model &model, const DrawnTruss &truss)
{
  const auto text_of = [&model](const SpaceVector &node)
  {
    const SpaceVector point = node + model.origin;
    return fmt::format("{:.3f}, {:.3f}", point[0], point[1]) +
           (model.in_space ? fmt::format(", {:.3f}", point[2]) : "");
  };
  Section drawn{"Truss " + truss.name, {}, {}, {}};
  for (const TrussMember &member : truss.members)
  {
    Section &own =
      drawn.children.emplace_back(Section{(member.is_strut ? "Strut " : "Tie ") + member.name, {}, {}, {}});
    own.set("Path", fmt::format("{}; {} mm", text_of(member.axis.start), text_of(member.axis.end)));
    if (member.width)
      own.set("Width", fmt::format("{:.0f} mm", *member.width));
  }
  input.children.push_back(drawn);
  set_parameter(input, "Analysis/Methods", "bounds", {});
  return input;
}
}
