#include "generators/parsing.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace dvbench {
namespace {

constexpr char lower_letter(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

template <typename Value>
std::optional<Value> parse_all(std::string_view text) {
  Value value{};
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (fault != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

// Whether the text is digits that `mark` groups in threes, as in 12,345,678.
bool is_grouped(std::string_view text, char mark) {
  const std::size_t lead = text.find(mark);
  if (lead > 3 || !all_digits(text.substr(0, lead)) || text.front() == '0') return false;
  for (text.remove_prefix(lead); text.size() >= 4; text.remove_prefix(4)) {
    if (text.front() != mark || !all_digits(text.substr(1, 3))) return false;
  }
  return text.empty();
}

std::optional<Number> parse_punctuated(std::string_view text) {
  const std::size_t last = text.find_last_of(".,");
  const char mark = last == std::string_view::npos ? '.' : text[last];
  const bool decimal = last != std::string_view::npos && text.find(mark) == last;
  const std::string_view whole = decimal ? text.substr(0, last) : text;
  std::string plain(whole);
  for (const char group : {',', '.', ' ', '\''}) {
    if (is_grouped(whole, group)) std::erase(plain, group);
  }
  if (decimal) plain.append(".").append(text.substr(last + 1));
  const auto value = parse_all<double>(plain);
  if (!value || !std::isfinite(*value)) return std::nullopt;
  if (last == std::string_view::npos) return Number{*value};
  if (decimal && is_grouped(text, mark)) {
    return Number{*value,
                  mark == '.' ? Punctuation::kPointOrThousands : Punctuation::kCommaOrThousands};
  }
  return Number{*value,
                (mark == '.') == decimal ? Punctuation::kDecimalPoint : Punctuation::kDecimalComma};
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) letter = lower_letter(letter);
  return lower;
}

bool same_word(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, {}, lower_letter, lower_letter);
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> choices) {
  return std::ranges::any_of(choices, [word](auto choice) { return same_word(word, choice); });
}

bool all_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

std::optional<std::uint64_t> parse_whole(std::string_view text) {
  return parse_all<std::uint64_t>(text);
}

std::optional<std::uint64_t> parse_whole_value(std::string_view text) {
  if (all_digits(text)) return parse_whole(text);
  const double value = contains(text, ".") ? parse_all<double>(text).value_or(-1) : -1;
  const bool whole = value >= 0 && value <= 0x1p53 && value == std::floor(value);
  return whole ? std::optional(static_cast<std::uint64_t>(value)) : std::nullopt;
}

std::optional<Number> parse_number(std::string_view text) {
  if (const auto whole = parse_whole(text)) return Number{static_cast<double>(*whole)};
  if (text.starts_with('+')) text.remove_prefix(1);
  return parse_punctuated(text);
}

std::optional<Quantity> parse_quantity(std::string_view text) {
  if (const auto number = parse_number(text)) return Quantity{*number};
  const std::size_t end = text.find_last_of("0123456789") + 1;
  const std::string_view unit = trim(text.substr(end));
  const bool is_word = std::ranges::all_of(unit, [](char letter) {
    const char lower = lower_letter(letter);
    return (lower >= 'a' && lower <= 'z') || letter == '/' || (letter & 0x80) != 0;
  });
  const auto number = is_word ? parse_number(text.substr(0, end)) : std::nullopt;
  return number ? std::optional(Quantity{*number, unit}) : std::nullopt;
}

}  // namespace dvbench
