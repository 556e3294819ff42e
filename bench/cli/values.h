#pragma once

// Options' values. Each parser throws Error with what it expected.

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dvbench::cli {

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

// The trimmed parts between separators.
std::vector<std::string> split(std::string_view text, char separator);
// The one of `known` that `text` is most likely a slip for, if any is close.
std::optional<std::string> nearest(std::string_view text, const std::vector<std::string>& known);

}  // namespace dvbench::cli
