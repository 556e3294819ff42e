#include "engine/rip/observers/judge.h"

#include <algorithm>
#include <utility>

namespace dvbench::rip {

Judge::Judge(const Routes& routes, Watcher watcher, const Control* control)
    : routes_(routes),
      watcher_(std::move(watcher)),
      control_(control),
      settling_(routes),
      loops_(routes),
      counting_(routes.network().routers(), routes.infinity()),
      outage_(routes),
      delivery_(routes),
      has_risen_(blocks_for(routes.network().routers()), 0) {}

void Judge::router_stops(Time now, RouterId router) {
  for (RouterId destination = 0; destination < routes_.network().routers(); ++destination) {
    loops_.next_hop_changed(now, router, destination, routes_.next_hop(router, destination),
                            kNoRouter);
  }
  std::ranges::fill(has_risen_, LaneMask{0xffff});
}

void Judge::network_changed(Time now) {
  if (!in_phase_) {
    in_phase_ = true;
    start_ = now;
    loops_.start_phase(now);
  }
  settling_.network_changed();
  outage_.start_phase(now, control_);
  if (delivery_.measuring()) delivery_.network_changed(now, outage_.reachable());
}

void Judge::routes_changed(Time now, RouterId router, const Changes& changes) {
  std::uint64_t count = 0;
  const LaneMask watched = watcher_ ? 0xffff : 0;
  for (const ChangeBlock& block : changes.blocks) {
    count += count_lanes(block.changed);
    has_risen_[block.index] |= block.worsened;
    unsigned looping = 0;
    for_each_lane(block.changed & (has_risen_[block.index] | watched), [&](std::uint32_t lane) {
      if (examine(now, router, block, lane)) looping |= lane_bit(lane);
    });
    if (delivery_.measuring()) {
      delivery_.routes_changed(now, router, block, looping, outage_.reachable());
    }
  }
  settling_.table_changed(router);
  outage_.routes_changed(now, router, changes);

  figures_.route_changes += count;
  figures_.peak_cost = std::max(figures_.peak_cost, changes.peak_cost);
  if (settled_) {
    figures_.changes_after_settling += count;
  } else {
    figures_.converge_seconds = to_seconds(now - start_);
  }
  add_to_series(now, count);
}

void Judge::mark_settled() { settled_ = true; }

PhaseFigures Judge::finish_phase(Time now) {
  figures_.start_seconds = to_seconds(start_);
  figures_.duration_seconds = to_seconds(now - start_);
  loops_.finish_phase(now, figures_);
  counting_.finish_phase(figures_);
  outage_.finish_phase(now, figures_);
  if (delivery_.measuring()) delivery_.finish_phase(now, figures_);
  sum_routes();
  if (tables_right()) std::ranges::fill(has_risen_, LaneMask{0});
  in_phase_ = settled_ = false;
  return std::exchange(figures_, {});
}

bool Judge::examine(Time now, RouterId router, const ChangeBlock& block, std::uint32_t lane) {
  const RouterId destination = block.index * kLanes + lane;
  RouteChange change{
      .time = now - start_,
      .router = router,
      .destination = destination,
      .before = {block.old_cost[lane], routes_.neighbour(router, block.old_port[lane])},
      .after = routes_.route(router, destination)};
  counting_.cost_changed(router, destination, change.before.cost, change.after.cost);
  change.closes_loop = loops_.next_hop_changed(now, router, destination, change.before.next_hop,
                                               change.after.next_hop);
  if (watcher_) watcher_(change);
  return change.closes_loop;
}

void Judge::add_to_series(Time now, std::uint64_t changes) {
  std::vector<ChangesInSecond>& series = figures_.series;
  std::uint64_t& step = figures_.series_step_seconds;
  const auto append = [&](ChangesInSecond point) {
    point.second &= ~(step - 1);
    if (series.empty() || series.back().second != point.second) series.push_back({point.second, 0});
    series.back().route_changes += point.route_changes;
  };
  append({static_cast<std::uint64_t>((now - start_) / std::chrono::seconds(1)), changes});
  while (series.size() > kMostSeriesPoints) {
    step *= 2;
    std::ranges::for_each(std::exchange(series, {}), append);
  }
}

void Judge::sum_routes() {
  std::uint64_t reachable = 0;
  std::uint64_t cost_sum = 0;
  std::uint64_t hop_sum = 0;
  for (RouterId router = 0; router < routes_.network().routers(); ++router) {
    for (const RouteBlock& block : routes_.table(router).blocks()) {
      for (std::uint32_t lane = 0; lane < kLanes; ++lane) {
        if (block.port[lane] == kNoPort) continue;
        ++reachable;
        cost_sum += block.cost[lane];
        hop_sum += routes_.neighbour(router, block.port[lane]);
      }
    }
  }
  figures_.reachable = reachable;
  figures_.cost_sum = cost_sum;
  figures_.hop_sum = hop_sum;
}

}  // namespace dvbench::rip
