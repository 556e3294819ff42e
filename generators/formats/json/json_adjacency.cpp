// Adjacency lists in JSON, at the top or under any key:
//   {"A": ["B", "C"]}    {"A": {"B": 4}}    {"A": [["B", 4]]}    {"A": {"B": {"weight": 4}}}

#include "generators/formats/json/json_adjacency.h"

#include <nlohmann/json.hpp>
#include <string>

namespace dvbench::formats {
namespace {

using JsonValue = nlohmann::json;

std::string json_text(const JsonValue& value) {
  return value.is_string() ? value.get<std::string>() : value.is_null() ? "" : value.dump();
}

// Calls take(name, cost) for each of a router's neighbours. The cost is null if there is none.
template <typename Take>
void for_each_json_neighbour(const JsonValue& neighbours, Take take) {
  for (const auto& [key, value] : neighbours.items()) {
    if (neighbours.is_object()) {
      take(key, value);
    } else if (value.is_array() && value.size() == 2) {
      take(json_text(value[0]), value[1]);
    } else {
      take(json_text(value), JsonValue());
    }
  }
}

// Settings have this shape too, but most neighbours are keys themselves.
bool lists_json_neighbours(const JsonValue& routers) {
  std::size_t mentions = 0;
  std::size_t with_keys = 0;
  bool plain = true;
  for (const JsonValue& neighbours : routers) {
    if (!neighbours.is_structured()) return false;
    for_each_json_neighbour(neighbours, [&](const std::string& name, const JsonValue& cost) {
      ++mentions;
      with_keys += routers.count(name);
      plain = plain && !cost.is_array() && !name.starts_with('{') && !name.starts_with('[');
    });
  }
  return plain && routers.size() > 1 && with_keys > 0 && 2 * with_keys >= mentions;
}

void find_json_adjacencies(const JsonValue& value, std::vector<const JsonValue*>& found) {
  if (!value.is_object()) return;
  if (lists_json_neighbours(value)) return found.push_back(&value);
  for (const JsonValue& member : value) find_json_adjacencies(member, found);
}

}  // namespace

bool read_json_adjacency(std::string_view json, TopologyBuilder& builder) {
  constexpr std::uint64_t kTreeBytesPerByte = 12;
  builder.source().check_memory(kTreeBytesPerByte * json.size(), nullptr);
  const JsonValue document =
      JsonValue::parse(json, nullptr, /*allow_exceptions=*/false, /*ignore_comments=*/true);
  std::vector<const JsonValue*> found;
  find_json_adjacencies(document, found);
  if (found.empty()) return false;
  if (found.size() > 1)
    builder.source().fail(nullptr, "it has several adjacency lists; keep one network in a file");
  for (const auto& [name, neighbours] : found.front()->items()) {
    const RouterId router = builder.router(name, nullptr);
    for_each_json_neighbour(neighbours, [&](const std::string& other, const JsonValue& value) {
      CostText cost{value.is_object() ? "" : json_text(value)};
      for (auto entry = value.begin(); value.is_object() && entry != value.end(); ++entry)
        builder.costs().offer(cost, entry.key(), json_text(*entry));
      builder.add_link(router, builder.router(other, nullptr), Direction::kUnstated, cost.text,
                       nullptr);
    });
  }
  builder.note("read an adjacency list");
  return true;
}

}  // namespace dvbench::formats
