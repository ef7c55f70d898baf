#include <traglast/load_path/cross_section.h>

namespace Traglast
{
std::optional<Segment> CrossSection::within(const Mesh &mesh, const CellIndex cell) const
{
  Path crossings;
  for (unsigned int i = 0; i < 3; ++i)
  {
    const SpaceVector &start = mesh.position(cell, i);
    const SpaceVector &end = mesh.position(cell, next(i));
    if (const double first = (start - point) * normal, second = (end - point) * normal; (first < 0) != (second < 0))
      crossings.push_back(start + first / (first - second) * (end - start));
  }
  return crossings.empty() ? std::nullopt : std::optional(Segment{crossings.front(), crossings.back()});
}
}
