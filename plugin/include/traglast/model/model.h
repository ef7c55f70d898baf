#pragma once

#include <traglast/conic/linear_solver.h>
#include <traglast/materials/tension_chord.h>
#include <traglast/model/applied_code.h>
#include <traglast/model/bar.h>
#include <traglast/model/concrete_joint.h>
#include <traglast/model/faults.h>
#include <traglast/model/geometry.h>
#include <traglast/model/impositions.h>
#include <traglast/model/loads.h>

#include <map>
#include <optional>
#include <set>

// A structure as the user describes it, in mm, N, MPa and radians. A part's `location` is that of its geometry.

namespace Traglast
{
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
  /// Of the bars in one net. Zero if the input does not tell.
  double spacing = 0;
  /// Its `Bars`; empty if it has a ratio.
  std::string as_typed = {};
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
  LoadCase weight_case = LoadCase::dead();
  /// Clear, to the outermost bars.
  std::optional<double> cover = {};
  /// Classes such as `XC3`, in upper case.
  std::vector<std::string> exposure = {};
  /// The effectiveness is that of the code's webs, and its nodes and uncracked zones have their own.
  bool has_code_strengths = false;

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
  /// On the material's concrete: under a narrow plate, where strains soften it, or where a code gives it another.
  double strength_factor = 1;
  /// On the ratio of each layer, under a narrow plate; empty if all of the steel counts.
  std::vector<double> layer_shares = {};
  /// What its factor stands for, such as `node with one tie`; empty for the material as it is.
  std::string remark = {};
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

/// Concrete with a strength of its own: behind a narrow plate, in a node, or where it does not crack.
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
  /// With a code, it is always known.
  std::optional<MemberKind> kind = {};

  /// Whether the point lies on the concrete or within `tolerance` of it.
  bool covers(const SpaceVector &point, double tolerance) const;
  /// Whether a unit direction lies in its plane.
  bool runs_along(const SpaceVector &direction) const { return std::abs(direction * frame.normal) < 1e-6; }
  ZoneIndex zone_at(const SpaceVector &point) const;
  /// The sides of the outline and of the openings.
  std::vector<Segment> boundary() const;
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
  /// Of the whole support across its line, in N/mm and N. A `fixed` one that has either is loose ground.
  std::optional<double> stiffness = {};
  std::optional<double> capacity = {};

  bool gives() const { return stiffness || capacity; }
  bool is_plate() const { return type == SupportType::pin || type == SupportType::roller; }
};

/// A line that is rigid in its own plane, and free to warp out of it.
struct Diaphragm
{
  std::string name;
  Location location;
  Path line;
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
  /// The clause of each limit that a code has set. Such a limit on steel is a share of the yield strength.
  std::map<ServiceQuantity, std::string> clauses = {};
  /// As in AppliedCode, for the generated states that it stands for.
  double shortfall = 1;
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

/// Its defaults are those of the parameters, which `read_analysis` fills in.
struct Analysis
{
  bool finds_bounds = false;
  /// With the bounds, if the given load is carried.
  bool finds_given_field = true;
  bool finds_truss = false;
  /// Of the truss that is found.
  std::optional<std::size_t> most_truss_members;
  bool follows_load_path = false;
  /// At the given load, on the mesh of a load path.
  bool checks_ductility = false;
  PathBehaviour path_behaviour = PathBehaviour::plastic;
  /// The spacing of cracks over the largest.
  double crack_spacing_factor = 0;
  double target_gap = 0;
  std::size_t maximum_cells = 0;
  /// If the input has more combinations, they are screened.
  std::optional<std::size_t> most_full_combinations;
  /// In seconds.
  std::optional<double> time_limit;
  bool adapt = false;
  std::optional<double> mesh_size;
  Location mesh_size_location;
  Conic::LinearSolver linear_solver = Conic::LinearSolver::automatic;
  bool export_programmes = false;
  /// Several ranks write a field of so many cells in pieces.
  std::size_t least_cells_for_pieces = 0;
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
  /// Lines for the head of the report, each after its name.
  std::vector<std::pair<std::string, std::string>> header;
  std::optional<AppliedCode> code;
  bool in_space = false;
  /// All points are relative to this one, so that survey coordinates cost no digits.
  SpaceVector origin;
  std::vector<Material> materials;
  std::vector<Zone> zones;
  std::vector<Panel> panels;
  std::vector<Bar> bars;
  std::vector<Support> supports;
  std::vector<Diaphragm> diaphragms;
  std::vector<ConcreteJoint> concrete_joints;
  std::vector<Load> loads;
  std::vector<Imposition> impositions;
  /// The last one goes on until collapse.
  std::vector<Stage> stages;
  /// If there are any, the stages are those of one of them.
  std::vector<Combination> combinations;
  /// Whether the input has further ones, which are only shown to be carried.
  bool has_screened_combinations = false;
  /// Under each case alone, by linear elasticity; empty if they were not found.
  std::map<LoadCase, Reactions> elastic_reactions;
  std::vector<ServiceState> service_states;
  std::vector<DrawnTruss> trusses;
  Analysis analysis;
  std::shared_ptr<const GivenCells> given_cells;
  /// Where struts are expected to end. The first mesh has edges there, which are free to move.
  std::vector<Segment> mesh_guides;
  /// What the user should know about how the input was taken.
  Sentences notes;
  /// Where it had to be guessed at, or a part of it is left out. These become warnings.
  Sentences doubts;

  /// With those that a code has generated besides.
  bool has_several_combinations() const
  {
    return combinations.size() > 1 || (code && code->further_combinations && !code->further_combinations->empty());
  }
  /// Whether the strength of any zone depends on the strains.
  bool follows_strain() const;
  /// A further zone, which is an earlier one with a factor on its concrete.
  ZoneIndex add_scaled_zone(ZoneIndex base, double factor);
  /// What a zone's material, thickness and factors give.
  Membrane membrane_of(const Zone &zone) const;
  /// Divides the strengths of all materials, bars and joints.
  void apply(const PartialFactors &factors);
  /// Brings the zones up to date with their materials.
  void renew_membranes();
  /// The zone's strength over the cylinder strength, before partial factors.
  double effectiveness_of(const Zone &zone) const
  {
    return materials[zone.material].effectiveness * zone.strength_factor;
  }

  /// The panels that hold a point and run along a unit direction there.
  std::vector<const Panel *> panels_along(const SpaceVector &point, const SpaceVector &direction) const;
  /// The thinnest zone of those panels there. Null off the concrete.
  const Zone *thinnest_zone_along(const SpaceVector &point, const SpaceVector &direction) const;
  /// The names of those that run through it.
  std::set<std::string> layers_through(const ConcreteJoint &joint) const;
  /// Whether a joint at a point ends the layer of a name.
  bool joint_stops(const std::string &layer, const SpaceVector &point) const;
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
  const LoadCase &weight_case_of(const Zone &zone) const { return materials[zone.material].weight_case; }
  /// The same, times the factor of its case.
  SpaceVector weight_of(const Zone &zone, const LoadCombination &combination) const
  {
    return combination.factor_of(weight_case_of(zone)) * weight_of(zone);
  }
  /// Those of the zones that have any weight.
  std::set<LoadCase> weight_cases() const;
  /// The unit vector against gravity.
  SpaceVector up() const { return in_space ? space_vector(0, 0, 1) : space_vector(0, 1); }
  /// The summed magnitudes of the loads, in N. A moment counts as a couple with the model's size as its arm.
  double magnitude_of(const LoadCombination &combination) const;
  /// Whether any strain or settlement has a factor in it.
  bool imposes(const LoadCombination &combination) const;
  /// A case in the letters that the input first gives it.
  std::string name_of(const LoadCase &load_case) const;
  /// Such as `1.35 G + 1.5 Q`, or `none`.
  std::string sum_of(const LoadCombination &combination) const;

  /// A point in the user's coordinates.
  Sentence place_of(const SpaceVector &point) const;
  /// The same in mm, for messages about refused input.
  std::string describe(const SpaceVector &point) const { return place_of(point).text(); }
};
}
