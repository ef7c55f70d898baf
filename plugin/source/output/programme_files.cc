#include <traglast/conic/benchmark_format.h>
#include <traglast/output/programme_files.h>
#include <traglast/output/result_folder.h>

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

std::string programme_cbf(const LowerBound &bound) { return cbf_of(StressElements(bound.field.mesh), bound.field.loading, bound.field.tension_allowance); }

std::string programme_cbf(const UpperBound &bound) { return cbf_of(VelocityElements(bound.mechanism.mesh), bound.mechanism.loading, UpperSearch::allowance); }
}
