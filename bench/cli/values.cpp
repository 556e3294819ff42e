#include "bench/cli/values.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <numeric>
#include <utility>

#include "engine/error.h"
#include "generators/wording.h"

namespace dvbench::cli {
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

}  // namespace dvbench::cli
