#include <traglast/model/joint_law.h>

namespace Traglast
{
namespace
{
/// Over the concrete's strength: a joint presses with at most the first, which no concrete with its steel takes, and
/// has friction from at most the second.
constexpr double most_joint_pressure = 20;
constexpr double most_rubbing_pressure = 2;

/// What a yielding layer is pulled out of one face. Bond is 2 fct, so the slip is quadratic in the stress, and this is
/// its secant at a usual stress in service.
std::optional<double> pull_out_of(const Reinforcement &bars, const Material &material)
{
  constexpr double stress_in_service = 0.6;
  const Steel &steel = bars.layer.steel;
  if (bars.diameter == 0 || material.cracking_strength == 0)
    return std::nullopt;
  return stress_in_service * std::pow(steel.yield_strength, 2) * bars.diameter /
         (16 * material.cracking_strength * steel.elastic_modulus);
}
}

std::vector<JointAction> actions_on(const JointFace &face, const Model &model)
{
  const ConcreteJoint &joint = model.concrete_joints[face.joint];
  const ConcreteJoint::Piece &piece = joint.pieces[face.piece];
  const JointStrength &strength = joint.strength;
  const Zone &zone = model.zones[face.zone];
  const Material &material = model.materials[zone.material];
  const SpaceVector tangent = piece.line.tangent();

  std::vector<JointAction> actions;
  double clamping = piece.clamping.value_or(std::numeric_limits<double>::infinity());
  double most_shear = strength.most_shear * zone.thickness;
  for (std::size_t l = 0; l < zone.membrane.layers.size(); ++l)
  {
    const SteelLayer &layer = zone.membrane.layers[l];
    const SpaceVector along = model.panels[zone.panel].frame.direction_at(layer.angle);
    const double crossing = along * face.outwards;
    const double pull = std::abs(crossing) * layer.ratio * zone.thickness *
                        std::min(strength.steel_factor * layer.steel.yield_strength, strength.most_steel_stress);
    if (!joint.is_crossed_by(material.reinforcement[l].name) || std::abs(crossing) < 1e-6 || pull == 0)
      continue;
    actions.push_back(
      {std::copysign(1.0, crossing) * along, pull, false, pull_out_of(material.reinforcement[l], material), l});
    clamping += pull * std::abs(crossing);
    most_shear -= pull * std::abs(along * tangent);
  }

  const double crushing = zone.membrane.concrete->strength() * zone.thickness;
  const double cohesion = std::min(piece.has_cohesion ? strength.cohesion * zone.thickness : 0, most_shear);
  if (cohesion > 0)
    actions.push_back({tangent, cohesion, true});
  if (const double rubbing = strength.friction > 0
                               ? std::min({(most_shear - std::max(cohesion, 0.0)) / strength.friction, clamping,
                                           most_rubbing_pressure * crushing})
                               : 0;
      rubbing > 0)
    for (const double sense : {-1.0, 1.0})
      actions.push_back({sense * strength.friction * tangent - face.outwards, rubbing});
  actions.push_back({-face.outwards, most_joint_pressure * crushing});
  return actions;
}
}
