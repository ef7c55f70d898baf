#include <traglast/materials/no_crushing.h>
#include <traglast/materials/registry.h>

namespace Traglast
{
namespace
{
ModifiedCoulomb::Properties raised_to_ceiling(ModifiedCoulomb::Properties properties)
{
  properties.compressive_strength *= NoCrushing::ceiling;
  return properties;
}
}

NoCrushing::NoCrushing(const Properties &properties) : ModifiedCoulomb(raised_to_ceiling(properties)) {}

NoCrushing::NoCrushing(const dealii::ParameterHandler &parameters) : NoCrushing(read_properties(parameters)) {}

TRAGLAST_REGISTER_CONCRETE_MODEL(NoCrushing, "no crushing",
                                 "Müller's criterion: the concrete fails by collapse cracks alone. Its stress is "
                                 "limited only at 1000 times the effective strength.")
}
