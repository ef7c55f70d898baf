#include <traglast/syntax/declarations.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <sstream>
#include <utility>

namespace Traglast
{
namespace
{
using dealii::ParameterHandler;

void declare_top_level(ParameterHandler &parameters)
{
  declare(parameters, "Title", "", "Heads the results.");
  declare(parameters, "Additional shared libraries", "", "Libraries with further material models, joined by commas.");
}

void declare_geometry(ParameterHandler &parameters)
{
  declare(parameters, "File", "", "A Gmsh mesh (`.msh`) or a drawing (`.dxf`). Required.");
  declare(parameters, "Unit", "automatic", "Of its coordinates, such as `m`. Automatic: a drawing's own, or else mm.");
  declare(parameters, "Tolerance", "",
          "Gaps in a drawing up to this are closed, and outlines that overshoot a corner by up to 50 times this are "
          "cut back. If not given, 2 mm.");
}

void declare_source(ParameterHandler &parameters)
{
  declare(parameters, "From", "",
          "Instead of points: layers or groups of the `Geometry` file, if not the one of this name.");
}

void declare_repeat(ParameterHandler &parameters)
{
  declare(parameters, "Repeat to", "", "Makes numbered copies, evenly, until the first point is here.");
  declare(parameters, "Spacing", "", "The most from one copy to the next. Required with `Repeat to`.");
}

void declare_contact(ParameterHandler &parameters, const std::string &otherwise)
{
  declare(parameters, "Contact", "",
          "`bonded`; `loose`, which lifts off and slides; or `pad`, which also presses evenly. If not given, " +
            otherwise + "; with a `Friction`, loose.");
  declare(parameters, "Friction", "",
          "The most shear over the pressure, if it is not bonded. If not given, 0.4; but 0 for a support that another "
          "one faces.");
}

void declare_buckling_length(ParameterHandler &parameters)
{
  declare(parameters, "Buckling length", "",
          "Out of the plane, or `none`. If not given, the height; of a level panel, its least width.");
}

void declare_material(ParameterHandler &parameters)
{
  declare(parameters, "Model", "reinforced membrane",
          "The model of the concrete. Each has parameters of its own, listed below.");
  declare(parameters, "Unit weight", "0", "Such as `25 kN/m3`.");
  declare(parameters, "Weight case", "", "The load case of its self-weight. If not given, `dead`.");
  declare(parameters, "Cover", "", "Clear, to the outermost bars, such as `35 mm`. A crack width limit needs it.");
  declare(
    parameters, "Cracking strength", "",
    "The tension fct at which the concrete cracks, for `Service` states and tension stiffening. The bounds do not "
    "count on it. If not given, the mean tensile strength of EN 1992-1-1:2004.");
}

void declare_steel(ParameterHandler &parameters)
{
  declare(parameters, "Yield strength", "", "Required.");
  declare(parameters, "Compression", "true", "Whether the steel also carries compression.");
  declare(parameters, "Elastic modulus", "200 GPa", "For the load path.");
  declare(parameters, "Ductility class", "",
          "`A`, `B` or `C` of EN 1992-1-1: how far the steel hardens and stretches. If not given, A for a welded mesh "
          "such as `Q188A`, else that of a grade such "
          "as `B500C`, or else B is assumed.");
  declare(parameters, "Hardening ratio", "", "The tensile strength over the yield strength, if not that of the class.");
  declare(parameters, "Rupture strain", "", "At the tensile strength, such as `3.5 %`, if not that of the class.");
  declare(parameters, "Surface", "",
          "`ribbed`, `plain` or `strand`, for bond and crack widths. If not given, plain for bars such as `R12` and "
          "below 270 MPa, strand above 1000 MPa, and else ribbed.");
}

void declare_reinforcement(ParameterHandler &parameters)
{
  declare(parameters, "Angle", "", "Of the bars, anticlockwise from the panel's direction. Required.");
  declare(parameters, "Ratio", "", "The steel's area over the concrete's, such as `0.4 %`. Give this or `Bars`.");
  declare(parameters, "Bars", "", "Number, diameter and spacing, such as `2 x 10 mm @ 150 mm` for both faces.");
  declare(parameters, "Diameter", "", "Of each bar, beside a `Ratio`. Crack widths need it.");
  declare_steel(parameters);
}

void declare_panel(ParameterHandler &parameters)
{
  declare(parameters, "Outline", "",
          "The corners of a flat polygon. Required. In space, angles in the panel turn in the sense in which its "
          "outline runs.");
  declare(parameters, "Thickness", "", "Required.");
  declare(parameters, "Material", "", "The name of a material. Required if there are several.");
  declare(
    parameters, "Direction", "automatic",
    "The direction of the angle zero, projected on the panel. Automatic: x, or y for a panel at right angles to x.");
  declare_buckling_length(parameters);
  declare(parameters, "Slab", "",
          "With `true`, its own bending, which is not checked, may carry its weight to supports where no other panel "
          "takes it.");
  declare_source(parameters);
}

void declare_opening(ParameterHandler &parameters)
{
  declare(parameters, "Outline", "", "The corners of a polygon. Give this, or `Centre` and `Diameter`.");
  declare(parameters, "Centre", "", "Of a round opening, which is taken as the polygon of 32 sides around it.");
  declare(parameters, "Diameter", "", "Of a round opening.");
  declare_repeat(parameters);
  declare_source(parameters);
}

void declare_region(ParameterHandler &parameters)
{
  declare(parameters, "Outline", "", "The corners of a polygon. It may reach beyond the panel. Required.");
  declare(parameters, "Thickness", "", "If not the panel's.");
  declare(parameters, "Material", "", "If not the panel's.");
  declare(parameters, "Holes", "", "Outlines that the region leaves out, joined by a vertical bar.");
  declare_source(parameters);
}

void declare_bar(ParameterHandler &parameters)
{
  declare(parameters, "Path", "", "Two or more points. Required.");
  declare(parameters, "Area", "", "Give this or `Bars`.");
  declare(parameters, "Bars", "", "Number and diameter, such as `4 x 25 mm`, `4Ø25`, `4H25` or `4 #8`.");
  declare(parameters, "Diameter", "", "Of each bar, beside an `Area`. A limited bond and crack widths need it.");
  declare_steel(parameters);
  declare(parameters, "Bond strength", "",
          "A code, the shear stress on the bars' surface at which they slip, 0 for an unbonded tendon, or `perfect`. "
          "If not given, `EN 1992-1-1:2004`, or perfect for an `Area` without a `Diameter`.");
  declare(parameters, "Bond conditions", "",
          "`good` or `poor`, for a code's bond. If not given, by the bar's slope and height, in a member that is cast "
          "upright.");
  declare(parameters, "Ends", "",
          "`straight`, `hooked`, or `closed` round other steel; or one for the start and one for the end. If not "
          "given, straight.");
  declare(parameters, "Shape", "",
          "`polygon`, `spline` through the points, or `parabola` through each three of them. If not given, a polygon.");
  declare(parameters, "Prestress", "0",
          "The steel's stress before the concrete shortens. The bounds do not depend on it.");
  declare(parameters, "Anchor plates", "none",
          "The widths of plates at the start and the end, such as `200, 0 mm`. One width serves both.");
  declare(parameters, "Coupled to", "",
          "Names of bars, joined by commas. The ends that meet those bars' ends pass force to them. Without it, force "
          "passes between bars only through concrete.");
  declare(
    parameters, "Bend radius", "",
    "Sets the length over which each kink presses on the concrete. `automatic`: 1.5 times the radius at which the "
    "yielding bar crushes the concrete. If not given, the same, but a bar with a code's bond is bent round the least "
    "mandrel if that is tighter.");
  declare_repeat(parameters);
  declare_source(parameters);
}

void declare_support(ParameterHandler &parameters)
{
  declare(parameters, "Line", "", "Two or more points, on the boundary or inside a panel. Required.");
  declare(parameters, "Type", "",
          "`pin` or `roller`: a rigid plate that turns about its middle; a roller also slides. `fixed`, `symmetry` or "
          "`shear`: holds all velocities on the line, the one across it, or the one along it. Required.");
  declare_contact(parameters, "a `pin` or `roller` on an edge is loose, and any other support is bonded");
  declare_narrow_plate(parameters);
  declare_source(parameters);
}

void declare_diaphragm(ParameterHandler &parameters)
{
  declare(parameters, "Line", "",
          "Points in one plane. The diaphragm holds the concrete along this line. A straight one stands at right "
          "angles to its panel.");
  declare(parameters, "Outline", "", "Instead of a line: the corners of a closed one.");
  declare_source(parameters);
}

void declare_load(ParameterHandler &parameters)
{
  declare(parameters, "Line", "", "Two or more points, on the boundary or inside a panel. Required.");
  declare(parameters, "Diaphragm", "", "Instead of a line: the diaphragm in whose plane the force and the moment act.");
  declare(
    parameters, "Case", "live",
    "Without stages, `dead` is held and `live` grows with the load factor. Stages and combinations can use any name.");
  declare(parameters, "Line load", "", "A force per length along the line, such as `0, -100 kN/m`.");
  declare(parameters, "Force", "",
          "Instead of a line load: the resultant of a traction that is linear along the line. With a `Contact`, it "
          "acts on one rigid plate.");
  declare(parameters, "Moment", "",
          "A moment of that traction or on that plate: anticlockwise in the plane, and a vector in space.");
  declare(parameters, "At", "automatic", "The point at which the force acts. Automatic: the centroid of the line.");
  declare_contact(parameters, "there is no plate");
  declare_repeat(parameters);
  declare_narrow_plate(parameters);
  declare_source(parameters);
}

void declare_analysis(ParameterHandler &parameters)
{
  declare(parameters, "Methods", "bounds, truss, load path",
          "Any of these. `truss` finds a strut-and-tie model of a planar structure.");
  declare(parameters, "Truss members", "",
          "The most that the found truss may have; fewer carry less. `automatic`, as without it: 60 for each span or "
          "storey.");
  declare(parameters, "Target gap", "2 %", "The run ends when upper bound / lower bound - 1 is at most this.");
  declare(parameters, "Maximum cells", "20000", "No mesh is refined beyond this size.");
  declare(parameters, "Time limit", "none", "Such as `10 min`. It counts from the start, meshing included.");
  declare(parameters, "Adapt", "true", "With `false`, both bounds are solved once on the first mesh.");
  declare(parameters, "Mesh size", "automatic",
          "The side of the first mesh's largest cells. Automatic: about 100 of them.");
  declare(parameters, "Linear solver", "automatic",
          "`automatic` is the fastest. `cholmod` (in one process) and `mumps` leave the whole factorisation to that "
          "library. With `repeatable`, runs on the same number of ranks give the same last digits.");
  declare(parameters, "Pieces from", "",
          "Several ranks write a field of at least so many cells as a `.pvtu` file with a piece from each. Without it, "
          "20000.");
  declare(parameters, "Display units", "",
          "`SI`, as without it, or `US customary`: those of the terminal, the figures and the report. Input and data "
          "files keep theirs.");
  declare(parameters, "Export programmes", "false",
          "Writes the conic programmes of the two bounds as `lower.cbf` and `upper.cbf`.");
  declare(parameters, "Path behaviour", "",
          "`plastic`, as without it: cracked concrete and bare steel. `tension stiffening`: concrete is whole until it "
          "cracks, and then carries between the cracks. `hardening`: the steel also hardens, until it breaks.");
  declare(parameters, "Crack spacing factor", "",
          "The spacing of cracks over the largest, from 0.5 to 1. If not given, 1, which gives the widest cracks and "
          "the stiffest structure.");
  declare(parameters, "Steel strain limit", "none",
          "The load path ends when a layer or a bar is stretched this far, such as `2.5 %`.");
  declare(parameters, "Concrete strain limit", "none",
          "The load path ends when the concrete is shortened this far, such as `0.35 %`.");
  declare(parameters, "Gauge length", "none",
          "Strains and stresses are read over this length, for events, limits and `Service` states. Required with "
          "a strain limit. With `none`, the thickness, or half the depth of a flatter beam.");
  declare(parameters, "Concrete partial factor", "1", "Divides the strengths of concrete and bond, such as 1.5.");
  declare(parameters, "Steel partial factor", "1", "Divides all yield strengths, such as 1.15.");
  declare(parameters, "Averaging length", "automatic",
          "Of the strains, for `Effectiveness factor = strain field`. Automatic: the thickness, or an eighth of the "
          "root of the model's area if that is more.");
}

void declare_stage(ParameterHandler &parameters)
{
  declare(parameters, "Loads", "",
          "All that acts at the end of the stage, such as `1.35 dead + 1.5 live`, or `none`. Required.");
}

void declare_combination(ParameterHandler &parameters)
{
  declare(parameters, "Loads", "",
          "What the load factor multiplies, such as `1.35 dead + 1.5 live`. Required. Write `0 dead` to leave the dead "
          "load out.");
  declare(parameters, "Held", "none", "What acts besides, and does not grow.");
}

void declare_service(ParameterHandler &parameters)
{
  declare(parameters, "Loads", "", "All that acts, such as `1 dead + 0.3 live`, or `none`. Required.");
  declare(parameters, "Creep coefficient", "0", "The concrete's modulus is divided by one more than this.");
  declare(parameters, "Cracked before", "false",
          "Whether larger loads or restraint have already cracked the concrete, wherever it is stretched. The limits "
          "on cracks and steel are always judged so.");
  declare(parameters, "Crack width limit", "none",
          "On the width at the surface by EN 1992-1-1:2004, such as `0.3 mm`.");
  declare(parameters, "Deflection limit", "none", "On the largest displacement.");
  declare(parameters, "Steel stress limit", "none", "On the largest tension at a crack.");
  declare(parameters, "Concrete stress limit", "none", "On the largest compression.");
}

void declare_strut(ParameterHandler &parameters)
{
  declare(parameters, "Path", "", "Two or more nodes. Required.");
  declare(parameters, "Width", "automatic", "Automatic: as wide as its force needs, if the concrete has room.");
}

void declare_tie(ParameterHandler &parameters)
{
  declare(parameters, "Path", "", "Two or more nodes. Required.");
  declare(parameters, "Width", "none",
          "Of the band whose layers and parallel bars count. None: only the bars on its line.");
}

void declare_member(ParameterHandler &parameters)
{
  declare(parameters, "Type", "", "Each has parameters of its own, listed below. Required.");
  declare(parameters, "Thickness", "", "Required.");
  declare(parameters, "Yield strength", "500 MPa", "Of the member's bars and stringers.");
  declare(parameters, "Ductility class", "",
          "Of those: `A`, `B` or `C`. If not given, that of their grade, or B is assumed.");
  declare(parameters, "Cases", "automatic",
          "The load cases of its actions, such as `Line load: dead; Point load: crane`. The others are `live`.");
  declare_buckling_length(parameters);
}

void declare_interaction(ParameterHandler &parameters)
{
  declare(parameters, "First", "", "A load case, or an action of the member such as `Torque`. Required.");
  declare(parameters, "Second", "", "Another. Required.");
  declare(parameters, "Signs", "positive",
          "Which factors may be negative too: `first`, `second` or `both`. With `positive`, neither.");
  declare(parameters, "Maximum points", "24",
          "Points are added until the polygons are within twice the `Target gap` of each other.");
}

void declare_study(ParameterHandler &parameters)
{
  declare(parameters, "Table", "",
          "A CSV, `.xlsx` or `.ods` file with one run a row. Any parameter can take a column as `{column}`.");
  declare(parameters, "Sheet", "", "Of a workbook. If not given, the first that has the columns.");
  declare(parameters, "Decimal mark", "",
          "`point` or `comma`. If not given, the table's numbers tell, or else one such as `1,600` is refused.");
  declare(parameters, "Row", "all", "A number from 1 runs that row alone, with all the results of a single model.");
  declare(parameters, "Truss columns", "false", "Whether `study.csv` has a column for each truss model and code.");
}

void declare_range(ParameterHandler &parameters)
{
  declare(parameters, "Parameter", "", "The path of a parameter that takes the values, such as `Member/Thickness`.");
  declare(parameters, "Values", "", "Such as `150, 200, 250 mm`. Give this, or the next three.");
  declare(parameters, "From", "", "The first value.");
  declare(parameters, "To", "", "The last value, in the same unit.");
  declare(parameters, "Points", "", "The number of evenly spaced values.");
}

void declare_design(ParameterHandler &parameters)
{
  declare(parameters, "Reinforcement", "all",
          "The names of the layers whose ratios are sought, joined by commas; or `none`.");
  declare(parameters, "Bars", "all", "The same for the areas of bars.");
  declare(parameters, "Zones", "separate",
          "`separate`: each panel and each region has ratios of its own. Or `by material`.");
  declare(parameters, "Minimum ratio", "0.1 %", "Of each layer.");
  declare(parameters, "Maximum ratio", "4 %", "Of each layer.");
  declare(parameters, "Minimum area", "1 mm2", "Of each bar.");
  declare(parameters, "Maximum area", "automatic",
          "Of each bar. Automatic: the maximum ratio times the thickest zone times the root of the model's area.");
}
}

const std::vector<SectionKind> &section_kinds()
{
  static const std::vector<SectionKind> kinds = {
    {"", "", false, "", declare_top_level},
    {"Geometry", "", false, "A file that gives outlines and lines to the subsections that have none.",
     declare_geometry},
    {"Material", "", true, "Concrete with smeared layers of steel.", declare_material},
    {"Reinforcement", "Material", true, "One layer of parallel bars. A material may have any number.",
     declare_reinforcement},
    {"Panel", "", true, "A flat piece of concrete. Panels that touch are joined along what they share.", declare_panel},
    {"Opening", "Panel", true, "A hole in the panel. It may touch the outline.", declare_opening},
    {"Region", "Panel", true, "A part with another thickness or material. Where regions overlap, the later one wins.",
     declare_region},
    {"Bar", "", true,
     "Steel along a line. An end on a `fixed` or `symmetry` line or on a rigid plate is anchored there.", declare_bar},
    {"Support", "", true, "A model needs no support in a direction in which its loads balance.", declare_support},
    {"Diaphragm", "", true, "Rigid in its own plane, and free to warp out of it.", declare_diaphragm},
    {"Load", "", true, "A plate is there only while its load acts. Plates that overlap are one plate.", declare_load},
    {"Stage", "", true,
     "The loads go from the dead load through the stages in order, and on along the last until collapse. The load "
     "factor is 0 at the start of the last stage and 1 at its end.",
     declare_stage},
    {"Combination", "", true, "Each is analysed by itself, and the one with the least lower bound governs.",
     declare_combination},
    {"Service", "", true, "A state at which crack widths, stresses and the deflection are reported.", declare_service},
    {"Member", "", false,
     "Stands in for panels, bars, supports and loads, and brings its truss models. It uses the material `web`.",
     declare_member},
    {"Truss", "", true, "A strut-and-tie model of struts and ties, which is checked against the planar model.",
     [](ParameterHandler &) {}},
    {"Strut", "Truss", true, "Concrete in compression.", declare_strut},
    {"Tie", "Truss", true, "Steel in tension.", declare_tie},
    {"Interaction", "", false, "The collapse curve of two load cases, with the case `dead` held.", declare_interaction},
    {"Study", "", false, "Repeats the model for each row of a table and each value of its ranges.", declare_study},
    {"Range", "Study", true, "A further column of the study. Any parameter can take its value as `{NAME}`.",
     declare_range},
    {"Design", "", false, "Finds the least steel that carries all combinations, or else all stages.", declare_design},
    {"Analysis", "", false, "How far to go.", declare_analysis}};
  return kinds;
}

std::vector<DeclaredParameter> list_parameters(const ParameterHandler &parameters)
{
  std::stringstream text;
  parameters.print_parameters(text, ParameterHandler::PRM | ParameterHandler::KeepDeclarationOrder);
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

void declare_narrow_plate(ParameterHandler &parameters)
{
  declare(parameters, "Plate width", "automatic", "Across the thickness. Automatic: all of it.");
  declare(parameters, "Confinement", "false",
          "Whether the concrete beside a narrower plate raises its bearing strength.");
}

}
