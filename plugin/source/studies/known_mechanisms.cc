#include <traglast/bounds/upper_certificate.h>
#include <traglast/studies/carried_loads.h>
#include <traglast/studies/known_mechanisms.h>

namespace Traglast
{
namespace
{
std::set<LoadCase> cases_with_forces(const Model &model)
{
  std::set<LoadCase> cases = model.weight_cases();
  for (const Load &load : model.loads)
    cases.insert(load.load_case);
  return cases;
}
}

std::vector<double> works_of(Mechanism mechanism)
{
  // Each case takes a certificate. Those of more would take longer than the search for the mechanism.
  constexpr std::size_t most_cases = 100;
  const std::set<LoadCase> cases = cases_with_forces(mechanism.mesh.model());
  if (cases.size() > most_cases)
    return {};
  std::vector<double> works = {0};
  for (const LoadCase &load_case : cases)
  {
    mechanism.loading = {{}, {{{load_case, 1}}}};
    const UpperCertificate certificate = certify(mechanism);
    works.front() = certificate.dissipation - certificate.held_work;
    works.push_back(certificate.growing_work);
  }
  return works;
}

KnownMechanisms::KnownMechanisms(const Model &model) : model(model), cases(cases_with_forces(model)) {}

void KnownMechanisms::add(const Loading &loading, const std::vector<double> &works)
{
  if (works.size() == 1 + cases.size())
    mechanisms.push_back({works, cases_with_plates(model, loading)});
}

std::optional<double> KnownMechanisms::upper_bound_of(const Loading &loading) const
{
  const std::set<LoadCase> plates = cases_with_plates(model, loading);
  std::optional<double> least;
  for (const Known &known : mechanisms)
  {
    double left = known.works.front();
    double growing = 0;
    std::size_t k = 1;
    for (const LoadCase &load_case : cases)
    {
      left -= loading.held.factor_of(load_case) * known.works[k];
      growing += loading.growing.factor_of(load_case) * known.works[k++];
    }
    if (growing > 0 && std::includes(known.plates.begin(), known.plates.end(), plates.begin(), plates.end()))
      least = std::min(least.value_or(std::numeric_limits<double>::infinity()), std::max(left / growing, 0.0));
  }
  return least;
}
}
