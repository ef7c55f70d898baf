#pragma once

#include <traglast/model/model.h>
#include <traglast/truss/shear_span.h>

#include <limits>

// Strengths are in MPa. Each code is one file of this part, which derives from DesignCode and calls `register_code`.
namespace Traglast
{
constexpr double unlimited = std::numeric_limits<double>::infinity();

/// The effective strength over the cylinder strength in each part of a stress field.
struct CodeFactors
{
  /// A node between struts, or a compression chord.
  double compressed_node;
  /// A node that anchors a tie.
  double tied_node;
  /// A strut that cracks cross.
  double web;
};

/// A section with upright stirrups, if any.
struct CodeSection
{
  double thickness = 0;
  double effective_depth = 0;
  /// Of the tension chord, over thickness times effective depth.
  double main_ratio = 0;
  /// The stirrups' ratio times the design strength that the code lets count.
  double stirrups = 0;
  /// The design strength of the main steel.
  double yield_strength = 500;
  double cylinder_strength = 0;
  double partial_factor = 1;
};

struct StressBlock
{
  /// Over the depth of the neutral axis.
  double depth;
  double ultimate_strain;
};

/// What it does by default is the variable-angle truss of the European codes.
class DesignCode
{
public:
  virtual ~DesignCode() = default;

  virtual CodeFactors factors(double cylinder_strength) const = 0;
  /// The names that it offers for `Effectiveness factor`.
  virtual std::vector<EffectivenessRule> rules() const { return {rule("", &CodeFactors::web)}; }
  /// Of a strut from a support to a load, of the struts of a panel, and of those of a tube's wall.
  virtual double strut_factor(const Truss::Web &web, double /*cotangent*/) const { return panel_factor(web); }
  virtual double panel_factor(const Truss::Web &web) const { return factors(web.cylinder_strength).web; }
  virtual double tube_factor(const Truss::Web &web) const { return factors(web.cylinder_strength).web; }

  virtual StressBlock stress_block(double cylinder_strength) const;
  /// Over thickness times effective depth.
  virtual double shear_without_stirrups(const CodeSection &section) const = 0;
  /// The shear force at which the struts of a web crush.
  virtual double crushing_shear(const CodeSection &section, double cotangent) const;
  /// The larger of the shear forces with and without the stirrups.
  virtual Truss::Strength shear_resistance(const CodeSection &section) const;
  /// Nothing if walls have no rule of their own.
  virtual std::optional<Truss::Strength> wall_resistance(const Truss::ShearSpan & /*wall*/) const { return {}; }

  /// The yield strengths of some layers times their ratios, as far as they count against shear and torsion.
  double counted_steel(const Truss::Web &web, const std::vector<SteelLayer> &layers) const;

  std::string name;
  /// Codes are listed in the order of this number.
  int position = 0;
  /// The cylinder strengths that it covers.
  double least_strength = 0;
  double largest_strength = unlimited;
  /// Of the struts in a web with stirrups, which may be no steeper than 45 degrees.
  double largest_cotangent = 1;
  /// Whether the angle of those struts sets the shift of the chord's force. Otherwise it is the effective depth.
  bool has_shear_truss = true;
  /// The least angle between a strut and its tie, in degrees.
  double flattest_strut = 0;
  /// The most with which steel counts against shear and torsion.
  double shear_steel = unlimited;
  /// The most shear stress in a deep beam, over the root of the cylinder strength.
  double deep_beam_shear = unlimited;
  /// A node with ties in two directions over one with none, if the code tells it from a node with one tie.
  std::optional<double> twice_tied_share;

protected:
  /// A multiple of one of its factors, under its name and a suffix.
  EffectivenessRule rule(const std::string &suffix, double CodeFactors::*part, double multiple = 1) const;
};

bool register_code(std::unique_ptr<const DesignCode> code);
std::vector<const DesignCode *> design_codes();

/// The codes' rules, Nielsen's, and the strain field.
const std::vector<EffectivenessRule> &effectiveness_rules();

/// Only letters and digits count, in any case. Null if there is none of that name.
const DesignCode *code_named(const std::string &text);
const EffectivenessRule *rule_named(const std::string &text);

// These hold whichever code is chosen.

/// Of EN 1992-1-1:2023: strong concrete sheds its load too soon after its peak to be used in full.
double brittleness_factor(double cylinder_strength);

/// Of the same code, for the largest principal strain.
double softening_factor(double major_strain);

/// Of EN 1992-1-1:2004, 9.5N: a ratio times a yield strength.
double minimum_web_steel(double cylinder_strength);

/// fctm of EN 1992-1-1:2004, table 3.1, for a cylinder strength in MPa.
double mean_tensile_strength(double fck);
}
