#pragma once

#include <traglast/codes/bond.h>
#include <traglast/codes/combinations.h>
#include <traglast/codes/crack_width.h>
#include <traglast/codes/requirement.h>
#include <traglast/codes/sites.h>
#include <traglast/codes/slender_wall.h>

namespace Traglast
{
/// Effective strengths over the cylinder strength, before the partial and the long-term factor.
struct ZoneStrengths
{
  /// Where cracks cross the struts; with `strut_steel`, and with less.
  double web = 0;
  double light_web = 0;
  /// Where nothing stretches the concrete across its compression.
  double uncracked = 0;
  /// Behind a plate, with ties in no, one and two directions.
  std::array<double, 3> nodes = {};
  /// The ratio of steel in each direction, or in one alone, that holds the cracks of a strut together.
  double strut_steel = 0;
  double strut_steel_one_way = 0;
};

/// A kind of state of service, and what is limited in it.
struct ServiceRule
{
  std::string name;
  std::vector<CombinationRule> loads;
  bool is_lasting = false;
  std::vector<ServiceQuantity> limited;
};

struct ServiceLimit
{
  /// For steel, a share of its yield strength.
  double value = 0;
  std::string clause;
};

/// What a code's limits in service depend on.
struct ServiceSite
{
  /// The least of all materials, and the classes of all. There may be none.
  double cylinder_strength = 0;
  std::vector<std::string> exposure;
  double thickness = 0;
  double span = 0;
  bool has_bonded_tendons = false;
  /// Whether the loads of the state last.
  bool is_lasting = false;
};

/// A bend of a bar.
struct BentBar
{
  double diameter = 0;
  double mandrel = 0;
  /// It goes round other steel.
  bool is_link = false;
  /// In one bar at the bend, under the factored loads.
  double force = 0;
  /// From the bar's axis to the face, or half the way to the next bar.
  double room = 0;
  double cylinder_strength = 0;
};

/// A code that also has all rules of a whole check. Those that it applies get the model's national values, in which its
/// `national_values` are overridden.
class CheckingCode : public BondCode
{
public:
  /// All codes have a `Span over deflection`, and an `Aggregate size`.
  virtual NationalValues national_values() const = 0;
  virtual PartialFactors partial_factors(const NationalValues &values) const = 0;
  virtual ZoneStrengths zone_strengths(double cylinder_strength, const NationalValues &values) const = 0;

  virtual std::vector<CombinationRule> combination_rules(const NationalValues &values) const = 0;
  virtual std::vector<ServiceRule> service_rules(const ServiceSite &site, const NationalValues &values) const = 0;
  /// Nothing if it has none.
  virtual std::optional<ServiceLimit> service_limit(ServiceQuantity quantity, const ServiceSite &site,
                                                    const NationalValues &values) const = 0;
  virtual double creep_coefficient(const ServiceSite &site, const NationalValues &values) const = 0;
  /// Without a formula of its own, a code has that of EN 1992-1-1:2004.
  virtual SurfaceCrack surface_crack(const CrackedBars &bars, const NationalValues &values) const;

  /// Before the partial factors.
  virtual JointStrength joint_strength(JointSurface surface, double cylinder_strength) const = 0;
  /// In N/mm, with its formula and its clause.
  virtual StripResistance strip_resistance(const WallStrip &strip, const NationalValues &values) const = 0;

  virtual Checks checks_of(const WebSteel &web, const NationalValues &values) const = 0;
  virtual Checks checks_of(const LoadedSection &section, const PartialFactors &factors,
                           const NationalValues &values) const = 0;
  virtual Checks checks_of(const BentBar &bar, const PartialFactors &factors, const NationalValues &values) const = 0;

  /// Between parallel bars.
  virtual double clear_distance(double diameter, const NationalValues &values) const = 0;
  /// The diameter of the tightest bend.
  virtual double least_mandrel(double diameter, bool is_link, const NationalValues &values) const = 0;
  /// The cover that a bar's bond needs, with the allowance for deviation.
  virtual double cover_for_bond(double diameter, const NationalValues &values) const = 0;

  /// Such as `EN 1992-1-1:2004, 9.7`.
  std::string clause(const std::string &number) const { return name + ", " + number; }

  /// The numbers of the clauses that other parts cite.
  struct Clauses
  {
    std::string partial_factors;
    std::string zones;
    std::string ductility;
    std::string anchorage;
    std::string laps;
    std::string clear_distance;
    std::string cover;
    std::string joints;
  };
  Clauses clauses;

  /// Of reinforced concrete, and where that stands.
  double unit_weight = 25e-6;
  std::string source_of_weight;
  /// The yield strengths of the bars that it covers.
  double least_yield_strength = 0;
  double largest_yield_strength = unlimited;
  /// A beam is deep up to this clear span over its depth.
  double deep_span = 3;
  /// Whether its combinations use the factors psi.
  bool has_psi = true;
};

std::vector<const CheckingCode *> checking_codes();

/// That of a model, or else the usual one with its recommended values.
const AppliedCode &code_or_usual(const Model &model);
}
