#pragma once

#include <traglast/model/geometry.h>

#include <nlohmann/json.hpp>

#include <optional>

namespace Traglast
{
using Json = nlohmann::ordered_json;

inline Json json_of_vector(const SpaceVector &vector) { return {vector[0], vector[1], vector[2]}; }

template <typename Value>
Json or_null(const std::optional<Value> &value)
{
  return value ? Json(*value) : Json();
}

inline std::optional<double> number_or_nothing(const Json &json)
{
  return json.is_null() ? std::nullopt : std::optional(json.get<double>());
}

/// Bytes that are not UTF-8 are replaced.
inline std::string text_of_json(const Json &json, const int indent = -1)
{
  return json.dump(indent, ' ', false, Json::error_handler_t::replace) + "\n";
}

inline std::string as_valid_utf8(const std::string &text) { return Json::parse(text_of_json(text)); }
}
