#pragma once

#include <traglast/detailing/catalogue.h>
#include <traglast/syntax/section.h>

namespace Traglast
{
struct DesignPlan
{
  Location location;
  /// In lower case.
  std::set<std::string> layers;
  std::set<std::string> bars;
  bool separates_zones = true;
  double least_ratio = 0;
  double largest_ratio = 0;
  double least_area = 0;
  double largest_area = 0;
  /// With a code, the design is one of real bars.
  std::optional<Catalogue> catalogue;
  unsigned int n_saving_trials = 0;
};

/// The input has a `Design`. Throws InputError.
DesignPlan read_design(Section &input, const Model &model);
}
