#pragma once

#include <traglast/model/loads.h>

namespace Traglast
{
/// Strains that need no stress, the same in all directions. Shortening is negative.
struct FreeStrain
{
  double of_concrete = 0;
  double of_steel = 0;
};

struct ImposedStrain
{
  /// For each panel.
  std::vector<FreeStrain> in_panels;
};

struct Settlement
{
  SupportIndex support = 0;
  SpaceVector displacement;
};

/// A load that is no force. It leaves the collapse load as it is.
struct Imposition
{
  std::string name;
  LoadCase load_case;
  Location case_location;
  std::variant<ImposedStrain, Settlement> action;
};
}
