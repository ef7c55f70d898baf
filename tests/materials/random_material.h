#pragma once

#include <support/models.h>
#include <traglast/materials/modified_coulomb.h>

#include <random>

namespace Traglast::Testing
{
inline Membrane membrane_of(const double ft, const std::vector<Layer> &layers)
{
  Membrane membrane{std::make_shared<ModifiedCoulomb>(ModifiedCoulomb::Properties{fc, ft}), {}};
  for (const Layer &layer : layers)
    membrane.layers.push_back({layer.degrees * pi / 180, layer.omega * fc / fy, {fy, layer.takes_compression}});
  return membrane;
}

class Dice
{
public:
  explicit Dice(const unsigned int seed) : engine(seed) {}

  double between(const double low, const double high)
  {
    return low + (high - low) * static_cast<double>(engine()) / static_cast<double>(std::mt19937::max());
  }
  bool heads() { return between(0, 1) < 0.5; }

  Strain tensor(const double size)
  {
    const std::array<double, 3> entries = {between(-size, size), between(-size, size), between(-size, size)};
    return plane_tensor(entries[0], entries[1], entries[2]);
  }

  Membrane membrane()
  {
    std::vector<Layer> layers(static_cast<std::size_t>(between(0, 3.99)));
    for (Layer &layer : layers)
      layer = {between(0, 180), between(0.02, 0.5), heads()};
    return membrane_of(heads() ? 0 : between(0.01, 0.3) * fc, layers);
  }

private:
  std::mt19937 engine;
};
}
