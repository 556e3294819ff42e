#pragma once

#include <cstdint>
#include <functional>
#include <nlohmann/json.hpp>
#include <ostream>
#include <span>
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

// Lists of counts that are too long to copy into a Json. A document holds a placeholder for each,
// which only write_document understands.
class LongLists {
 public:
  // `counts` must last until the document is written.
  Json placeholder(std::span<const std::uint64_t> counts);
  void write(std::ostream& out, const Json& placeholder) const;

 private:
  std::vector<std::span<const std::uint64_t>> lists_;
};

// Indented, but with each list of plain values on one line. `append` may write further members of
// the outermost object, each after a comma, and so stream what is too large to hold as Json.
void write_document(std::ostream& out, const Json& document,
                    const std::function<void()>& append = {}, const LongLists& lists = {});

// Reads a saved result, however an editor or a shell has encoded it. Throws Error if it is none,
// or of a later schema. `source` names it in messages.
Json parse_result(std::string bytes, std::string_view source);

}  // namespace dvbench::study
