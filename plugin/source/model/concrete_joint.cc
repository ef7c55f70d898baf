#include <traglast/model/concrete_joint.h>

#include <boost/algorithm/string.hpp>

namespace Traglast
{
const std::vector<std::string> &names_of_joint_surfaces()
{
  static const std::vector<std::string> names = {"very smooth", "smooth", "rough", "indented"};
  return names;
}

void JointStrength::apply(const PartialFactors &factors)
{
  cohesion /= factors.concrete;
  most_shear *= factors.long_term / factors.concrete;
  if (has_one_factor)
  {
    friction /= factors.concrete;
    steel_factor *= factors.steel;
  }
}

bool ConcreteJoint::is_crossed_by(const std::string &layer) const
{
  const std::string own = boost::to_lower_copy(layer);
  return std::any_of(crossing_layers.begin(), crossing_layers.end(),
                     [&own](const std::string &named) { return own == named || own == named + " net"; });
}
}
