#include <fmt/core.h>

#include <algorithm>

#include "bench/output/text/phrases.h"
#include "bench/output/text/sections.h"
#include "generators/wording.h"

namespace dvbench::output {
namespace {

using study::Walk;

// A heading names its policy only where the views are of several.
template <typename View>
std::string policy_suffix(const View& view, const std::vector<View>& all) {
  const bool alone =
      std::ranges::all_of(all, [&](const View& other) { return other.policy == view.policy; });
  return alone ? "" : fmt::format(", under {}", name_of(view.policy));
}

void write_router_table(TextLayout& layout, const study::RouterTable& table,
                        const RouterNames& names) {
  if (!table.up) return layout.paragraph("The router is down, so its table is empty.", 2);
  Rows rows{{"destination", "next hop", "cost"}};
  for (const auto& [destination, route] : table.entries) {
    const bool reachable = route.next_hop != kNoRouter;
    rows.push_back({names.display(destination), reachable ? names.display(route.next_hop) : "-",
                    reachable ? std::to_string(route.cost) : "unreachable"});
  }
  layout.table(rows, 2);
}

std::string walk_text(const Walk& walk, const RouterNames& names) {
  const std::string last = names.display(walk.routers.back());
  const std::string destination = names.display(walk.destination);
  switch (walk.end) {
    case Walk::End::kDelivered:
      return fmt::format("cost {}, {}: {}", walk.cost, counted(walk.routers.size() - 1, "hop"),
                         chain_text(walk.routers, names));
    case Walk::End::kNoRoute:
      return fmt::format("dropped at {}, which has no route to {}", last, destination);
    case Walk::End::kLoop:
      return "dropped in a loop: " + chain_text(walk.routers, names);
    case Walk::End::kLinkDown:
      return fmt::format("dropped at {}, whose next hop is down or cut off", last);
    case Walk::End::kSourceDown:
      return fmt::format("not sent: {} is down", last);
    case Walk::End::kDestinationDown:
      break;
  }
  return fmt::format("dropped at {}: {} is down", last, destination);
}

}  // namespace

void write_routes(TextLayout& layout, const study::RouteViews& views, const RouterNames& names) {
  for (const study::RouterTable& table : views.tables) {
    layout.heading(fmt::format("Final table of {}{}", names.display(table.router),
                               policy_suffix(table, views.tables)));
    write_router_table(layout, table, names);
  }
  for (const study::PathView& path : views.paths) {
    if (path.phase == 0) {
      layout.heading(fmt::format("From {} to {} and back{}", names.display(path.back.destination),
                                 names.display(path.there.destination),
                                 policy_suffix(path, views.paths)));
    }
    layout.field(fmt::format("Phase {}", path.phase), "there  " + walk_text(path.there, names));
    layout.field("", "back   " + walk_text(path.back, names));
  }
}

}  // namespace dvbench::output
