#include <traglast/output/display_units.h>

namespace Traglast
{
DisplayUnits::DisplayUnits(const Model &model) : system(model.analysis.shown_units)
{
  const bool is_metric = system == UnitSystem::metric;
  const ShownUnit stretch(is_metric ? "m" : "ft", Dimension::length);
  area_per_length.name += "/" + stretch.name;
  area_per_length.size /= stretch.size;
  work = {is_metric ? "Nm" : "lb-in", Dimension::moment};
  // A mass has the name of its weight.
  steel_mass = {is_metric ? "kg" : "lb", Dimension::force};
  steel_mass.size /= parse_quantity("7850 kg/m3", Dimension::unit_weight);
}
}
