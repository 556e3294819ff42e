#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

// Words and numbers as people write them, whatever the locale.
namespace dvbench {

constexpr bool is_blank(char letter) { return letter == ' ' || (letter >= '\t' && letter <= '\r'); }
constexpr bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

constexpr bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

// These three disregard the case of ASCII letters.
std::string lower_case(std::string_view text);
bool same_word(std::string_view a, std::string_view b);
bool is_one_of(std::string_view word, std::initializer_list<std::string_view> choices);

bool all_digits(std::string_view text);
std::optional<std::uint64_t> parse_whole(std::string_view text);

// The same, but 12.0 and 1.2e1 count too.
std::optional<std::uint64_t> parse_whole_value(std::string_view text);

// What a number's punctuation shows about how its file writes numbers.
enum class Punctuation : std::uint8_t {
  kNone,
  kDecimalPoint,
  kDecimalComma,
  kPointOrThousands,  // 1.234
  kCommaOrThousands,  // 1,234
};

struct Number {
  double value = 0;  // a mark that might group thousands is taken as a decimal one
  Punctuation punctuation = Punctuation::kNone;
};

// A finite number such as 3, +2.5, 1e3, 2,5 or 1,234.5.
std::optional<Number> parse_number(std::string_view text);

struct Quantity {
  Number number;
  std::string_view unit;  // empty if there is none
};

// A number and perhaps its unit, as in 4 ms or 10km.
std::optional<Quantity> parse_quantity(std::string_view text);

}  // namespace dvbench
