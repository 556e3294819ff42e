// The two traces for programs to read.

#include <fmt/core.h>

#include <utility>

#include "bench/output/escape.h"
#include "bench/output/route_json.h"
#include "bench/output/trace/round_start.h"
#include "bench/output/trace/trace_writer.h"

namespace dvbench::output {
namespace {

class CsvTrace final : public study::RoundTracer {
 public:
  CsvTrace(std::ostream& out, const RouterNames& names) : out_(out), names_(names) {
    out_ << "policy,phase,round,router,destination,cost,next_hop\n";
  }

  void start_phase(const Stepper& /*stepper*/, Policy policy) override { policy_ = policy; }

  void after_round(const Stepper& stepper, const std::vector<RouteChange>& changes) override {
    const auto field = [&](RouterId router) { return csv_field(names_.name(router)); };
    for (const auto& [router, destination, route] : changes) {
      out_ << fmt::format("{},{},{},{},{},{}\n", name_of(policy_), stepper.phase(), stepper.round(),
                          field(router), field(destination),
                          route.next_hop == kNoRouter
                              ? "inf,"
                              : fmt::format("{},{}", route.cost, field(route.next_hop)));
    }
  }

 private:
  std::ostream& out_;
  const RouterNames& names_;
  Policy policy_ = Policy::kNone;
};

class JsonTrace final : public study::RoundTracer {
 public:
  JsonTrace(std::ostream& out, const RouterNames& names) : out_(out), names_(names) {
    out_ << ",\n  \"rounds\": [";
  }

  void start_phase(const Stepper& /*stepper*/, Policy policy) override { policy_ = policy; }

  void before_round(const Stepper& stepper) override {
    if (traits_of(policy_).loop_free) starts_ = round_starts(stepper);
  }

  void after_round(const Stepper& stepper, const std::vector<RouteChange>& changes) override {
    Json round{{"policy", name_of(policy_)},
               {"phase", stepper.phase()},
               {"round", stepper.round()},
               {"changes", Json::array()},
               {"loops", Json::array()}};
    for (const auto& [router, destination, route] : changes) {
      Json change{{"router", names_.name(router)}, {"destination", names_.name(destination)}};
      add_route(change, route, names_);
      round["changes"].push_back(std::move(change));
    }
    for (const RouterId destination : stepper.destinations()) {
      for (const auto& loop : stepper.loops(destination)) {
        round["loops"].push_back(
            {{"destination", names_.name(destination)}, {"routers", names_json(loop, names_)}});
      }
    }
    if (traits_of(policy_).loop_free) round["states"] = states_json(stepper);
    out_ << std::exchange(separator_, ",\n    ") << json_text(round);
  }

  void finish() override { out_ << "\n  ]"; }

 private:
  // Those that changed in the round, and those of routers that wait.
  Json states_json(const Stepper& stepper) const {
    Json states = Json::array();
    for (RouterId router = 0; router < stepper.live().network().routers(); ++router) {
      for (std::size_t column = 0; column < starts_.size(); ++column) {
        const RouterId destination = stepper.destinations()[column];
        const RouteState state = stepper.state(router, destination);
        if (state == starts_[column].states[router] && !state.active && state.asks.empty())
          continue;
        Json& json = states.emplace_back(
            Json{{"router", names_.name(router)}, {"destination", names_.name(destination)}});
        add_state(json, state, stepper.infinity());
        json["unfeasible"] = unfeasible_json(stepper.live().network(), router, starts_[column]);
      }
    }
    return states;
  }

  void add_state(Json& json, const RouteState& state, Cost infinity) const {
    const Cost distance = state.feasibility_distance.value_or(infinity);
    json["feasibility_distance"] = distance < infinity ? Json(distance) : Json();
    if (state.sequence_number) {
      json["sequence_number"] = *state.sequence_number;
      json["asks"] = names_json(state.asks, names_);
      return;
    }
    json["active"] = state.active;
    json["queries"] = names_json(state.queries, names_);
    json["replies"] = names_json(state.replies, names_);
    json["awaits"] = names_json(state.awaits, names_);
    json["owes"] = names_json(state.owes, names_);
  }

  Json unfeasible_json(const Network& network, RouterId router, const RoundStart& start) const {
    Json offers = Json::array();
    for (const ArcId arc : network.arcs(router)) {
      const auto [kind, cost] = start.offers[arc];
      if (kind != Offer::Kind::kUnfeasible) continue;
      offers.push_back({{"neighbour", names_.name(network.neighbour(arc))}, {"cost", cost}});
    }
    return offers;
  }

  std::ostream& out_;
  const RouterNames& names_;
  Policy policy_ = Policy::kNone;
  std::vector<RoundStart> starts_;
  const char* separator_ = "\n    ";
};

}  // namespace

std::unique_ptr<study::RoundTracer> csv_trace(std::ostream& out, const Result& result) {
  return std::make_unique<CsvTrace>(out, result.names);
}

std::unique_ptr<study::RoundTracer> json_trace(std::ostream& out, const Result& result) {
  return std::make_unique<JsonTrace>(out, result.names);
}

}  // namespace dvbench::output
