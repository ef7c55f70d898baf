#include <traglast/conic/benchmark_format.h>
#include <traglast/output/files.h>
#include <traglast/output/stress_files.h>

#include <sstream>

namespace Traglast
{
namespace
{
std::string cbf_of(const Discretisation &elements, const Loading &loading, const double tension_allowance)
{
  const Assembly assembly(elements.mesh.layout(), loading);
  std::ostringstream text;
  text << "# " << signature << '\n';
  Conic::write_benchmark_format(assembly.programme(elements, tension_allowance), assembly.load_factor_scale(), text);
  return text.str();
}
}

void write_bounds(ResultFolder &folder, const Bracket &bracket, const std::optional<GivenLoad> &given,
                  const bool with_programmes)
{
  const LowerBound *proof = given && given->proof ? &*given->proof : nullptr;
  if (folder.is_leader())
    folder.write("proof.json", proof_json(bracket, proof != nullptr ? &proof->field : nullptr));
  if (proof != nullptr)
  {
    stress_field_vtu(*proof).write(folder, "given_stress_field.vtu");
    bars_vtu(proof->field).write(folder, "given_bars.vtu");
  }
  if (bracket.lower)
  {
    const StressField &field = bracket.lower->field;
    stress_field_vtu(*bracket.lower).write(folder, "stress_field.vtu");
    bars_vtu(field).write(folder, "bars.vtu");
    if (with_programmes && folder.is_leader())
      folder.write("lower.cbf",
                   cbf_of(StressElements(field.mesh.shared_by({})), field.loading, field.tension_allowance));
  }
  if (bracket.upper)
  {
    const Mechanism &mechanism = bracket.upper->mechanism;
    mechanism_vtu(*bracket.upper).write(folder, "mechanism.vtu");
    cracks_vtu(*bracket.upper).write(folder, "cracks.vtu");
    if (with_programmes && folder.is_leader())
      folder.write("upper.cbf",
                   cbf_of(VelocityElements(mechanism.mesh.shared_by({})), mechanism.loading, UpperSearch::allowance));
  }
}
}
