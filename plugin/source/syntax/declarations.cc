#include <traglast/syntax/declarations.h>

#include <boost/algorithm/string.hpp>

#include <map>
#include <sstream>
#include <utility>

namespace Traglast
{
namespace
{
std::map<std::string, Declaration> &declarations_of_kinds()
{
  static std::map<std::string, Declaration> declarations;
  return declarations;
}
}

bool register_parameters(const std::string &kind, const Declaration &declaration)
{
  return declarations_of_kinds().emplace(kind, declaration).second;
}

void SectionKind::declare_parameters(dealii::ParameterHandler &parameters) const
{
  if (declarations_of_kinds().count(name) > 0)
    declarations_of_kinds().at(name)(parameters);
}

const std::vector<SectionKind> &section_kinds()
{
  static const std::vector<SectionKind> kinds = {
    {"", "", false, ""},
    {"Geometry", "", false, "A file that gives outlines and lines to the subsections that have none."},
    {"Material", "", true, "Concrete with smeared layers of steel."},
    {"Reinforcement", "Material", true, "One layer of parallel bars. A material may have any number."},
    {"Panel", "", true, "A flat piece of concrete. Panels that touch are joined along what they share."},
    {"Opening", "Panel", true, "A hole in the panel. It may touch the outline."},
    {"Region", "Panel", true, "A part with another thickness or material. Where regions overlap, the later one wins."},
    {"Bar", "", true,
     "Steel along a line. An end on a `fixed` or `symmetry` line or on a rigid plate is anchored there."},
    {"Support", "", true, "A model needs no support in a direction in which its loads balance."},
    {"Diaphragm", "", true, "Rigid in its own plane, and free to warp out of it."},
    {"Joint", "", true, "A line between two pours or precast parts, which [opens and slides](joints.md)."},
    {"Load", "", true, "A plate is there only while its load acts. Plates that overlap are one plate."},
    {"Case", "", true, "How a load case enters the combinations of a `Code`."},
    {"Annex", "", false,
     "The values of the `Code` that a country or a project sets otherwise. The partial factors of concrete and steel "
     "are in `Analysis`."},
    {"Stage", "", true,
     "The loads go from the dead load through the stages in order, and on along the last until collapse. The load "
     "factor is 0 at the start of the last stage and 1 at its end."},
    {"Combination", "", true, "Each is analysed by itself, and the one with the least lower bound governs."},
    {"Service", "", true, "A state at which crack widths, stresses and the deflection are reported."},
    {"Member", "", false,
     "Stands in for panels, bars, supports and loads, and brings its truss models. It uses the material `web`."},
    {"Truss", "", true,
     "A strut-and-tie model of struts and ties, which is checked against the model. In space each member lies in a "
     "panel."},
    {"Strut", "Truss", true, "Concrete in compression."},
    {"Tie", "Truss", true, "Steel in tension."},
    {"Interaction", "", false, "The collapse curve of two load cases, with the case `dead` held."},
    {"Study", "", false, "Repeats the model for each row of a table and each value of its ranges."},
    {"Range", "Study", true, "A further column of the study. Any parameter can take its value as `{NAME}`."},
    {"Design", "", false,
     "Finds the least steel that carries all combinations, or else all stages. With a `Code` it finds real bars that "
     "pass the whole check."},
    {"Analysis", "", false, "How far to go."}};
  return kinds;
}

std::vector<DeclaredParameter> list_parameters(const dealii::ParameterHandler &parameters)
{
  std::stringstream text;
  parameters.print_parameters(text, dealii::ParameterHandler::PRM | dealii::ParameterHandler::KeepDeclarationOrder);
  std::vector<DeclaredParameter> list;
  std::string documentation;
  for (std::string line; std::getline(text, line);)
    if (boost::starts_with(line, "# -----") || line.empty())
      documentation.clear();
    else if (boost::starts_with(line, "#"))
      documentation += line.substr(1);
    else if (boost::starts_with(line, "set "))
    {
      const std::string name = boost::trim_copy(line.substr(4, line.find('=') - 4));
      list.push_back({name, parameters.get(name), boost::trim_copy(std::exchange(documentation, ""))});
    }
  return list;
}
}
