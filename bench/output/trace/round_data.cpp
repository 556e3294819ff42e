// The two traces for programs to read.

#include <fmt/core.h>

#include <utility>

#include "bench/output/escape.h"
#include "bench/output/route_json.h"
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
    out_ << std::exchange(separator_, ",\n    ") << json_text(round);
  }

  void finish() override { out_ << "\n  ]"; }

 private:
  std::ostream& out_;
  const RouterNames& names_;
  Policy policy_ = Policy::kNone;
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
