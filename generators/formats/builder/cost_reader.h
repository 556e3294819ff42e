#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "generators/formats/read_topology.h"
#include "generators/formats/text/source.h"

namespace dvbench::formats {

// The attribute that gives a link's cost, of those seen so far.
struct CostText {
  std::string text;  // empty if the link has no cost
  int rank = 0;
};

// Decides which column or attribute holds the costs, checks them, and finds their scale.
class CostReader {
 public:
  CostReader(const Source& source, const ReadOptions& options)
      : source_(&source), options_(&options) {}

  // 0 if `name` is not the cost's; of several that might be, the highest counts.
  int rank(std::string_view name) const;
  // Shows it one of a link's attributes, which replaces `cost` if it has the better claim.
  void offer(CostText& cost, std::string_view name, std::string_view value);

  bool ignored() const { return options_->ignore_costs; }
  // Whether it is the cost that the options give for no link.
  bool means_no_link(std::string_view text) const;
  // For files from countries where 1.250 may well mean 1250.
  void suspect_decimal_commas() { suspect_commas_ = true; }

  // A link's cost before scaling; 1 if the text is empty.
  double read(std::string_view text, Location location);

  // Once all are read: what to multiply them by. Adds notes on what was assumed.
  std::uint32_t finish(std::vector<std::string>& notes) const;

 private:
  struct Sighting {
    std::string text;
    Location location;
  };

  [[noreturn]] void refuse(std::string_view text, Location location) const;
  void check_unit(std::string_view text, std::string_view unit, Location location);
  void check_punctuation() const;
  void explain_choice(std::vector<std::string>& notes) const;

  const Source* source_;
  const ReadOptions* options_;
  std::set<std::string, std::less<>> cost_names_;
  std::map<std::string, bool, std::less<>> could_be_cost_;  // the other attributes
  std::string first_cost_;
  std::string unit_;
  std::uint64_t zeros_ = 0;
  std::uint64_t given_ = 0;
  std::uint64_t missing_ = 0;
  Location first_missing_ = nullptr;
  std::uint32_t scale_ = 1;
  bool rounded_ = false;
  double highest_ = 1;
  Location highest_location_ = nullptr;
  bool suspect_commas_ = false;
  bool decimal_comma_ = false;
  bool decimal_point_ = false;
  bool ungrouped_thousands_ = false;
  std::optional<Sighting> doubtful_point_;
  std::optional<Sighting> doubtful_comma_;
};

}  // namespace dvbench::formats
