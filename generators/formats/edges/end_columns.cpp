#include "generators/formats/edges/end_columns.h"

#include <algorithm>
#include <array>
#include <string_view>

#include "generators/parsing.h"

namespace dvbench::formats {
namespace {

struct TitlePair {
  std::string_view source;
  std::string_view target;
  bool may_be_routers = false;
};

// The likeliest first.
constexpr std::array<TitlePair, 25> kTitlePairs{{
    {"source", "target"},     {"source", "destination"}, {"source", "sink"},
    {"from", "to"},           {"origin", "destination"}, {"tail", "head"},
    {"provider", "customer"}, {"local", "remote"},       {"router", "neighbour"},
    {"node", "neighbour"},    {"node1", "node2", true},  {"nodea", "nodeb", true},
    {"nodea", "nodez", true}, {"node0", "node1", true},  {"u", "v", true},
    {"v1", "v2", true},       {"n1", "n2", true},        {"a", "b", true},
    {"i", "j", true},         {"start", "end"},          {"a", "z", true},
    {"aend", "zend"},         {"aend", "bend"},          {"host", "neighbour"},
    {"device", "neighbour"},
}};

struct ColumnKey {
  std::string role;
  std::string_view suffix;  // what it holds: "id", "name" or the like
};

// "From Node ID", "from_node" and ":FROM" all have the role "from"; "Router A" has "nodea".
ColumnKey key_of_column(std::string_view title) {
  ColumnKey key{lower_case(title)};
  std::string& role = key.role;
  std::erase_if(role, [](char letter) { return contains(" _-.:#", {&letter, 1}); });
  const auto drop_ending = [&](std::string_view noun) {
    const bool ends = role.size() > noun.size() && role.ends_with(noun);
    if (ends) role.resize(role.size() - noun.size());
    return ends;
  };
  for (const std::string_view noun : {"id", "name", "address", "addr", "ip"}) {
    if (drop_ending(noun)) key.suffix = noun;
  }
  for (const std::string_view noun :
       {"node", "router", "vertex", "endpoint", "device", "switch", "host", "site", "city", "as"}) {
    drop_ending(noun);
    if (role.size() <= noun.size() || !role.starts_with(noun)) continue;
    role.replace(0, noun.size(), role.size() == noun.size() + 1 ? "node" : "");
    if (role.starts_with("node")) break;
  }
  if (is_one_of(role, {"aside", "bside", "zside"})) role.replace(1, 4, "end");
  if (is_one_of(role, {"enda", "endb", "endz", "sidea", "sideb", "sidez"}))
    role = role.back() + std::string("end");
  if (role == "src") role = "source";
  if (role == "dst" || role == "dest") role = "destination";
  if (role == "neighbor") role = "neighbour";
  return key;
}

using Keys = std::vector<ColumnKey>;

// The first source, with the first target that has the same suffix or else the first of all.
std::optional<EndColumns> match_pair(const Keys& keys, const TitlePair& pair) {
  const auto source = std::ranges::find(keys, pair.source, &ColumnKey::role);
  auto target = std::ranges::find(keys, pair.target, &ColumnKey::role);
  if (source == keys.end() || target == keys.end()) return std::nullopt;
  const auto alike = std::find_if(target, keys.end(), [&](const ColumnKey& key) {
    return key.role == pair.target && key.suffix == source->suffix;
  });
  if (alike != keys.end()) target = alike;
  return EndColumns{static_cast<std::size_t>(source - keys.begin()),
                    static_cast<std::size_t>(target - keys.begin()), pair.may_be_routers};
}

std::optional<EndColumns> best_pair(const Keys& keys) {
  for (const TitlePair& pair : kTitlePairs) {
    if (const auto ends = match_pair(keys, pair)) return ends;
  }
  // Then a mixed one, such as "from" and "destination".
  for (const TitlePair& first : kTitlePairs) {
    for (const TitlePair& second : kTitlePairs) {
      if (first.may_be_routers || second.may_be_routers) continue;
      if (const auto ends = match_pair(keys, {first.source, second.target})) return ends;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<EndColumns> find_end_columns(const std::vector<std::string>& titles) {
  Keys keys;
  for (const std::string& title : titles) keys.push_back(key_of_column(title));
  std::optional<EndColumns> ends = best_pair(keys);
  if (!ends) return std::nullopt;
  keys[ends->source] = keys[ends->target] = {};
  if (const auto rival = best_pair(keys)) {
    ends->has_rival = true;
    ends->may_be_routers = false;
  }
  return ends;
}

bool names_ends(const std::vector<std::string>& titles) {
  const auto ends = find_end_columns(titles);
  return ends && !ends->may_be_routers;
}

bool are_default_titles(const std::vector<std::string>& titles) {
  // An untitled column of row numbers may come first, and pandas' numbers count only after one.
  const std::size_t first = !titles.empty() && titles.front().empty() ? 1 : 0;
  const auto count_from = [&](std::string_view stem, std::size_t number) {
    return std::all_of(titles.begin() + static_cast<std::ptrdiff_t>(first), titles.end(),
                       [&](const std::string& title) {
                         return title == std::string(stem) + std::to_string(number++);
                       });
  };
  const std::size_t columns = titles.size() - first;
  if (columns != 2 && columns != 3) return false;
  // Alone, "V1 V2" may well be a link.
  return (first == 1 && count_from("", 0)) || count_from("Column", 1) ||
         (titles.size() > 2 && (count_from("V", 1) || count_from("X", 1)));
}

}  // namespace dvbench::formats
