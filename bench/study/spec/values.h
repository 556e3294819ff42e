#pragma once

// Options' values. Each parser throws Error with what it expected.

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "engine/isa.h"
#include "engine/policy.h"
#include "engine/rip/protocol.h"
#include "generators/families.h"

namespace dvbench::study {

std::uint64_t parse_whole(std::string_view text, std::uint64_t lowest, std::uint64_t highest);

template <typename Whole>
Whole parse_as(std::string_view text, Whole lowest,
               Whole highest = std::numeric_limits<Whole>::max()) {
  return static_cast<Whole>(parse_whole(text, lowest, highest));
}

double parse_real(std::string_view text, double lowest, double highest);
// "500M" and "500MB" are powers of 1,000, and "500MiB" of 1,024.
std::uint64_t parse_size(std::string_view text);
// The position of `text` in `choices`.
std::size_t parse_choice(std::string_view text, const std::vector<std::string>& choices);
// A chance, as "0.05" or "5%".
double parse_loss(std::string_view text);
// In seconds, or with a unit.
rip::Time parse_time(std::string_view text);
// "3" or "1:10".
CostRange parse_costs(std::string_view text);
// Nothing for "auto".
std::optional<Isa> parse_isa(std::string_view text);
std::vector<std::string> isa_choices();

// Lists, with commas between their items.
std::vector<RouterId> parse_sizes(std::string_view text);
std::vector<std::string> parse_families(std::string_view text);
// An item is a seed, or a range such as 1:20. seeds_text gives the shortest such list.
std::vector<std::uint64_t> parse_seeds(std::string_view text);
std::string seeds_text(const std::vector<std::uint64_t>& seeds);
// An item is a policy, or a group of them.
std::vector<Policy> parse_policies(std::string_view text);
std::vector<std::string> policy_choices();

// Of strings, or of values of an enumeration.
template <typename Values>
std::vector<std::string> names_of(const Values& values) {
  std::vector<std::string> names;
  names.reserve(values.size());
  for (const auto& value : values) {
    if constexpr (std::is_enum_v<typename Values::value_type>) {
      names.emplace_back(name_of(value));
    } else {
      names.push_back(value);
    }
  }
  return names;
}

// The trimmed parts between separators.
std::vector<std::string> split(std::string_view text, char separator);
// The one of `known` that `text` is most likely a slip for, if any is close.
std::optional<std::string> nearest(std::string_view text, const std::vector<std::string>& known);

}  // namespace dvbench::study
