#pragma once

#include <traglast/mesh/layout.h>
#include <traglast/model/rigid_lines.h>

namespace Traglast
{
/// A bearing or a loose plate presses with at most so many times the concrete's strength, which no concrete with its
/// steel takes.
constexpr double pressure_over_strength = 20;

/// Makes the plates of a layout, and fastens its curves and corners to plates and supports.
/// Rigid lines that share a curve are one plate; those that only touch at a point are not.
void fasten(Layout &layout, const std::vector<CurveContacts> &all_contacts, const std::vector<RigidLine> &rigid_lines);

void hold_bearing(Plate &plate, SupportIndex index, const Model &model);

/// Gives each line that is not bonded a plate that touches the concrete. Loads on the same line share one. Throws
/// InputError for a line that is not on a free edge.
void add_loose_plates(Layout &layout, const std::vector<CurveContacts> &contacts,
                      const std::vector<RigidLine> &rigid_lines);

/// Gives a diaphragm a plate that moves in its plane only, and fastens these curves to it.
/// What they were fastened to before keeps their motion across the plane. Throws InputError where the two do not
/// separate.
void add_diaphragm(Layout &layout, const RigidLine &line, const std::vector<CurveIndex> &curves,
                   const std::vector<CurveContacts> &contacts);

/// Puts the joints of the bars on a layout that is already fastened: anchors the ends, and gives the curves their
/// spreads, their anchor plates and the strips between their bars.
void join_bars(Layout &layout, const std::vector<CurveContacts> &contacts, const std::vector<BarJoint> &joints);
}
