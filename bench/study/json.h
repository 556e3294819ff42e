#pragma once

#include <functional>
#include <nlohmann/json.hpp>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "bench/study/system/machine.h"

namespace dvbench::study {

using Json = nlohmann::ordered_json;

inline constexpr int kSchema = 1;

// The members that every document starts with: schema, version, command and machine.
Json document_head(const std::vector<std::string>& command, const Machine& machine);

// On one line. Bytes that are not UTF-8, as a file's name may have, become U+FFFD.
std::string json_text(const Json& value);

// Indented, but with each list of plain values on one line. `append` may write further members of
// the outermost object, each after a comma, and so stream what is too large to hold as Json.
void write_document(std::ostream& out, const Json& document,
                    const std::function<void()>& append = {});

// Reads a saved result, however an editor or a shell has encoded it. Throws Error if it is none,
// or of a later schema. `source` names it in messages.
Json parse_result(std::string bytes, std::string_view source);

}  // namespace dvbench::study
