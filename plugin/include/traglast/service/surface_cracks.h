#pragma once

#include <traglast/codes/crack_width.h>
#include <traglast/service/restraint.h>

#include <set>

// The widths of cracks at the surface, by the model's code or else by EN 1992-1-1:2004, from the stresses of the steel
// at the cracks.
namespace Traglast
{
/// Steel that is stretched where cracks are open.
struct CrackedSteel
{
  SteelReading reading;
  double stress = 0;
  /// What yielding adds to its mean strain.
  double yield_strain = 0;
  /// Of its angle to the normal of the cracks that it holds.
  double cosine = 1;
  /// Of a layer: the widest cracks lie square to it.
  bool is_pulled = false;
  Restraint restraint = {};
};

/// A width, and what it follows from.
struct SurfaceWidth
{
  double value = 0;
  /// Without a diameter if the width is that of the tension chord.
  CrackedBars bars = {};
  double yield_strain = 0;
  double cosine = 1;
  Restraint restraint = {};
};

/// The clause, and the formula with the numbers put in.
std::pair<std::string, Sentence> explain(const SurfaceWidth &width, const Model &model);

struct SurfaceWidths
{
  /// For each steel; zero where it has no diameter.
  std::vector<SurfaceWidth> widths;
  /// The materials that have no cover. Their widths are for the least that a bar may have, and so too small.
  std::set<std::string> without_cover;
};

/// The specimen has chords. All ranks come here, each with its own steel.
SurfaceWidths surface_widths_of(const std::vector<CrackedSteel> &steels, const Specimen &specimen,
                                const Increment &increment, double creep_coefficient);
}
