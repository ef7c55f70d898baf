#pragma once

#include <traglast/model/groups.h>
#include <traglast/output/display_units.h>
#include <traglast/output/summary.h>
#include <traglast/report/sheet.h>

namespace Traglast
{
/// The model as it was understood, in SVG: dimensions, concrete, steel, rigid plates, supports and loads.
/// The members of a truss show their forces, or without a capacity their names.
std::string model_svg(const Mesh &mesh, Aspect aspect, const std::vector<Truss::MemberForce> &truss = {});

/// Such as `200 mm, fc 18 MPa; stirrups 0.5 % at 90°`.
std::string describe(const Model &model, const Zone &zone);
/// Those of one name, case and kind.
std::vector<Group> load_groups(const Model &model);
/// Such as `100 kN, 20 kNm` or `3 to 24 kN/m`.
std::string size_of(const Model &model, const Group &loads);
/// Such as `roller` or `pin, loose`.
std::string kind_of(const Support &support);
std::string kind_of(const ConcreteJoint &joint);

/// Chains of dimensions, below and to the left of all that a flat sheet has. A view gets its axes.
void draw_dimensions(Sheet &sheet);

// Each cell of these pictures has its values as a title, which shows where the reader points.

/// Struts in blue and steel in vermilion, as dark or as wide as they are used.
/// A truss lies over a paler field, with the names of its members.
std::string stress_field_svg(const StressField &field, Aspect aspect,
                             const std::vector<Truss::MemberForce> &truss = {});
/// The effectiveness factor of each cell.
std::string effectiveness_svg(const Mesh &mesh, Aspect aspect);

/// The opened mechanism, with its collapse cracks and slip lines.
/// Each path that moves has its closed shape as `data-rest`, with the same steps.
std::string mechanism_svg(const UpperBound &bound, Aspect aspect);

/// A small chart for each group of bars: their forces along them, and what they can carry.
std::string bar_forces_svg(const StressField &field);

/// The cracks of a state of service, as lines in their direction, at their spacing, and as thick as they are wide.
std::string cracks_svg(const ServiceReadings &readings, Aspect aspect);

/// The curve with its events, between the bounds. Of a long plateau it shows the start.
std::string load_path_svg(const JobResults &results, const PathRecord &path);
std::string interaction_svg(const InteractionDiagram &diagram);
std::string study_svg(const StudyResults &results);
}
