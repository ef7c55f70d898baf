#include <traglast/analysis/warnings.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
// Each limit lies beyond what is built, and within the error that a wrong unit makes. They are in mm and MPa.
constexpr double thickest_bar = 60;
constexpr double thinnest_bar = 2;
constexpr double thinnest_panel = 10;
constexpr double thickest_panel = 10000;
constexpr double smallest_model = 100;
constexpr double most_slenderness = 500;
constexpr std::array<double, 2> usual_concrete = {5, 250};
constexpr std::array<double, 2> usual_steel = {150, 2500};

class SizeInspector
{
public:
  void inspect(const Model &model)
  {
    if (model.size() < smallest_model)
      add("size", say("The whole model measures {}. Check its unit.", as_length(model.size())));
    for (const Panel &panel : model.panels)
      inspect_panel(panel, model.zones[panel.zone].thickness);
    const double factor = model.analysis.partial_factors.steel;
    for (const Bar &bar : model.bars)
      inspect_steel("'Bar " + bar.name + "'", bar.diameter, factor * bar.steel.yield_strength);
    for (const Material &material : model.materials)
    {
      if (const double strength = material.cylinder_strength.value_or(usual_concrete[0]);
          strength < usual_concrete[0] || strength > usual_concrete[1])
        add("concrete", say("'Material {}' has concrete of {}. Check its unit.", material.name, as_stress(strength)));
      for (const Reinforcement &own : material.reinforcement)
        if (own.area_per_length || own.layer.ratio > 0)
          inspect_steel(fmt::format("'Reinforcement {}' of 'Material {}'", own.name, material.name), own.diameter,
                        factor * own.layer.steel.yield_strength);
    }
  }

  Sentences warnings;

private:
  /// One wrong unit shows in many places, and the first is enough.
  void add(const std::string &kind, const Sentence &sentence)
  {
    if (kinds.insert(kind).second)
      warnings.push_back(sentence);
  }

  void inspect_panel(const Panel &panel, const double thickness)
  {
    double length = 0;
    for (const SpaceVector &first : panel.outline)
      for (const SpaceVector &second : panel.outline)
        length = std::max(length, (first - second).norm());
    if (thickness < thinnest_panel || thickness > thickest_panel)
      add("thickness", say("'Panel {}' is {} thick. Check its unit.", panel.name, as_length(thickness)));
    else if (length >= most_slenderness * thickness)
      add("slender", fmt::format("'Panel {}' is {:.4g} m long, {:.0f} times its thickness. Check the unit of its "
                                 "outline or its drawing. If that is right, it may buckle.",
                                 panel.name, length / 1e3, length / thickness));
  }

  void inspect_steel(const std::string &name, const double diameter, const double yield_strength)
  {
    if (diameter > thickest_bar || (diameter > 0 && diameter < thinnest_bar))
      add("diameter", say("{} has bars with a diameter of {}. Check its unit.", name, as_length(diameter)));
    if (yield_strength < usual_steel[0] || yield_strength > usual_steel[1])
      add("steel", say("{} yields at {}. Check its unit.", name, as_stress(yield_strength)));
  }

  std::set<std::string> kinds;
};
}

Sentences size_warnings_of(const Model &model)
{
  SizeInspector inspector;
  inspector.inspect(model);
  return inspector.warnings;
}
}
