// The two traces for people to read.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "bench/output/text/phrases.h"
#include "bench/output/trace/trace_writer.h"
#include "generators/wording.h"

namespace dvbench::output {
namespace {

class TextTrace : public study::RoundTracer {
 public:
  TextTrace(TextLayout& layout, const Result& result) : layout_(layout), result_(result) {}

  void start_phase(const Stepper& stepper, Policy policy) override {
    layout_.heading(fmt::format("Phase {}, {}: {}", stepper.phase(), name_of(policy),
                                phase_heading(result_, stepper.phase())));
  }

  void end_phase(std::uint64_t rounds, bool converged) override {
    layout_.paragraph(converged ? fmt::format("Converged in {}.", counted(rounds, "round"))
                                : "Stopped at the limit on rounds without converging.");
  }

 protected:
  TextLayout& layout() const { return layout_; }
  const RouterNames& names() const { return result_.names; }

  std::string route_text(Route route) const { return output::route_text(route, names()); }

 private:
  TextLayout& layout_;
  const Result& result_;
};

class TableTrace final : public TextTrace {
 public:
  TableTrace(TextLayout& layout, const Result& result) : TextTrace(layout, result) {
    layout.field("Cells",
                 "what each neighbour offers, with the link's cost added; * marks the one taken");
  }

  // The offers must be read before the round replaces the routes that they come from.
  void before_round(const Stepper& stepper) override {
    const Network& network = stepper.live().network();
    offers_.clear();
    old_routes_.clear();
    for (const RouterId destination : stepper.destinations()) {
      auto& offers = offers_.emplace_back();
      auto& routes = old_routes_.emplace_back();
      for (ArcId arc = 0; arc < network.arc_count(); ++arc)
        offers.push_back(stepper.offer(arc, destination));
      for (RouterId router = 0; router < network.routers(); ++router) {
        routes.push_back(stepper.route(router, destination));
      }
    }
  }

  void after_round(const Stepper& stepper, const std::vector<RouteChange>& changes) override {
    layout().heading(
        fmt::format("Round {}: {}", stepper.round(),
                    changes.empty() ? "no change" : counted(changes.size(), "change")));
    for (RouterId router = 0; router < stepper.live().network().routers(); ++router) {
      if (router > 0) layout().gap();
      if (stepper.live().router_up(router)) {
        layout().table(distance_table(stepper, router), SIZE_MAX);
      } else {
        layout().paragraph(names().display(router) + " is down", 2);
      }
    }
    for (const RouterId destination : stepper.destinations()) {
      for (const auto& loop : stepper.loops(destination)) {
        layout().paragraph(fmt::format("Loop toward {}: {}", names().display(destination),
                                       loop_text(loop, names())));
      }
    }
  }

 private:
  static std::string offer_text(Offer offer, Cost infinity) {
    if (offer.kind == Offer::Kind::kPoisoned) return "poisoned";
    if (offer.kind == Offer::Kind::kWithheld) return "withheld";
    if (offer.kind == Offer::Kind::kLinkDown) return "down";
    if (offer.kind == Offer::Kind::kHeld) return fmt::format("held {}", offer.cost);
    return offer.cost < infinity ? std::to_string(offer.cost) : "inf";
  }

  Rows distance_table(const Stepper& stepper, RouterId router) const {
    const Network& network = stepper.live().network();
    Rows rows{{names().display(router) + " to"}};
    for (const ArcId arc : network.arcs(router)) {
      rows.front().push_back("via " + names().name(network.neighbour(arc)));
    }
    for (std::size_t column = 0; column < offers_.size(); ++column) {
      const RouterId destination = stepper.destinations()[column];
      if (destination == router) continue;
      const Route route = stepper.route(router, destination);
      std::vector<std::string> row{names().display(destination)};
      for (const ArcId arc : network.arcs(router)) {
        row.push_back(offer_text(offers_[column][arc], stepper.infinity()) +
                      (network.neighbour(arc) == route.next_hop ? "*" : ""));
      }
      if (const Route old = old_routes_[column][router]; old != route) {
        row.push_back(fmt::format("now {}, was {}", route_text(route), route_text(old)));
      }
      rows.push_back(std::move(row));
    }
    return rows;
  }

  std::vector<std::vector<Offer>> offers_;      // by destination and arc
  std::vector<std::vector<Route>> old_routes_;  // by destination and router
};

class LineTrace final : public TextTrace {
 public:
  LineTrace(TextLayout& layout, const Result& result)
      : TextTrace(layout, result), column_each_(result.network.routers <= kMostColumns) {
    if (column_each_)
      layout.field("Cells", "each router's route after the round; * marks a change");
  }

  void start_phase(const Stepper& stepper, Policy policy) override {
    TextTrace::start_phase(stepper, policy);
    destination_ = stepper.destinations().front();
    rows_ = {{"round", "changed", "lost", "highest", "for example"}};
    if (!column_each_) return;
    rows_.front().resize(1);
    for (RouterId router = 0; router < stepper.live().network().routers(); ++router) {
      if (router != destination_) rows_.front().push_back(names().display(router));
    }
    rows_.push_back(every_route(stepper, {}));
  }

  void after_round(const Stepper& stepper, const std::vector<RouteChange>& changes) override {
    if (rows_.size() > kRowsAtOnce) flush();
    rows_.push_back(column_each_ ? every_route(stepper, changes) : summary(stepper, changes));
    const auto loops = stepper.loops(destination_);
    if (loops.empty()) return;
    rows_.back().push_back(loops.front().size() <= kMostColumns
                               ? "loop " + loop_text(loops.front(), names())
                               : fmt::format("loop of {} through {}",
                                             counted(loops.front().size(), "router"),
                                             names().display(loops.front().front())));
    if (loops.size() > 1)
      rows_.back().back() += fmt::format(", and {} more", grouped(loops.size() - 1));
  }

  void end_phase(std::uint64_t rounds, bool converged) override {
    flush();
    TextTrace::end_phase(rounds, converged);
  }

 private:
  static constexpr RouterId kMostColumns = 10;
  // Columns are aligned over this many rows, so that a long count need not be held in memory.
  static constexpr std::size_t kRowsAtOnce = 1000;

  void flush() {
    layout().table(rows_, SIZE_MAX);
    rows_.resize(1);
  }

  std::vector<std::string> every_route(const Stepper& stepper,
                                       const std::vector<RouteChange>& changes) const {
    std::vector<std::string> row{std::to_string(stepper.round())};
    for (RouterId router = 0; router < stepper.live().network().routers(); ++router) {
      if (router == destination_) continue;
      const bool changed =
          std::ranges::find(changes, router, &RouteChange::router) != changes.end();
      row.push_back(stepper.live().router_up(router)
                        ? route_text(stepper.route(router, destination_)) + (changed ? "*" : "")
                        : "down");
    }
    return row;
  }

  // The example is the dearest new route, which is the one that counts up.
  std::vector<std::string> summary(const Stepper& stepper,
                                   const std::vector<RouteChange>& changes) const {
    const auto finite_cost = [](const RouteChange& change) {
      return change.route.next_hop == kNoRouter ? 0 : change.route.cost;
    };
    const auto lost = static_cast<std::uint64_t>(std::ranges::count(changes, 0U, finite_cost));
    const auto dearest = std::ranges::max_element(changes, {}, finite_cost);
    return {std::to_string(stepper.round()), grouped(changes.size()), grouped(lost),
            lost == changes.size() ? "-" : std::to_string(dearest->route.cost),
            changes.empty() ? "-"
                            : fmt::format("{}: {}", names().display(dearest->router),
                                          route_text(dearest->route))};
  }

  bool column_each_;
  RouterId destination_ = kNoRouter;
  Rows rows_;
};

}  // namespace

std::unique_ptr<study::RoundTracer> table_trace(TextLayout& layout, const Result& result) {
  return std::make_unique<TableTrace>(layout, result);
}

std::unique_ptr<study::RoundTracer> line_trace(TextLayout& layout, const Result& result) {
  return std::make_unique<LineTrace>(layout, result);
}

}  // namespace dvbench::output
