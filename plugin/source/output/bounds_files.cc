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

void write_fields(ResultFolder &folder, const Bracket &bracket, const std::optional<GivenLoad> &given)
{
  const auto write_stresses = [&folder](const std::string &prefix, const LowerBound &bound)
  {
    write_field(folder, prefix + "stress_field", stress_field_vtu(bound));
    write_field(folder, prefix + "bars", bars_vtu(bound.field));
  };
  if (given && given->proof)
    write_stresses("given_", *given->proof);
  if (bracket.lower)
    write_stresses("", *bracket.lower);
  if (!bracket.upper)
    return;
  write_field(folder, "mechanism", mechanism_vtu(*bracket.upper));
  write_field(folder, "cracks", cracks_vtu(*bracket.upper));
}

void write_proof(ResultFolder &folder, const Bracket &bracket, const std::optional<GivenLoad> &given,
                 const bool with_programmes)
{
  if (!folder.is_leader())
    return;
  folder.write("proof.json", proof_json(bracket, given && given->proof ? &given->proof->field : nullptr));
  if (const std::optional<LowerBound> &lower = bracket.lower; lower && with_programmes)
    folder.write("lower.cbf",
                 cbf_of(StressElements(lower->field.mesh), lower->field.loading, lower->field.tension_allowance));
  if (const std::optional<UpperBound> &upper = bracket.upper; upper && with_programmes)
    folder.write("upper.cbf",
                 cbf_of(VelocityElements(upper->mechanism.mesh), upper->mechanism.loading, UpperSearch::allowance));
}
}
