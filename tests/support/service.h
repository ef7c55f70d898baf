#pragma once

#include <support/cracking.h>
#include <traglast/mesh/first_mesh.h>
#include <traglast/service/service.h>

// States of service, within the process.

namespace Traglast::Testing
{
inline ServiceResult in_service(const std::string &text, const Settings &state,
                                const std::vector<std::string> &settings = {})
{
  const Model model = model_from(text + section("Service use", state), settings);
  return analyse_service(first_mesh(model), model.service_states.at(0), Budget());
}

inline double largest(const ServiceResult &result, const ServiceQuantity quantity)
{
  return result.readings.value().peaks.at(quantity).value;
}

inline double width_of_cracks(const ServiceResult &result) { return largest(result, ServiceQuantity::crack_width); }
inline double deflection_of(const ServiceResult &result) { return largest(result, ServiceQuantity::deflection); }
}
