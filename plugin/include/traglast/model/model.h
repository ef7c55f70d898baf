#pragma once

#include <traglast/conic/linear_solver.h>
#include <traglast/materials/tension_chord.h>
#include <traglast/model/faults.h>
#include <traglast/model/geometry.h>

#include <map>
#include <optional>
#include <set>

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

struct PartialFactors
{
  double concrete = 1;
  double steel = 1;
};

/// How far steel hardens and stretches. The bounds do not know it.
struct Ductility
{
  /// Of EN 1992-1-1; empty if the user gives numbers.
  std::string class_name = "B";
  Hardening hardening = {1.08, 0.05};
  /// The user has said nothing of it.
  bool is_assumed = true;

  /// The least values of the class A, B or C, by its position (EN 1992-1-1:2004, table C.1).
  static Ductility of_class(std::size_t position);
};

/// What a bar's bond rests on.
enum class BarSurface
{
  ribbed,
  plain,
  strand
};

std::string name_of(BarSurface surface);

struct Reinforcement
{
  std::string name;
  SteelLayer layer;
  /// In mm2/mm. If given, the ratio follows from the thickness.
  std::optional<double> area_per_length;
  /// Zero if it is not known.
  double diameter = 0;
  Ductility ductility = {};
  BarSurface surface = BarSurface::ribbed;
  /// One net lies in the middle of the thickness, and two or more at the faces. Zero if the input does not tell.
  unsigned int n_nets = 0;
};

/// A published rule for the effective strength over the cylinder strength.
struct EffectivenessRule
{
  std::string name;
  /// The cylinder strengths for which it was made.
  double least_strength;
  double largest_strength;
  std::function<double(double cylinder_strength)> factor;
  /// The factor is that of uncracked concrete, and the strains lower it.
  bool follows_strain = false;
  /// The ratio of steel that it needs in all directions, and the rule that holds with less.
  double least_steel = 0;
  std::string rule_for_less_steel = {};
  /// Of a code's rule: its factor for a node with ties in no, one or more directions.
  std::function<double(double cylinder_strength, unsigned int n_tie_directions)> node_factor = {};
};

struct Material
{
  std::string name;
  std::shared_ptr<const ConcreteModel> concrete;
  std::vector<Reinforcement> reinforcement;
  double unit_weight = 0;
  /// As given, without any factor. A plugin's model may have none.
  std::optional<double> cylinder_strength = {};
  /// Of the concrete, before partial factors and softening.
  double effectiveness = 1;
  /// Null if the effectiveness factor is a number.
  const EffectivenessRule *rule = nullptr;
  /// The tension at which it cracks, for tension stiffening. No bound counts on it.
  double cracking_strength = 0;
  /// The load case of its self-weight.
  std::string weight_case = "dead";
  /// Clear, to the outermost bars.
  std::optional<double> cover = {};

  bool follows_strain() const { return rule != nullptr && rule->follows_strain; }
  Membrane membrane(double thickness, double strength_factor = 1) const;
  /// Divides all strengths.
  void apply(const PartialFactors &factors);
};

/// All of a panel that has one thickness and one material.
struct Zone
{
  PanelIndex panel = 0;
  MaterialIndex material = 0;
  double thickness = 0;
  Membrane membrane;
  /// On the material's concrete: less than one under a narrow plate, or where strains soften it.
  double strength_factor = 1;
  /// On the ratio of each layer, under a narrow plate; empty if all of the steel counts.
  std::vector<double> layer_shares = {};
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
  std::vector<Outline> holes = {};
};

/// The concrete behind a plate that is narrower than its panel is thick.
struct Patch
{
  Outline outline;
  /// What each zone becomes within it.
  std::map<ZoneIndex, ZoneIndex> zones;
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
  std::vector<Patch> patches = {};
  /// Out of its plane. Zero if it is held against buckling; nothing if the input does not tell.
  std::optional<double> buckling_length = {};
  /// Whether its own bending may carry its weight to supports, where no other panel takes it.
  bool is_slab = false;

  /// Whether the point lies on the concrete or within `tolerance` of it.
  bool covers(const SpaceVector &point, double tolerance) const;
  /// Whether a unit direction lies in its plane.
  bool runs_along(const SpaceVector &direction) const { return std::abs(direction * frame.normal) < 1e-6; }
  ZoneIndex zone_at(const SpaceVector &point) const;
  /// The sides of the outline and of the openings.
  std::vector<Segment> boundary() const;
};

enum class BarEnd
{
  straight,
  hooked,
  /// Round other steel, as a stirrup's is.
  closed
};

/// A length of a bar with another bond than the rest, by the distances of its ends from the bar's start.
struct BondStretch
{
  double from;
  double to;
  /// Where stretches overlap, their factors multiply.
  double factor;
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
  /// Without it the bond is perfect.
  std::optional<double> bond_strength;
  /// Of one of the bars that make up the area; zero if it is not known.
  double diameter = 0;
  /// The steel's stress while the concrete is not strained.
  double prestress = 0;
  /// The bars to whose ends its own ends pass force, where they meet.
  std::vector<BarIndex> coupled_to;
  /// The shares of the yield force that the ends hold with no length behind them: closed ends, and the hooks of a bar
  /// with perfect bond.
  std::array<double, 2> hooks = {};
  /// The number of its subsection, which its copies share.
  Index source = 0;
  Ductility ductility = {};
  std::array<BarEnd, 2> ends = {};
  BarSurface surface = BarSurface::ribbed;
  /// The name of the code that gives its bond; empty if none does.
  std::string bond_code = {};
  /// At hooks and laps, in poor conditions, and where too little of it lies behind a bearing.
  std::vector<BondStretch> bond_stretches = {};
  /// Of the standard bend, to the bar's axis. Without a `bend_radius`, no sharp kink is wider.
  std::optional<double> mandrel_radius = {};

  /// A closed path without anchor plates has no ends.
  bool is_loop() const { return path.front() == path.back() && anchor_plates[0] + anchor_plates[1] == 0; }
  /// End 0 is the start.
  const SpaceVector &end(const unsigned int number) const { return number == 0 ? path.front() : path.back(); }
  bool is_unbonded() const { return bond_strength == 0.0; }
  double yield_force() const { return area * steel.yield_strength; }
  double perimeter() const { return diameter > 0 ? 4 * area / diameter : 0; }
  /// The most by which the force of a bar with a bond strength changes over a unit of length, outside its stretches.
  double bond() const { return bond_strength.value_or(0) * perimeter(); }
  /// That of the stretches, at a distance from the start.
  double bond_factor_at(double distance) const;
  /// The most by which its force changes between two such distances.
  double bond_between(double from, double to) const;
  /// The straight pieces of its stretches.
  std::vector<Segment> lines_of_stretches() const;
};

/// A plate that does not cover the whole thickness.
struct NarrowPlate
{
  double width = 0;
  /// Whether the concrete around it may confine that behind it.
  bool is_confined = false;
};

/// A bearing or a plate that is not bonded to the concrete: it presses, and never pulls.
struct LooseContact
{
  /// The most shear over the pressure.
  double friction = 0;
  /// Whether it presses evenly, as a soft pad does.
  bool is_pad = false;
  /// The user has said nothing of the friction.
  bool is_friction_assumed = false;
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
  std::optional<NarrowPlate> narrow_plate = {};

  std::optional<LooseContact> loose = {};
  /// The user has named no contact for this bearing, and it lies where it cannot be loose.
  bool is_bonded_unasked = false;

  bool is_plate() const { return type == SupportType::pin || type == SupportType::roller; }
};

/// A line that is rigid in its own plane, and free to warp out of it.
struct Diaphragm
{
  std::string name;
  Location location;
  Path line;
};

/// A force per length, in N/mm, that changes linearly along a straight line.
struct Traction
{
  Segment line;
  SpaceVector at_start = {};
  /// The change over a unit of length.
  SpaceVector slope = {};

  SpaceVector at(const SpaceVector &point) const { return at_start + ((point - line.start) * line.tangent()) * slope; }
};

struct Load
{
  std::string name;
  Location location;
  Path line;
  std::string load_case = "live";
  Location case_location;
  /// In N/mm: the mean of a traction, which may stand for the force and the moment. Without it, these act on a rigid
  /// plate.
  std::optional<SpaceVector> line_load;
  /// For each piece of the line, if the traction is not even.
  std::vector<Traction> tractions;
  SpaceVector force;
  SpaceVector moment;
  /// Where the force acts, if not at the centroid of the line.
  std::optional<SpaceVector> at;
  /// The force and the moment act on this diaphragm, whose line the load has, and need no plate.
  std::optional<Index> diaphragm;
  /// Stands for weight across a panel's plane. Only a layout's model has such loads.
  bool is_self_weight = false;
  std::optional<NarrowPlate> narrow_plate = {};

  /// Of a plate. A pad that always presses, and never slides, is a line load.
  std::optional<LooseContact> loose = {};

  bool has_plate() const { return !line_load && !diaphragm; }
  /// Whether the input gives it as a force per length.
  bool is_given_per_length() const { return line_load && force.norm() + moment.norm() == 0; }
  /// Of a line load, on a straight part of its line.
  Traction traction_on(const Segment &part) const;
  SpaceVector resultant() const { return line_load ? *line_load * length_of(line) : force; }
  SpaceVector point_of_action() const { return at ? *at : centroid_of(line); }
};

/// Factors on load cases.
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

  /// All that acts at a load factor.
  LoadCombination at(double load_factor) const;
  bool applies(const std::string &load_case) const
  {
    return held.factor_of(load_case) != 0 || growing.factor_of(load_case) != 0;
  }
};

/// One straight leg of the loads' history. Its load factor is 0 at its start and 1 at its end.
struct Stage
{
  std::string name;
  Loading loading;
  /// The leg from no load to the case `dead`, which comes before the user's stages.
  bool is_dead_load = false;
  /// The cases whose plates are there although they have no factor, as on the axes of an interaction diagram.
  std::vector<std::string> cases_at_rest = {};

  bool has_plates_of(const std::string &load_case) const;
};

/// One of several loadings that the structure must carry, each by itself.
struct Combination
{
  std::string name;
  /// The held loads, if there are any, and then those that grow.
  std::vector<Stage> stages;
};

/// What is read at a state of service, in mm and MPa.
enum class ServiceQuantity
{
  crack_width,
  deflection,
  steel_stress,
  concrete_stress
};

/// Loads under which the structure is in use.
struct ServiceState
{
  std::string name;
  LoadCombination loads;
  double creep_coefficient = 0;
  /// Whether earlier loads or restraint have cracked all concrete.
  bool is_precracked = false;
  std::map<ServiceQuantity, double> limits = {};
};

/// One straight strut or tie of a drawn truss.
struct TrussMember
{
  std::string name;
  Segment axis;
  bool is_strut = true;
  /// Of a strut, or of the band whose steel a tie may use. A strut without one is as wide as its force needs.
  std::optional<double> width;
};

/// A strut-and-tie model. Its nodes are where its members end.
struct DrawnTruss
{
  std::string name;
  std::vector<TrussMember> members;
};

/// Magnitudes that end the load path, as means over the gauge length.
struct StrainLimits
{
  std::optional<double> steel;
  std::optional<double> concrete;
  /// Zero if the user gives none.
  double gauge_length = 0;
};

/// How concrete and steel behave on the load path. Each adds to the one before.
enum class PathBehaviour
{
  /// Concrete is cracked from the start, and steel is bare and perfectly plastic.
  plastic,
  tension_stiffening,
  hardening
};

enum class UnitSystem
{
  metric,
  us_customary
};

struct Analysis
{
  bool finds_bounds = true;
  /// With the bounds, if the given load is carried.
  bool finds_given_field = true;
  bool finds_truss = true;
  /// Of the truss that is found.
  std::optional<std::size_t> most_truss_members;
  bool follows_load_path = true;
  /// At the given load, on the mesh of a load path.
  bool checks_ductility = true;
  PathBehaviour path_behaviour = PathBehaviour::plastic;
  /// The spacing of cracks over the largest.
  double crack_spacing_factor = 1;
  double target_gap = 0.02;
  std::size_t maximum_cells = 20000;
  /// In seconds.
  std::optional<double> time_limit;
  bool adapt = true;
  std::optional<double> mesh_size;
  Location mesh_size_location;
  Conic::LinearSolver linear_solver = Conic::LinearSolver::automatic;
  bool export_programmes = false;
  /// Several ranks write a field of so many cells in pieces.
  std::size_t least_cells_for_pieces = 20000;
  /// Of the terminal, the figures and the report.
  UnitSystem shown_units = UnitSystem::metric;
  StrainLimits strain_limits;
  /// The model's strengths are already divided by them.
  PartialFactors partial_factors;
  /// Of the strains that soften the concrete.
  std::optional<double> averaging_length;
};

/// The user's own first mesh. Its edges follow all lines of the model.
struct GivenCells
{
  struct Triangle
  {
    std::array<Index, 3> vertices;
    PanelIndex panel;
  };

  std::vector<SpaceVector> vertices;
  std::vector<Triangle> triangles;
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
  /// If there are any, the stages are those of one of them.
  std::vector<Combination> combinations;
  std::vector<ServiceState> service_states;
  std::vector<DrawnTruss> trusses;
  Analysis analysis;
  std::shared_ptr<const GivenCells> given_cells;
  /// Where struts are expected to end. The first mesh has edges there, which are free to move.
  std::vector<Segment> mesh_guides;
  /// What the user should know about how the input was taken.
  std::vector<std::string> notes;
  /// Where it had to be guessed at, or a part of it is left out. These become warnings.
  std::vector<std::string> doubts;

  /// Whether the strength of any zone depends on the strains.
  bool follows_strain() const;
  /// A further zone, which is an earlier one with a factor on its concrete.
  ZoneIndex add_scaled_zone(ZoneIndex base, double factor);
  /// What a zone's material, thickness and factors give.
  Membrane membrane_of(const Zone &zone) const;
  /// Brings the zones up to date with their materials.
  void renew_membranes();
  /// The zone's strength over the cylinder strength, before partial factors.
  double effectiveness_of(const Zone &zone) const
  {
    return materials[zone.material].effectiveness * zone.strength_factor;
  }

  /// The panels that hold a point and run along a unit direction there.
  std::vector<const Panel *> panels_along(const SpaceVector &point, const SpaceVector &direction) const;
  /// The ends of two bars that lie at one place, as pairs of their numbers.
  std::vector<std::array<unsigned int, 2>> meeting_ends(BarIndex first, BarIndex second) const;

  /// The least cylinder strength along a line. Nothing if a material there has none.
  std::optional<double> cylinder_strength_along(const Path &line) const;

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
  const std::string &weight_case_of(const Zone &zone) const { return materials[zone.material].weight_case; }
  /// The same, times the factor of its case.
  SpaceVector weight_of(const Zone &zone, const LoadCombination &combination) const
  {
    return combination.factor_of(weight_case_of(zone)) * weight_of(zone);
  }
  /// Those of the zones that have any weight.
  std::set<std::string> weight_cases() const;
  /// The unit vector against gravity.
  SpaceVector up() const { return in_space ? space_vector(0, 0, 1) : space_vector(0, 1); }
  /// The summed magnitudes of the loads, in N. A moment counts as a couple with the model's size as its arm.
  double magnitude_of(const LoadCombination &combination) const;
  /// A point in the user's coordinates, for messages.
  std::string describe(const SpaceVector &point) const;
};
}
