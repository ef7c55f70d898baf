#pragma once

#include <traglast/input/points.h>

namespace Traglast
{
/// The parameters of a `Load` that is no force.
struct ImpositionInput
{
  PointReader &space;
  std::vector<FreeStrain> in_panels = {};
  std::optional<Settlement> settlement = {};
  double age = std::numeric_limits<double>::infinity();

  std::variant<ImposedStrain, Settlement> action() const;
};

bool is_imposition(SectionReader &reader);

Form<ImpositionInput> imposition_form();
}
