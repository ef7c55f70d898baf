#pragma once

#include <traglast/syntax/values.h>

namespace Traglast
{
/// Bare lengths are mm. This finds the points whose unit has more likely been forgotten.
class BareLengths
{
public:
  /// The points of a parameter, in the user's coordinates. Those of the panels' outlines set the scale.
  void note(const SectionReader &reader, const std::string &parameter, const Path &points, bool sets_scale);

  /// A whole model that is smaller than any structure, and parts that would fit the panels in another unit.
  void refuse_forgotten_units(Faults &faults) const;

private:
  struct BarePoints
  {
    Location location;
    std::string subject;
    Path points;
    bool sets_scale;
  };

  std::vector<BarePoints> lists;
  Path corners_with_units;
  /// Their sizes in mm, and their names.
  std::map<double, std::string> likely_units = {{1e3, "metres"}};
};
}
