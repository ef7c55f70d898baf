#include <traglast/load_path/spent_concrete.h>
#include <traglast/mesh/whole.h>
#include <traglast/model/scaled_concrete.h>

namespace Traglast
{
namespace
{
/// Over the root of the cylinder strength, in N/mm and MPa.
constexpr double crushing_energy = 8.8;

/// The area of a disc over the length of a band through its middle. A support or a plate halves the disc, and the band
/// runs along it. At a free edge the band runs across, and is halved too.
double spread_of_band(const Layout &layout, const SpaceVector &place, const double diameter)
{
  const bool is_on_bearing =
    std::any_of(layout.curves.begin(), layout.curves.end(),
                [&](const Curve &curve)
                {
                  return (curve.fastening.plate != no_index || !curve.fastening.holds.empty()) &&
                         curve.segment.distance_to(place) < 1e-3 * diameter;
                });
  return dealii::numbers::PI_4 * (is_on_bearing ? diameter / 2 : diameter);
}
}

double spent_share_of(const Specimen &specimen, const Increment &increment)
{
  const Mesh &mesh = specimen.elements.mesh;
  double largest = 0;
  for (const Gauge::Disc &disc : specimen.gauge.discs)
  {
    const Zone &zone = mesh.zone_of(disc.cell);
    const ConcreteModel &concrete = *zone.membrane.concrete;
    const std::optional<double> &strength = mesh.model().materials[zone.material].cylinder_strength;
    if (!strength || !concrete.crushes() || !is_modified_coulomb(concrete))
      continue;
    const double closing = crushing_energy / std::sqrt(*strength);
    const double limit = concrete.strength() / concrete.elastic_modulus() +
                         closing / spread_of_band(mesh.layout(), disc.place, specimen.gauge.length);
    largest = std::max(largest, -MohrCircle(disc.mean_of(increment.strains.in_cells)).minor() / limit);
  }
  return largest_over(mesh, largest);
}
}
