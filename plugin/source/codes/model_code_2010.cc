#include <traglast/codes/design_code.h>

namespace Traglast
{
namespace
{
class ModelCode2010 : public DesignCode
{
public:
  ModelCode2010()
  {
    name = "Model Code 2010";
    position = 30;
    least_strength = 12;
    largest_strength = 120;
    largest_cotangent = std::sqrt(3.0);
  }

  CodeFactors factors(const double fck) const override
  {
    const double uncracked = std::min(1.0, std::cbrt(30 / fck));
    return {uncracked, 0.75 * uncracked, 0.55 * uncracked};
  }

  double shear_without_stirrups(const CodeSection &section) const override
  {
    return 0.9 * 180 / (1000 + 1.25 * 0.9 * section.effective_depth) *
           std::min(std::sqrt(section.cylinder_strength), 8.0) / section.partial_factor;
  }
};

[[maybe_unused]] const bool has_model_code_2010 = register_code(std::make_unique<ModelCode2010>());
}
}
