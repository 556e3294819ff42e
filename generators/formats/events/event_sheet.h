#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "generators/formats/text/rows.h"

namespace dvbench::formats {

// An events file's rows. Under a header such as "event,a,b,cost" they are read by its columns, in
// any order, and columns of remarks are passed over.
class EventSheet {
 public:
  // The rows must outlive the sheet.
  explicit EventSheet(std::span<const std::string_view> rows);

  bool has_header() const { return has_header_; }
  // Those below the header, and below any title above that.
  std::span<const std::string_view> rows() const { return rows_; }
  // The row as a phase in the plain form.
  std::string phase_in(std::string_view line) const;

 private:
  bool adopt_header(std::string_view line);
  void find_operands(const std::vector<std::string>& titles);
  std::string operands_in(const Row& row, std::size_t needed) const;

  std::span<const std::string_view> rows_;
  bool has_header_ = false;
  char separator_ = ',';
  std::size_t event_ = 0;
  std::optional<std::size_t> time_;
  std::string time_unit_;              // from a title such as "time (ms)"
  std::optional<std::size_t> router_;  // beside the two ends, for events of one router
  std::vector<std::size_t> operands_;  // A, B and COST
  bool ends_are_named_ = false;
};

}  // namespace dvbench::formats
