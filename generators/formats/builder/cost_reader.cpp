#include "generators/formats/builder/cost_reader.h"

#include <fmt/core.h>

#include <cmath>

#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

constexpr std::uint32_t kLargestScale = 1000;
constexpr std::size_t kMostNamesKept = 8;
constexpr std::string_view kIgnoreCosts = "use ‹costs=1› to give every link the same cost";

// Allows for the error of binary fractions, such as 0.30000000000000004.
bool nearly_whole(double value) { return std::abs(value - std::round(value)) <= value * 1e-14; }

std::string cite_all(const std::set<std::string, std::less<>>& names) {
  std::string list;
  for (const std::string& name : names) list += (list.empty() ? "" : ", ") + cite(name);
  return list;
}

}  // namespace

int CostReader::rank(std::string_view name) const {
  const std::string& chosen = options_->cost_attr;
  if (!chosen.empty()) return name == chosen ? 2 : same_word(name, chosen) ? 1 : 0;
  // A header may give the unit, as in "Cost (ms)".
  name = trim(name.substr(0, name.find_first_of("([")));
  if (is_one_of(name, {"weight", "weights"})) return 3;
  if (is_one_of(name, {"cost", "costs", "link cost", "link_cost"})) return 2;
  return same_word(name, "metric") ? 1 : 0;
}

void CostReader::offer(CostText& cost, std::string_view name, std::string_view value) {
  const int claim = rank(name);
  value = trim(value);
  auto& names = claim > 0 ? cost_names_ : other_numbers_;
  if (names.size() < kMostNamesKept && !names.contains(name) &&
      (claim > 0 || (!is_one_of(name, {"", "id", "key", "relationship"}) && parse_number(value)))) {
    names.emplace(name);
  }
  if (claim > 0 && claim >= cost.rank) cost = {std::string(value), claim};
}

double CostReader::read(std::string_view text, Location location) {
  if (options_->ignore_costs) return 1;
  if (text.empty() && missing_ == 0) first_missing_ = location;
  ++(text.empty() ? missing_ : given_);
  if (text.empty()) return 1;
  const std::optional<Number> number = parse_number(text);
  if (!number || number->value <= 0) {
    source_->fail(location, fmt::format("the cost {} is not {}; mend it, or {}", cite(text),
                                        number ? "above zero" : "a number", kIgnoreCosts));
  }
  const auto [value, punctuation] = *number;
  decimal_comma_ |= punctuation == Punctuation::kDecimalComma;
  decimal_point_ |= punctuation == Punctuation::kDecimalPoint;
  ungrouped_thousands_ |= value >= 1000 && all_digits(text);
  if (punctuation == Punctuation::kPointOrThousands && !doubtful_point_) {
    doubtful_point_ = {std::string(text), location};
  }
  if (punctuation == Punctuation::kCommaOrThousands && !doubtful_comma_) {
    doubtful_comma_ = {std::string(text), location};
  }
  while (scale_ < kLargestScale && !nearly_whole(value * scale_)) scale_ *= 10;
  rounded_ |= !nearly_whole(value * scale_);
  if (value > highest_) {
    highest_ = value;
    highest_location_ = location;
  }
  return value;
}

std::uint32_t CostReader::finish(std::vector<std::string>& notes) const {
  if (options_->ignore_costs) return 1;
  check_punctuation();
  explain_choice(notes);
  if (std::round(highest_ * scale_) > kMaxCost) {
    const std::string scaled =
        scale_ == 1 ? "" : fmt::format(", multiplied by {} to make all costs whole,", scale_);
    source_->fail(highest_location_,
                  fmt::format("the cost {}{} is above the limit of {}; use a larger unit, or {}",
                              highest_, scaled, kMaxCost, kIgnoreCosts));
  }
  if (scale_ > 1) {
    notes.push_back(fmt::format("multiplied costs by {} {}", scale_,
                                rounded_ ? "and rounded them" : "to make them whole"));
  }
  return scale_;
}

void CostReader::check_punctuation() const {
  // The file's other costs may show which mark is the decimal one.
  const bool point_is_decimal =
      !decimal_comma_ && (!suspect_commas_ || decimal_point_ || ungrouped_thousands_);
  const bool comma_is_decimal =
      decimal_comma_ || (suspect_commas_ && ungrouped_thousands_ && !decimal_point_);
  std::optional<Sighting> doubt = point_is_decimal ? std::nullopt : doubtful_point_;
  if (!doubt && !comma_is_decimal) doubt = doubtful_comma_;
  if (!doubt) return;
  source_->fail(doubt->location,
                fmt::format("the cost {} may have decimals or a thousands separator; leave the "
                            "mark out if it groups thousands, or else add a zero at the end",
                            cite(doubt->text)));
}

void CostReader::explain_choice(std::vector<std::string>& notes) const {
  if (!options_->cost_attr.empty() && cost_names_.empty()) {
    source_->fail(
        nullptr,
        fmt::format("no link has {}, which ‹cost_attr› names; {}", cite(options_->cost_attr),
                    other_numbers_.empty() ? "leave the option out"
                                           : "links have " + cite_all(other_numbers_)));
  }
  if (cost_names_.size() > 1 && options_->cost_attr.empty()) {
    notes.push_back(
        fmt::format("links have {}: took weight before cost before metric (‹cost_attr› chooses)",
                    cite_all(cost_names_)));
  }
  if (given_ > 0 && missing_ > 0) {
    notes.push_back(fmt::format("gave cost 1 to {} without one, {} line {}",
                                counted(missing_, "link"), missing_ == 1 ? "on" : "from",
                                source_->line_number(first_missing_)));
  }
  if (given_ == 0 && !other_numbers_.empty()) {
    notes.push_back(
        fmt::format("every link costs 1 (‹cost_attr› could name {})", cite_all(other_numbers_)));
  }
}

}  // namespace dvbench::formats
