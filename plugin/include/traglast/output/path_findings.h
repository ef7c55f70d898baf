#pragma once

#include <traglast/output/findings.h>

// What the load path and the states of service found, in words.

namespace Traglast
{
/// How the path ended, its events, and the ductility that the lower bound needs.
Findings path_findings_of(const Results &results);

/// The largest values of each state, with their limits and remarks.
Findings service_findings_of(const Results &results);

constexpr std::array<ServiceQuantity, 4> service_quantities = {
  ServiceQuantity::crack_width, ServiceQuantity::deflection, ServiceQuantity::steel_stress,
  ServiceQuantity::concrete_stress};

/// For each value of a state: its name, its size, where it is, and if a limit is judged on it, that and the result.
std::vector<std::array<std::string, 5>> rows_of(const Model &model, const ServiceResult &result);
/// Sentences on what is missing or in doubt, in mm and MPa.
Sentences remarks_on(const Model &model, const ServiceResult &result);
}
