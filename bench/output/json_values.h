#pragma once

// The plain values that every part of a result's JSON is made of.

#include <optional>
#include <string>
#include <vector>

#include "bench/output/study_types.h"
#include "engine/error.h"

namespace dvbench::output {

template <typename Plain>
Json or_null(const std::optional<Plain>& value) {
  return value ? Json(*value) : Json();
}

inline Json value_json(const study::Value& value) {
  if (const auto* whole = std::get_if<std::uint64_t>(&value)) return *whole;
  return or_null(study::number_of(value));
}

// With each option that they name as a flag.
inline Json flagged_json(const std::vector<std::string>& sentences) {
  Json json = Json::array();
  for (const std::string& sentence : sentences) json.push_back(spell_options(sentence, as_flag));
  return json;
}

}  // namespace dvbench::output
