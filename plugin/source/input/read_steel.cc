#include <traglast/input/read_parts.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
/// Of the tensile strength over the yield strength. A chord needs some, and no reinforcing steel has more.
constexpr double least_hardening = 1.001;
constexpr double most_hardening = 2;

void read_yield_strength(const Given given, SteelInput &in)
{
  const double strength = given.quantity(Dimension::stress, in.may_be_absent ? Range::not_negative : Range::positive);
  // Any strength will do for steel that is not there.
  in.steel.yield_strength = strength > 0 ? strength : 1;
}

void read_hardening_ratio(const Given given, SteelInput &in)
{
  const double ratio = in.ductility.hardening.strength_ratio = given.quantity(Dimension::number);
  if (ratio < least_hardening || ratio > most_hardening)
    given.refuse(fmt::format("must be from {:g} to {:g}", least_hardening, most_hardening));
}

void read_tensile_strength(const Given given, SteelInput &in)
{
  if (given.reader.has("Hardening ratio"))
    given.refuse("cannot stand beside 'Hardening ratio'; keep one");
  const double ratio = given.quantity(Dimension::stress, in.may_be_absent ? Range::not_negative : Range::positive) /
                       in.steel.yield_strength;
  if (!in.may_be_absent && (ratio < 1 || ratio > most_hardening))
    given.refuse(fmt::format("must be from 1 to {:g} times the 'Yield strength'", most_hardening));
  in.ductility.hardening.strength_ratio = std::clamp(ratio, least_hardening, most_hardening);
}

void read_rupture_strain(const Given given, SteelInput &in)
{
  constexpr double largest = 0.5;
  Hardening &hardening = in.ductility.hardening;
  // Steel must harden more slowly than it stretches elastically.
  const double least = 1.1 * hardening.strength_ratio * in.steel.yield_strength / in.steel.elastic_modulus;
  if (given.exists())
    in.ductility = {"", {hardening.strength_ratio, given.quantity(Dimension::number)}, /*is_assumed=*/false};
  if (hardening.rupture_strain > largest)
    given.refuse("is above 50 %; write the per cent sign");
  if (hardening.rupture_strain < least && given.exists())
    given.refuse(fmt::format("must be at least {:.3g} % for this steel", 100 * least));
  hardening.rupture_strain = std::max(hardening.rupture_strain, least);
}
}

Form<SteelInput> steel_form()
{
  return Form<SteelInput>()
    .add("Yield strength", "", "Required.", read_yield_strength)
    .add("Compression", "true", "Whether the steel also carries compression.",
         [](Given given, SteelInput &in) { in.steel.takes_compression = given.flag(); })
    .add("Elastic modulus", "200 GPa", "For the load path.",
         [](Given given, SteelInput &in) { in.steel.elastic_modulus = given.quantity(Dimension::stress); })
    .add_optional(
      "Ductility class",
      "`A`, `B` or `C` of EN 1992-1-1: how far the steel hardens and stretches. If not given, A for a welded mesh "
      "such as `Q188A`, else that of a grade such "
      "as `B500C`, or else B is assumed.",
      [](Given given, SteelInput &in) {
        in.ductility = Ductility::of_class(given.choice({"A", "B", "C"}));
      })
    .add_optional("Hardening ratio", "The tensile strength over the yield strength, if not that of the class.",
                  read_hardening_ratio)
    .add_optional("Tensile strength", "Instead of that ratio, such as `620 MPa`.", read_tensile_strength)
    .add("Rupture strain", "", "At the tensile strength, such as `3.5 %`, if not that of the class.",
         read_rupture_strain)
    .add("Surface", "",
         "`ribbed`, `plain` or `strand`, for bond and crack widths. If not given, plain for bars such as `R12` and "
         "below 270 MPa, strand above 1000 MPa, and else ribbed.",
         [](Given given, SteelInput &in)
         { in.surface = read_surface(given.reader, in.sizes, in.steel.yield_strength); });
}

void read_diameter(const Given given, BarSizes &sizes)
{
  if (given.reader.has("Bars"))
    given.refuse("cannot stand beside 'Bars'; keep one");
  else
    sizes.diameter = given.quantity(Dimension::length);
}
}
