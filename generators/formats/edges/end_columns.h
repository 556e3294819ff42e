#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace dvbench::formats {

// The two columns whose titles name the ends of a link.
struct EndColumns {
  std::size_t source = 0;
  std::size_t target = 1;
  bool may_be_routers = false;  // as "node1 node2" and "u v" may
  bool has_rival = false;       // other columns would do too
};

// Titles count in pairs, so that "from" goes with "to" even beside a column "source".
std::optional<EndColumns> find_end_columns(const std::vector<std::string>& titles);

// Whether these are an edge list's header, and cannot be routers' names.
bool names_ends(const std::vector<std::string>& titles);

// Whether these are only what R, Excel or pandas call columns without titles: V1 V2, 0 1 2.
bool are_default_titles(const std::vector<std::string>& titles);

}  // namespace dvbench::formats
