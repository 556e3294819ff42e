#include "generators/formats/builder/cost_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

constexpr std::uint32_t kLargestScale = 1000;
constexpr std::size_t kMostNamesKept = 64;
constexpr std::string_view kIgnoreCosts = "use ‹costs=1› to give every link the same cost";

// Allows for the error of binary fractions, such as 0.30000000000000004.
bool nearly_whole(double value) { return std::abs(value - std::round(value)) <= value * 1e-14; }

std::string cite_all(const std::set<std::string, std::less<>>& names) {
  constexpr std::size_t kMostShown = 8;
  std::vector<std::string> cited;
  for (const std::string& name : names) {
    if (cited.size() < kMostShown) cited.push_back(cite(name));
  }
  return joined(cited, ", ");
}

// Numbers that identify a link, say how to draw it, or grow as it gets better.
bool is_never_a_cost(std::string_view name) {
  const std::string lower = lower_case(name);
  for (const std::string_view ending : {"_id", " id", "-id", "port", "size", "width", "color",
                                        "colour", "angle", "opacity", "stamp"}) {
    if (lower.ends_with(ending)) return true;
  }
  for (const std::string_view part : {"capacity", "speed", "font"}) {
    if (contains(lower, part)) return true;
  }
  return name.ends_with("Id") || name.ends_with("ID") ||
         is_one_of(name, {"", "id", "key", "index", "relationship", "bw", "x", "y", "r", "g", "b",
                          "minlen", "labeldistance", "lp", "pos", "thickness", "year", "vlan"});
}

// Whether the words before "cost" or "metric" leave it the cost of routing, as in "IGP Metric".
bool qualifies_routing(std::string_view words) {
  std::string letters(words);
  std::erase_if(letters, [](char letter) { return contains(" _-.", {&letter, 1}); });
  return is_one_of(letters, {"link", "edge", "routing", "igp", "ospf", "isis", "rip"});
}

}  // namespace

int CostReader::rank(std::string_view name) const {
  const std::string& chosen = options_->cost_attr;
  if (!chosen.empty()) return name == chosen ? 2 : same_word(name, chosen) ? 1 : 0;
  // A header may give the unit, as in "Cost (ms)".
  name = trim(name.substr(0, name.find_first_of("([")));
  if (is_one_of(name, {"weights", "costs"})) name.remove_suffix(1);
  int claim = 0;
  for (const std::string_view word : {"metric", "cost", "weight"}) {
    claim += 3;
    const std::size_t start = name.size() - std::min(name.size(), word.size());
    if (!same_word(name.substr(start), word)) continue;
    if (start == 0) return name == word ? claim : claim - 1;
    return qualifies_routing(name.substr(0, start)) ? claim - 2 : 0;
  }
  return 0;
}

void CostReader::offer(CostText& cost, std::string_view name, std::string_view value) {
  const int claim = rank(name);
  value = trim(value);
  if (claim > 0) {
    if (cost_names_.size() < kMostNamesKept && !cost_names_.contains(name))
      cost_names_.emplace(name);
    if (claim >= cost.rank && !value.empty()) cost = {std::string(value), claim};
    return;
  }
  if (value.empty()) return;
  auto known = could_be_cost_.find(name);
  if (known == could_be_cost_.end()) {
    if (could_be_cost_.size() == kMostNamesKept) return;
    known = could_be_cost_.emplace(name, !is_never_a_cost(name)).first;
  }
  if (!known->second) return;
  const auto quantity = parse_quantity(value);
  known->second = quantity && quantity->number.value >= 0;
}

bool CostReader::means_no_link(std::string_view text) const {
  if (options_->no_link.empty()) return false;
  const auto number = parse_number(text);
  const auto wanted = parse_number(options_->no_link);
  return number && wanted ? number->value == wanted->value : same_word(text, options_->no_link);
}

double CostReader::read(std::string_view text, Location location) {
  if (options_->ignore_costs) return 1;
  if (text.empty() && missing_ == 0) first_missing_ = location;
  ++(text.empty() ? missing_ : given_);
  if (text.empty()) return 1;
  const std::optional<Quantity> quantity = parse_quantity(text);
  if (!quantity || quantity->number.value < 0) refuse(text, location);
  check_unit(text, quantity->unit, location);
  const auto [value, punctuation] = quantity->number;
  // A chosen measure may well be zero, as the distance between two routers in one city is.
  if (value == 0 && options_->cost_attr.empty()) refuse(text, location);
  zeros_ += value == 0 ? 1 : 0;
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

void CostReader::refuse(std::string_view text, Location location) const {
  const bool is_number = parse_quantity(text).has_value();
  const bool may_mark_absence =
      text == "0" || text == "-1" || is_one_of(text, {"inf", "infinity", "-"});
  const std::string other_way =
      may_mark_absence && options_->no_link.empty()
          ? fmt::format(", or ‹no_link={}› if it stands for no link", text)
          : "";
  source_->fail(location,
                fmt::format("the cost {} is not {}; mend it, or {}{}", cite(text),
                            is_number ? "above zero" : "a number", kIgnoreCosts, other_way));
}

void CostReader::check_unit(std::string_view text, std::string_view unit, Location location) {
  if (given_ == 1) {
    first_cost_ = text;
    unit_ = unit;
  }
  if (unit == unit_) return;
  source_->fail(
      location,
      fmt::format("the cost {} is not in the unit of the first, {}; write all in one unit, or {}",
                  cite(text), cite(first_cost_), kIgnoreCosts));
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
  if (!unit_.empty()) notes.push_back("read costs in " + cite(unit_));
  if (zeros_ > 0)
    notes.push_back(fmt::format("gave cost 1 to {} where {} is zero", counted(zeros_, "link"),
                                cite(options_->cost_attr)));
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
  std::set<std::string, std::less<>> candidates;
  for (const auto& [name, could_be] : could_be_cost_) {
    if (could_be) candidates.insert(name);
  }
  if (!options_->cost_attr.empty() && cost_names_.empty()) {
    source_->fail(nullptr, fmt::format("no link has {}, which ‹cost_attr› names; {}",
                                       cite(options_->cost_attr),
                                       candidates.empty() ? "leave the option out"
                                                          : "links have " + cite_all(candidates)));
  }
  if (cost_names_.size() > 1 && options_->cost_attr.empty()) {
    notes.push_back(
        fmt::format("links have {}: took weight before cost before metric (‹cost_attr› chooses)",
                    cite_all(cost_names_)));
  }
  if (given_ > 0 && missing_ > 0) {
    notes.push_back(fmt::format("gave cost 1 to {} without one", counted(missing_, "link")));
    if (first_missing_ != nullptr) {
      notes.back() += fmt::format(", {} line {}", missing_ == 1 ? "on" : "from",
                                  source_->line_number(first_missing_));
    }
  }
  if (given_ == 0 && !candidates.empty()) {
    notes.push_back(
        fmt::format("every link costs 1 (‹cost_attr› could name {})", cite_all(candidates)));
  }
}

}  // namespace dvbench::formats
