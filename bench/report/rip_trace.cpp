#include "bench/report/rip_trace.h"

#include <fmt/core.h>

#include <utility>

#include "bench/report/escape.h"
#include "bench/report/phrases.h"
#include "bench/report/rip_summary.h"
#include "bench/report/route_json.h"
#include "bench/report/route_views.h"
#include "generators/formats/event_reader.h"

namespace dvbench::report {
namespace {

class RipTextTrace final : public RipTraceWriter {
 public:
  RipTextTrace(Page& page, const Result& result, std::optional<RouterId> destination)
      : page_(page), result_(result), destination_(destination) {}

  void start_phase(Policy policy, std::size_t phase) override {
    page_.heading(
        fmt::format("Phase {}, {}: {}", phase, name_of(policy), phase_heading(result_, phase)));
  }

  void step(const Event& event) override { page_.paragraph(event_text(event, result_.names), 2); }

  void change(const Line& line) override {
    const rip::RouteChange& change = line.change;
    const RouterNames& names = result_.names;
    std::string text =
        fmt::format("{}  {} to {}: {}, was {}",
                    line.step ? "" : fmt::format("{:9.3f} s", rip::to_seconds(change.time)),
                    names.display(change.router), names.display(change.destination),
                    route_text(change.after, names), route_text(change.before, names));
    if (!line.loop.empty()) text += "; loop " + loop_text(line.loop, names);
    page_.table({{text}});
  }

  void end_phase(const rip::PhaseFigures& figures, const rip::Routes& routes) override {
    if (figures.ending == rip::Ending::kSettled) {
      page_.paragraph(fmt::format("Converged in {} s.", seconds_text(figures.converge_seconds)));
    } else if (figures.ending != rip::Ending::kStepped) {
      page_.paragraph(fmt::format(
          "Not settled after {} s, when {}.", seconds_text(figures.duration_seconds),
          figures.ending == rip::Ending::kOvertaken ? "the next phase began" : "--until ran out"));
    }
    if (routes.network().routers() > kMostRoutersInTable) return;
    page_.gap();
    page_.table(table_rows(routes), SIZE_MAX);
  }

 private:
  static constexpr RouterId kMostRoutersInTable = 10;

  Rows table_rows(const rip::Routes& routes) const {
    Rows rows{{"router"}};
    for (RouterId router = 0; router < routes.network().routers(); ++router) {
      rows.push_back({result_.names.display(router)});
    }
    for (RouterId destination = 0; destination < routes.network().routers(); ++destination) {
      if (destination_ && destination != *destination_) continue;
      rows.front().push_back("to " + result_.names.name(destination));
      RouterId router = 0;
      for (const Route route : routes.toward(destination)) {
        const bool up = routes.live().router_up(router);
        rows[++router].push_back(up ? route_text(route, result_.names) : "down");
      }
    }
    return rows;
  }

  Page& page_;
  const Result& result_;
  std::optional<RouterId> destination_;
};

class RipCsvTrace final : public RipTraceWriter {
 public:
  RipCsvTrace(std::ostream& out, const RouterNames& names) : out_(out), names_(names) {
    out_ << "policy,phase,seconds,step,router,destination,cost,next_hop,closes_loop\n";
  }

  void change(const Line& line) override {
    const auto field = [&](RouterId router) { return csv_field(names_.name(router)); };
    const auto& [cost, next_hop] = line.change.after;
    out_ << fmt::format(
        "{},{},{:.6f},{},{},{},{},{}\n", name_of(line.policy), line.phase,
        rip::to_seconds(line.change.time),
        line.step ? csv_field(event_text(*line.step, names_)) : "", field(line.change.router),
        field(line.change.destination),
        next_hop == kNoRouter ? "inf," : fmt::format("{},{}", cost, field(next_hop)),
        line.change.closes_loop);
  }

 private:
  std::ostream& out_;
  const RouterNames& names_;
};

class RipJsonTrace final : public RipTraceWriter {
 public:
  RipJsonTrace(std::ostream& out, const RouterNames& names) : out_(out), names_(names) {
    out_ << ",\n  \"changes\": [";
  }

  void change(const Line& line) override {
    Json json{{"policy", name_of(line.policy)},
              {"phase", line.phase},
              {"seconds", rip::to_seconds(line.change.time)},
              {"router", names_.name(line.change.router)},
              {"destination", names_.name(line.change.destination)}};
    add_route(json, line.change.after, names_);
    if (line.step) json["step"] = event_text(*line.step, names_);
    if (!line.loop.empty()) json["loop"] = names_json(line.loop, names_);
    out_ << std::exchange(separator_, ",\n    ") << json_text(json);
  }

  void finish() override { out_ << "\n  ]"; }

 private:
  std::ostream& out_;
  const RouterNames& names_;
  const char* separator_ = "\n    ";
};

std::vector<RouterId> loop_closed_by(const rip::RouteChange& change, const rip::Routes& routes) {
  if (!change.closes_loop) return {};
  std::vector<RouterId> loop{change.router};
  for (RouterId router = change.after.next_hop; router != change.router;
       router = routes.next_hop(router, change.destination)) {
    loop.push_back(router);
  }
  return loop;
}

}  // namespace

std::unique_ptr<RipTraceWriter> rip_text_trace(Page& page, const Result& result,
                                               std::optional<RouterId> destination) {
  return std::make_unique<RipTextTrace>(page, result, destination);
}

std::unique_ptr<RipTraceWriter> rip_csv_trace(std::ostream& out, const Result& result) {
  return std::make_unique<RipCsvTrace>(out, result.names);
}

std::unique_ptr<RipTraceWriter> rip_json_trace(std::ostream& out, const Result& result) {
  return std::make_unique<RipJsonTrace>(out, result.names);
}

rip::Result trace_rip(const Scenario& scenario, rip::Options options,
                      std::optional<RouterId> destination, RipTraceWriter& writer) {
  options.threads = 1;
  std::optional<Event> step;
  // Nothing happens in a stepped cold start.
  const auto shown = [&](const rip::Place& place) { return !options.stepped || place.phase > 0; };
  rip::Hooks hooks;
  hooks.before_phase = [&](const rip::Place& place) {
    if (shown(place)) writer.start_phase(options.policies[place.run], place.phase);
  };
  hooks.before_event = [&](const rip::Place&, const Event& event) {
    if (options.stepped) writer.step(step.emplace(event));
  };
  hooks.on_change = [&](const rip::Place& place, const rip::RouteChange& change,
                        const rip::Routes& routes) {
    if (destination && change.destination != *destination) return;
    writer.change(
        {options.policies[place.run], place.phase, change, step, loop_closed_by(change, routes)});
  };
  hooks.after_phase = [&](const rip::Place& place, const rip::PhaseFigures& figures,
                          const rip::Routes& routes) {
    if (shown(place)) writer.end_phase(figures, routes);
  };
  rip::Result result = rip::simulate(scenario, options, hooks);
  writer.finish();
  return result;
}

}  // namespace dvbench::report
