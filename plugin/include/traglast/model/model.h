#pragma once

#include <traglast/materials/membrane.h>
#include <traglast/model/geometry.h>
#include <traglast/model/input_error.h>

#include <map>
#include <optional>

// A structure as the user describes it, in mm, N, MPa and radians. A part's `location` is that of its geometry.

namespace Traglast
{
/// A position in one of the lists of a model or a mesh.
using Index = unsigned int;
using MaterialIndex = Index;
using PanelIndex = Index;
using ZoneIndex = Index;
using BarIndex = Index;
using SupportIndex = Index;
using LoadIndex = Index;

struct Reinforcement
{
  std::string name;
  SteelLayer layer;
  /// In mm2/mm. If given, the ratio follows from the thickness.
  std::optional<double> area_per_length;
};

struct Material
{
  std::string name;
  std::shared_ptr<const ConcreteModel> concrete;
  std::vector<Reinforcement> reinforcement;
  double unit_weight = 0;

  Membrane membrane(double thickness) const;
};

/// All of a panel that has one thickness and one material.
struct Zone
{
  PanelIndex panel = 0;
  MaterialIndex material = 0;
  double thickness = 0;
  Membrane membrane;
};

struct Opening
{
  std::string name;
  Location location;
  Outline outline;
};

struct Region
{
  std::string name;
  Location location;
  Outline outline;
  ZoneIndex zone = 0;
};

struct Panel
{
  std::string name;
  Location location;
  Outline outline;
  /// Angles and stresses refer to its axes.
  Frame frame;
  /// Outside the regions.
  ZoneIndex zone = 0;
  std::vector<Opening> openings;
  std::vector<Region> regions;

  /// Whether the point lies on the concrete or within `tolerance` of it.
  bool covers(const SpaceVector &point, double tolerance) const;
  ZoneIndex zone_at(const SpaceVector &point) const;
  /// The sides of the outline and of the openings.
  std::vector<Segment> boundary() const;
};

struct Bar
{
  std::string name;
  Location location;
  Path path;
  double area = 0;
  Steel steel;
  /// The widths of the plates at the start and at the end; zero for none.
  std::array<double, 2> anchor_plates = {};
  std::optional<double> bend_radius;

  double yield_force() const { return area * steel.yield_strength; }
};

enum class SupportType
{
  pin,
  roller,
  fixed,
  symmetry,
  shear
};

struct Support
{
  std::string name;
  Location location;
  Path line;
  SupportType type = SupportType::fixed;

  bool is_plate() const { return type == SupportType::pin || type == SupportType::roller; }
};

/// A line that is rigid in its own plane, and free to warp out of it.
struct Diaphragm
{
  std::string name;
  Location location;
  Path line;
};

struct Load
{
  std::string name;
  Location location;
  Path line;
  std::string load_case = "live";
  Location case_location;
  /// In N/mm. Without it, the force and the moment act on a rigid plate.
  std::optional<SpaceVector> line_load;
  SpaceVector force;
  SpaceVector moment;
  /// Where the force acts, if not at the centroid of the line.
  std::optional<SpaceVector> at;
  /// The force and the moment act on this diaphragm, whose line the load has, and need no plate.
  std::optional<Index> diaphragm;
  /// Stands for weight across a panel's plane. Only a layout's model has such loads.
  bool is_self_weight = false;

  SpaceVector resultant() const { return line_load ? *line_load * length_of(line) : force; }
  SpaceVector point_of_action() const { return at ? *at : centroid_of(line); }
};

/// Factors on load cases. Self-weight belongs to the case `dead`.
struct LoadCombination
{
  std::map<std::string, double> factors;

  double factor_of(const std::string &load_case) const;
};

/// The loads `held + load factor * growing`.
struct Loading
{
  LoadCombination held;
  LoadCombination growing;
};

/// One straight leg of the loads' history. Its load factor is 0 at its start and 1 at its end.
struct Stage
{
  std::string name;
  Loading loading;
  /// The leg from no load to the case `dead`, which comes before the user's stages.
  bool is_dead_load = false;
};

/// Magnitudes that end the load path, as means over the gauge length.
struct StrainLimits
{
  std::optional<double> steel;
  std::optional<double> concrete;
  double gauge_length = 0;
};

struct Analysis
{
  bool finds_bounds = true;
  bool follows_load_path = true;
  double target_gap = 0.02;
  std::size_t maximum_cells = 20000;
  /// In seconds.
  std::optional<double> time_limit;
  bool adapt = true;
  std::optional<double> mesh_size;
  Location mesh_size_location;
  bool export_programmes = false;
  StrainLimits strain_limits;
};

struct Model
{
  std::string title;
  bool in_space = false;
  /// All points are relative to this one, so that survey coordinates cost no digits.
  SpaceVector origin;
  std::vector<Material> materials;
  std::vector<Zone> zones;
  std::vector<Panel> panels;
  std::vector<Bar> bars;
  std::vector<Support> supports;
  std::vector<Diaphragm> diaphragms;
  std::vector<Load> loads;
  /// The last one goes on until collapse.
  std::vector<Stage> stages;
  Analysis analysis;
  /// What the user should know about how the input was taken.
  std::vector<std::string> notes;

  /// The diagonal of the box around the panels.
  double size() const;
  /// Points closer than this are one point.
  double tolerance() const { return 1e-7 * size(); }
  /// A point that misses a line or a plane by less than this is moved onto it.
  double snapping_reach() const { return std::min(1e-4 * size(), 1.0); }
  /// Of the panels without their openings.
  double area() const;
  /// A zone's weight for each unit of area.
  SpaceVector weight_of(const Zone &zone) const;
  /// The summed magnitudes of the loads, in N. A moment counts as a couple with the model's size as its arm.
  double magnitude_of(const LoadCombination &combination) const;
  /// A point in the user's coordinates, for messages.
  std::string describe(const SpaceVector &point) const;
};
}
