#pragma once

#include <traglast/model/checks.h>
#include <traglast/service/restraint.h>

#include <set>

namespace Traglast
{
/// Cracks at one place, in mm.
struct CrackSize
{
  double spacing = 0;
  /// Nothing if the steel's diameter is not known; the spacing is then zero.
  std::optional<double> width = {};
};

/// What an engineer reads from a state of service.
struct ServiceReadings
{
  struct Peak
  {
    double value = 0;
    SpaceVector place = {};
    /// Such as `bar 'tie'`; empty for the deflection.
    std::string part = {};
  };

  /// A cell whose cracks are open.
  struct CrackedCell
  {
    /// A unit vector along the cracks.
    SpaceVector direction;
    /// Without a width where no smeared steel crosses them.
    CrackSize size = {};
  };

  /// A place where cracks cross a bar.
  struct CrackedBar
  {
    SpaceVector place;
    CellIndex cell;
    CrackSize size;
  };

  Mesh mesh;
  /// The largest of each. The crack width is missing if there are cracks, but none has a width.
  std::map<ServiceQuantity, Peak> peaks = {};
  /// At the place of the deflection.
  SpaceVector displacement = {};
  /// At the widest crack.
  double crack_spacing = 0;
  std::map<CellIndex, CrackedCell> cracked_cells = {};
  std::vector<CrackedBar> cracked_bars = {};
  /// Steel that cracks cross, by name.
  std::set<std::string> without_diameter = {};
  std::set<std::string> yielding = {};
  /// The widest crack at the surface, by the code or else by EN 1992-1-1:2004.
  Peak surface_width = {};
  /// The widest of those at each bar and each layer, in each square of the gauge length. The width stands as the
  /// factor.
  std::vector<Shortage> surface_widths = {};
  /// The same for the stresses of steel.
  std::vector<Shortage> steel_stresses = {};
  /// Of the widest crack.
  std::string crack_clause = {};
  Sentence crack_formula = {};
  /// The steel with the largest stress over its yield strength, and that strength.
  Peak most_used_steel = {};
  double its_yield_strength = 0;
  /// The materials with cracks and no cover, for which that width is too small.
  std::set<std::string> without_cover = {};
  /// Where cracks open that reach no bonded steel, and so have no width.
  std::optional<SpaceVector> unchecked_crack = {};
  /// Where a finer mesh may change the peaks.
  std::vector<Reading> hot_spots = {};

  bool has_all_widths() const { return without_diameter.empty() && !unchecked_crack; }
  bool has_surface_width() const { return has_all_widths() && without_cover.empty(); }
};

/// The specimen has chords, and the step is its first. Of the cracked cells and bars each rank has those of its patch.
/// The restraints are empty if nothing is imposed.
ServiceReadings read_service(const Specimen &specimen, const Increment &increment, double creep_coefficient,
                             const std::vector<Restraint> &restraints);

/// On the whole mesh. All ranks come here.
ServiceReadings gathered(ServiceReadings readings, Audience audience);
}
