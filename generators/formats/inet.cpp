// Inet: "N M", then N rows "id x y", then M rows "a b weight".

#include <optional>

#include "generators/formats/readers.h"
#include "generators/formats/text/rows.h"
#include "generators/parsing.h"

namespace dvbench::formats {
namespace {

struct InetSize {
  std::uint64_t routers;
  std::uint64_t links;
  Location location;
};

std::optional<InetSize> take_inet_size(Rows& rows) {
  const Row* row = rows.next_leniently();
  if (row == nullptr || row->size() != 2) return std::nullopt;
  const auto routers = parse_whole((*row)[0]);
  const auto links = parse_whole((*row)[1]);
  if (!routers || !links) return std::nullopt;
  return InetSize{*routers, *links, row->location()};
}

}  // namespace

// The classroom form starts in the same way, and its first links may be in order too. So the rows
// must add up, unless their second column is no router.
bool is_inet(const Source& source) {
  Rows rows(source);
  const auto size = take_inet_size(rows);
  if (!size || size->routers < 2) return false;
  std::uint64_t first = 0;
  std::uint64_t beyond_routers = 0;
  for (std::uint64_t index = 0; index < size->routers; ++index) {
    const Row* row = rows.next_leniently();
    if (row == nullptr || row->size() != 3 || !parse_number((*row)[2])) return false;
    if (index == 0 && (*row)[0] == "1") first = 1;
    const auto x = parse_number((*row)[1]);
    if (!x || parse_whole((*row)[0]) != first + index) return false;
    beyond_routers += x->value > static_cast<double>(size->routers) ? 1 : 0;
  }
  std::uint64_t links = 0;
  while (rows.next_leniently() != nullptr) ++links;
  return links == size->links || beyond_routers > 2;
}

void read_inet(TopologyBuilder& builder) {
  const Source& source = builder.source();
  Rows rows(source);
  const auto size = take_inet_size(rows);
  if (!size) source.fail(nullptr, "an Inet file starts with \"N M\": its routers and links");
  builder.expect_size(size->routers, size->links, size->location);
  std::uint64_t links = 0;
  while (const Row* next = rows.next()) {
    const Row& row = *next;
    if (row.size() > 3) source.fail(row.location(), "expected \"ID X Y\" or \"A B WEIGHT\"");
    if (builder.routers() < size->routers) {
      const RouterId router = builder.declare(row[0], row.location());
      builder.describe(router, "x", row[1]);
      builder.describe(router, "y", row[2]);
      continue;
    }
    CostText cost;
    builder.costs().offer(cost, "weight", row[2]);
    builder.add_link(builder.declared(row[0], row.location()),
                     builder.declared(row[1], row.location()), Direction::kUnstated, cost.text,
                     row.location());
    ++links;
  }
  source.check_count(builder.routers(), size->routers, "router", size->location);
  source.check_count(links, size->links, "link", size->location);
}

}  // namespace dvbench::formats
