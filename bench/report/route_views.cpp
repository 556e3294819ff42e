#include "bench/report/route_views.h"

#include <fmt/core.h>

#include <algorithm>

#include "bench/report/page.h"
#include "generators/wording.h"

namespace dvbench::report {
namespace {

// A heading names its policy only where the views are of several.
template <typename View>
std::string policy_suffix(const View& view, const std::vector<View>& all) {
  const bool alone =
      std::ranges::all_of(all, [&](const View& other) { return other.policy == view.policy; });
  return alone ? "" : fmt::format(", under {}", name_of(view.policy));
}

void write_router_table(Page& page, const RouterTable& table, const RouterNames& names) {
  if (!table.up) return page.paragraph("The router is down, so its table is empty.", 2);
  Rows rows{{"destination", "next hop", "cost"}};
  for (const auto& [destination, route] : table.entries) {
    const bool reachable = route.next_hop != kNoRouter;
    rows.push_back({names.display(destination), reachable ? names.display(route.next_hop) : "-",
                    reachable ? std::to_string(route.cost) : "unreachable"});
  }
  page.table(rows, 2);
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

void write_route_views(Page& page, const RouteViews& views, const RouterNames& names) {
  for (const RouterTable& table : views.tables) {
    page.heading(fmt::format("Final table of {}{}", names.display(table.router),
                             policy_suffix(table, views.tables)));
    write_router_table(page, table, names);
  }
  for (const PathView& path : views.paths) {
    if (path.phase == 0) {
      page.heading(fmt::format("From {} to {} and back{}", names.display(path.back.destination),
                               names.display(path.there.destination),
                               policy_suffix(path, views.paths)));
    }
    page.field(fmt::format("Phase {}", path.phase), "there  " + walk_text(path.there, names));
    page.field("", "back   " + walk_text(path.back, names));
  }
}

std::string loop_text(std::vector<RouterId> loop, const RouterNames& names) {
  loop.push_back(loop.front());
  return chain_text(loop, names);
}

std::string route_text(Route route, const RouterNames& names) {
  if (route.next_hop == kNoRouter) return route.cost == 0 ? "0" : "inf";
  return fmt::format("{} via {}", route.cost, names.name(route.next_hop));
}

std::string chain_text(const std::vector<RouterId>& routers, const RouterNames& names) {
  std::string text;
  for (const RouterId router : routers)
    text += (text.empty() ? "" : " -> ") + names.display(router);
  return text;
}

}  // namespace dvbench::report
