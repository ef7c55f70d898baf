#pragma once

#include <traglast/materials/tension_chord.h>

namespace Traglast
{
/// Whether a point is cracked, and if so the normal of its cracks, in radians from x.
using CrackState = std::optional<double>;

/// A membrane whose concrete is whole until it cracks, and then stiffens its steel between the cracks (Kaufmann and
/// Marti 1998). Stresses are those at a crack, and strains are means over several.
///
/// The cracks are a state beside the history, so each response is continuous and has an exact tangent. Solve a step
/// with the state held, renew it with `cracks_after`, and solve again until no further point cracks.
struct CrackedMembrane
{
  /// What the membrane does not know of a layer.
  struct Bars
  {
    /// Zero if it is not known. The spacing of the cracks is then shared as among bars of one diameter.
    double diameter = 0;
    std::optional<Hardening> hardening = {};
    /// Of further steel along the layer, which shares its concrete.
    double further_ratio = 0;
  };

  Membrane membrane;
  /// One for each layer.
  std::vector<Bars> bars;
  /// fct, in MPa. With zero the concrete is cracked from the start, and the steel is bare.
  double cracking_strength = 0;
  /// The spacing of the cracks over the largest, from 1/2 to 1.
  double spacing_factor = 1;
  /// The strain of untouched steel while the concrete is free of stress. Shrinkage makes it negative.
  double steel_prestrain = 0;

  /// For each layer. Steel in one direction is cut by a crack at the spacing of its own chord. With more directions,
  /// 1 / s is the sum of |cos a| / s0 over the layers, where a is a layer's angle to the normal and s0 its own spacing.
  /// Without cracks the bars are bare.
  std::vector<TensionChord> chords(const CrackState &cracks) const;
  /// Across the cracks, in mm. Nothing without steel, or if a layer has no diameter.
  std::optional<double> crack_spacing(double normal) const;
  /// In mm, of the cracks across the largest principal strain. Nothing as for the spacing.
  std::optional<double> crack_width(const Strain &strain, const MembraneHistory &history = {}) const;
};

/// Uncracked concrete is elastic between its compressive strength and fct, and plastic at either. Cracked concrete is
/// that of the membrane; its struts turn with the strains, and the normal only sets the spacing of the cracks.
MembraneResponse respond(const CrackedMembrane &cracked, const Strain &strain, const MembraneHistory &history,
                         const CrackState &cracks);

/// A point cracks once its largest principal strain would stress it beyond fct. Open cracks turn with that strain.
CrackState cracks_after(const CrackedMembrane &cracked, const Strain &strain, const CrackState &before);
}
