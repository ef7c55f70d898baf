#pragma once

#include <traglast/model/bar.h>

namespace Traglast
{
/// From the weakest to the strongest.
enum class JointSurface
{
  very_smooth,
  smooth,
  rough,
  indented
};

/// In the order of JointSurface.
const std::vector<std::string> &names_of_joint_surfaces();

/// The shear stress in a joint is at most the cohesion plus the friction times the pressure on its concrete.
struct JointStrength
{
  double cohesion = 0;
  double friction = 0;
  double most_shear = std::numeric_limits<double>::infinity();
  /// With which a layer that crosses it counts.
  double most_steel_stress = std::numeric_limits<double>::infinity();
  /// The concrete's partial factor then divides the friction too, and stands for that of the layers.
  bool has_one_factor = false;
  /// On the yield strength of the layers, to take their own partial factor back.
  double steel_factor = 1;

  void apply(const PartialFactors &factors);
};

/// A line between two pours or two precast parts. Its concrete takes no tension.
struct ConcreteJoint
{
  /// A straight part of the line.
  struct Piece
  {
    Segment line;
    bool has_cohesion = true;
    /// Where the rest of the structure keeps the joint from opening, a slip that dilates could press it with any
    /// force. Friction there counts only on the yield force of its layers and on this, in N/mm: that of the bars that
    /// cross it, less the tension that the loads put on it.
    std::optional<double> clamping = {};
  };

  std::string name;
  Location location;
  Path line;
  /// Nothing if the user gives the strength.
  std::optional<JointSurface> surface = {};
  JointStrength strength = {};
  /// The names of the layers that run through it, in lower case.
  std::set<std::string> crossing_layers = {};
  std::vector<Piece> pieces = {};

  /// A design names its layers as `vertical net`, and that word may be left out.
  bool is_crossed_by(const std::string &layer) const;
};
}
