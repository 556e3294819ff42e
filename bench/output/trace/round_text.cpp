// The two traces for people to read.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "bench/output/text/phrases.h"
#include "bench/output/trace/round_start.h"
#include "bench/output/trace/trace_writer.h"
#include "generators/wording.h"

namespace dvbench::output {
namespace {

class TextTrace : public study::RoundTracer {
 public:
  // `cells` says how to read the tables.
  TextTrace(TextLayout& layout, const Result& result, std::string_view cells)
      : layout_(layout), result_(result) {
    if (!cells.empty()) layout.field("Cells", cells);
    if (std::ranges::count(result.policies, Policy::kBabel) != 0) {
      layout.field("Babel",
                   "an offer is unfeasible unless the neighbour has a newer sequence number (seq), "
                   "or the same and a cost below the feasibility distance (fd); a router that "
                   "this starves asks for a newer number");
    }
    if (std::ranges::count(result.policies, Policy::kDual) != 0) {
      layout.field("DUAL",
                   "an offer is unfeasible unless the neighbour's cost is below the feasibility "
                   "distance (fd); a router whose lowest offer is unfeasible goes active, queries "
                   "its neighbours and waits for every reply");
    }
  }

  void start_phase(const Stepper& stepper, Policy policy) override {
    loop_free_ = traits_of(policy).loop_free;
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

  bool loop_free() const { return loop_free_; }

  // "fd 2, seq 0", or nothing under a mask.
  std::string distance_text(const RouteState& state) const {
    if (!state.feasibility_distance) return "";
    const Cost distance = *state.feasibility_distance;
    return "fd " + (distance < result_.infinity ? std::to_string(distance) : "inf") +
           (state.sequence_number ? fmt::format(", seq {}", *state.sequence_number) : "");
  }

  // "is active, queries B and C", or nothing if the router neither waits nor signals.
  std::string signals_text(const RouteState& state) const {
    std::vector<std::string> clauses;
    const auto add = [&](std::string_view verb, const std::vector<RouterId>& routers) {
      if (routers.empty()) return;
      clauses.push_back(fmt::format("{} {}", verb, some_routers(result_, routers, routers.size())));
    };
    add("asks", state.asks);
    if (state.active) clauses.emplace_back("is active");
    add("queries", state.queries);
    if (state.awaits != state.queries) add("awaits", state.awaits);
    add("replies to", state.replies);
    add("owes a reply to", state.owes);
    return joined(clauses, ", ");
  }

  // The same of the destination itself, whose number was `before`.
  std::string own_signals_text(const RouteState& state, const RouteState& before) const {
    if (state.sequence_number == before.sequence_number) return signals_text(state);
    return fmt::format("raises its number to {}", state.sequence_number.value());
  }

 private:
  TextLayout& layout_;
  const Result& result_;
  bool loop_free_ = false;
};

std::string in_one_cell(std::vector<std::string> remarks) {
  std::erase(remarks, "");
  return joined(remarks, "; ");
}

class TableTrace final : public TextTrace {
 public:
  TableTrace(TextLayout& layout, const Result& result)
      : TextTrace(layout, result,
                  "what each neighbour offers, with the link's cost added; * marks the one taken") {
  }

  void before_round(const Stepper& stepper) override { starts_ = round_starts(stepper); }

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
    switch (offer.kind) {
      case Offer::Kind::kPoisoned:
        return "poisoned";
      case Offer::Kind::kWithheld:
        return "withheld";
      case Offer::Kind::kLinkDown:
        return "down";
      case Offer::Kind::kHeld:
        return fmt::format("held {}", offer.cost);
      case Offer::Kind::kUnfeasible:
        return fmt::format("unfeasible {}", offer.cost);
      case Offer::Kind::kAdvertised:
        break;
    }
    return offer.cost < infinity ? std::to_string(offer.cost) : "inf";
  }

  Rows distance_table(const Stepper& stepper, RouterId router) const {
    const Network& network = stepper.live().network();
    Rows rows{{names().display(router) + " to"}};
    for (const ArcId arc : network.arcs(router)) {
      rows.front().push_back("via " + names().name(network.neighbour(arc)));
    }
    for (std::size_t column = 0; column < starts_.size(); ++column) {
      const RoundStart& start = starts_[column];
      const RouterId destination = stepper.destinations()[column];
      const RouteState state = stepper.state(router, destination);
      std::vector<std::string> row{names().display(destination)};
      if (destination == router) {
        row.resize(rows.front().size());
        row.push_back(own_signals_text(state, start.states[router]));
        if (!row.back().empty()) rows.push_back(std::move(row));
        continue;
      }
      const Route route = stepper.route(router, destination);
      for (const ArcId arc : network.arcs(router)) {
        row.push_back(offer_text(start.offers[arc], stepper.infinity()) +
                      (network.neighbour(arc) == route.next_hop ? "*" : ""));
      }
      const Route old = start.routes[router];
      row.push_back(in_one_cell(
          {distance_text(state),
           old == route ? "" : fmt::format("now {}, was {}", route_text(route), route_text(old)),
           signals_text(state)}));
      rows.push_back(std::move(row));
    }
    return rows;
  }

  std::vector<RoundStart> starts_;
};

class LineTrace final : public TextTrace {
 public:
  LineTrace(TextLayout& layout, const Result& result)
      : TextTrace(layout, result,
                  result.network.routers <= kMostColumns
                      ? "each router's route after the round; * marks a change"
                      : ""),
        column_each_(result.network.routers <= kMostColumns) {}

  void start_phase(const Stepper& stepper, Policy policy) override {
    TextTrace::start_phase(stepper, policy);
    destination_ = stepper.destinations().front();
    rows_ = {{"round", "changed", "lost", "highest", "for example"}};
    if (loop_free()) rows_.front().emplace_back("waiting");
    if (!column_each_) return;
    rows_.front().resize(1);
    for (RouterId router = 0; router < stepper.live().network().routers(); ++router) {
      if (router != destination_) rows_.front().push_back(names().display(router));
    }
    rows_.push_back(every_route(stepper, {}));
  }

  void before_round(const Stepper& stepper) override {
    own_state_ = stepper.state(destination_, destination_);
  }

  void after_round(const Stepper& stepper, const std::vector<RouteChange>& changes) override {
    if (rows_.size() > kRowsAtOnce) flush();
    rows_.push_back(column_each_ ? every_route(stepper, changes) : summary(stepper, changes));
    if (loop_free()) add_signals(rows_.back(), stepper);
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
      std::string cell = route_text(stepper.route(router, destination_)) + (changed ? "*" : "");
      if (loop_free()) cell += " (" + distance_text(stepper.state(router, destination_)) + ")";
      row.push_back(stepper.live().router_up(router) ? cell : "down");
    }
    return row;
  }

  // Every router's or, in a large network, the destination's and those of the first that waits.
  void add_signals(std::vector<std::string>& row, const Stepper& stepper) const {
    std::vector<std::string> signals;
    std::uint64_t waiting = 0;
    for (RouterId router = 0; router < stepper.live().network().routers(); ++router) {
      const RouteState state = stepper.state(router, destination_);
      const bool first_to_wait = (state.active || !state.asks.empty()) && waiting++ == 0;
      if (!column_each_ && !first_to_wait && router != destination_) continue;
      const std::string text =
          router == destination_ ? own_signals_text(state, own_state_) : signals_text(state);
      if (text.empty()) continue;
      signals.push_back(fmt::format(
          "{} {}{}", names().display(router),
          column_each_ || !first_to_wait ? "" : "(" + distance_text(state) + ") ", text));
    }
    if (!column_each_) row.push_back(grouped(waiting));
    row.push_back(in_one_cell(signals));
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
  RouteState own_state_;  // the destination's, before the round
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
