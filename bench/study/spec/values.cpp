#include "bench/study/spec/values.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <numeric>
#include <span>
#include <utility>

#include "engine/error.h"
#include "generators/formats/event_reader.h"
#include "generators/wording.h"

namespace dvbench::study {
namespace {

template <typename Number>
bool read_number(std::string_view text, Number& number) {
  const auto [end, fault] = std::from_chars(text.begin(), text.end(), number);
  return fault == std::errc() && end == text.end();
}

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t column = 1; column <= to.size(); ++column) {
      const bool same = std::tolower(static_cast<unsigned char>(letter)) == to[column - 1];
      const std::size_t best =
          std::min({row[column] + 1, row[column - 1] + 1, diagonal + (same ? 0 : 1)});
      diagonal = std::exchange(row[column], best);
    }
  }
  return row.back();
}

struct PolicyGroup {
  std::string_view name;
  std::span<const Policy> policies;
};

constexpr std::array kPolicyGroups{PolicyGroup{"all", kPolicies},
                                   PolicyGroup{"loop-free", kLoopFreePolicies}};

}  // namespace

std::uint64_t parse_whole(std::string_view text, std::uint64_t lowest, std::uint64_t highest) {
  std::uint64_t number = 0;
  if (!read_number(text, number) || number < lowest || number > highest) {
    throw Error(
        fmt::format("expected a whole number from {} to {}, not {}", lowest, highest, cite(text)));
  }
  return number;
}

double parse_real(std::string_view text, double lowest, double highest) {
  double number = 0;
  if (!read_number(text, number) || !(number >= lowest && number <= highest)) {
    throw Error(
        fmt::format("expected a number from {} to {}, not {}", lowest, highest, cite(text)));
  }
  return number;
}

std::uint64_t parse_size(std::string_view text) {
  const std::size_t digits = std::min(text.find_first_not_of("0123456789."), text.size());
  std::string unit;
  for (const char letter : text.substr(digits)) {
    if (letter != ' ') unit += static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  }
  const std::size_t power = unit.empty() ? 0 : std::string_view("KMGT").find(unit.front()) + 1;
  const std::string suffix = unit.substr(power == 0 ? 0 : 1);
  double number = 0;
  if (!read_number(text.substr(0, digits), number) || number <= 0 ||
      !(suffix.empty() || suffix == "B" || suffix == "IB")) {
    throw Error(fmt::format("expected a size such as 500M, 2GB or 1.5GiB, not {}", cite(text)));
  }
  const double bytes = number * std::pow(suffix == "IB" ? 1024 : 1000, power);
  return static_cast<std::uint64_t>(std::min(bytes, 1e18));
}

std::size_t parse_choice(std::string_view text, const std::vector<std::string>& choices) {
  const auto found = std::find(choices.begin(), choices.end(), text);
  if (found == choices.end()) {
    throw Error(fmt::format("{} is unknown; use one of {}", cite(text), joined(choices, ", ")));
  }
  return static_cast<std::size_t>(found - choices.begin());
}

double parse_loss(std::string_view text) {
  const bool percent = text.ends_with('%');
  double number = 0;
  const double whole = percent ? 100 : 1;
  if (!read_number(text.substr(0, text.size() - (percent ? 1 : 0)), number) ||
      !(number >= 0 && number < whole)) {
    throw Error(
        fmt::format("expected a chance below 1 or 100%, such as 5% or 0.05, not {}", cite(text)));
  }
  return number / whole;
}

rip::Time parse_time(std::string_view text) { return rip::from_seconds(parse_seconds(text)); }

CostRange parse_costs(std::string_view text) {
  const std::vector<std::string> ends = split(text, ':');
  if (ends.size() > 2 || text.find_first_not_of("0123456789: ") != std::string::npos) {
    throw Error(
        fmt::format("expected a whole number, or a range such as 1:10, not {}", cite(text)));
  }
  const CostRange range{parse_as<Cost>(ends.front(), 1, kMaxCost),
                        parse_as<Cost>(ends.back(), 1, kMaxCost)};
  if (range.lowest > range.highest) throw Error("the lower cost goes first, as in 1:10");
  return range;
}

std::vector<std::string> isa_choices() {
  std::vector<std::string> names = names_of(kIsas);
  names.emplace_back("auto");
  return names;
}

std::optional<Isa> parse_isa(std::string_view text) {
  const std::size_t index = parse_choice(text, isa_choices());
  return index < kIsas.size() ? std::optional(kIsas.at(index)) : std::nullopt;
}

std::vector<RouterId> parse_sizes(std::string_view text) {
  std::vector<RouterId> sizes;
  for (const std::string& size : split(text, ',')) {
    sizes.push_back(parse_as<RouterId>(size, 1, kMaxRouters));
  }
  return sizes;
}

std::vector<std::string> parse_families(std::string_view text) {
  std::vector<std::string> families;
  for (const std::string& family : split(text, ',')) {
    parse_choice(family, family_names());
    if (std::ranges::count(families, family) == 0) families.push_back(family);
  }
  return families;
}

std::vector<std::uint64_t> parse_seeds(std::string_view text) {
  constexpr std::uint64_t kMostSeeds = 100'000;
  std::vector<std::uint64_t> seeds;
  for (const std::string& item : split(text, ',')) {
    const std::vector<std::string> ends = split(item, ':');
    std::uint64_t first = 0;
    std::uint64_t last = 0;
    if (ends.size() > 2 || !read_number(ends.front(), first) || !read_number(ends.back(), last)) {
      throw Error(fmt::format("expected a range such as 1:20, or a list such as 3,5,8, not {}",
                              cite(text)));
    }
    if (first > last) {
      throw Error(fmt::format("the range {} is empty; the lower seed goes first", cite(item)));
    }
    if (last - first >= kMostSeeds - seeds.size()) {
      throw Error(fmt::format("{} is more than the {} seeds that one study takes; take fewer",
                              cite(text), grouped(kMostSeeds)));
    }
    for (std::uint64_t step = 0; step <= last - first; ++step) seeds.push_back(first + step);
  }
  std::vector<std::uint64_t> sorted = seeds;
  std::ranges::sort(sorted);
  if (const auto twice = std::ranges::adjacent_find(sorted); twice != sorted.end()) {
    throw Error(fmt::format("seed {} is given twice, and would count double", *twice));
  }
  return seeds;
}

std::string seeds_text(const std::vector<std::uint64_t>& seeds) {
  std::vector<std::string> items;
  for (std::size_t first = 0, last = 0; first < seeds.size(); first = ++last) {
    while (last + 1 < seeds.size() && seeds[last + 1] != 0 && seeds[last + 1] - 1 == seeds[last])
      ++last;
    items.push_back(first == last ? std::to_string(seeds[first])
                                  : fmt::format("{}:{}", seeds[first], seeds[last]));
  }
  return joined(items, ",");
}

std::vector<std::string> policy_choices() {
  std::vector<std::string> names = names_of(kEveryPolicy);
  for (const PolicyGroup& group : kPolicyGroups) names.emplace_back(group.name);
  return names;
}

std::vector<Policy> parse_policies(std::string_view text) {
  std::vector<Policy> policies;
  for (const std::string& name : split(text, ',')) {
    const std::size_t index = parse_choice(name, policy_choices());
    const std::span<const Policy> named =
        index < kEveryPolicy.size() ? std::span(kEveryPolicy).subspan(index, 1)
                                    : kPolicyGroups.at(index - kEveryPolicy.size()).policies;
    for (const Policy policy : named) {
      if (std::ranges::count(policies, policy) != 0) {
        throw Error(fmt::format("{} is given twice", name_of(policy)));
      }
      policies.push_back(policy);
    }
  }
  return policies;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    std::string& part = parts.emplace_back(text.substr(start, end - start));
    part.erase(part.find_last_not_of(" \t") + 1);
    part.erase(0, part.find_first_not_of(" \t"));
    start = end + 1;
  }
  return parts;
}

std::optional<std::string> nearest(std::string_view text, const std::vector<std::string>& known) {
  std::optional<std::string> best;
  std::size_t fewest = 3;
  for (const std::string& word : known) {
    const bool extends = word.size() > 4 && text.starts_with(word);
    const std::size_t edits = std::min<std::size_t>(edit_distance(text, word), extends ? 2 : 3);
    if (edits >= fewest) continue;
    fewest = edits;
    best = word;
  }
  return best;
}

}  // namespace dvbench::study
