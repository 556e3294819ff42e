#include <fmt/core.h>

#include <utility>

#include "bench/output/escape.h"
#include "bench/output/route_json.h"
#include "bench/output/text/numbers.h"
#include "bench/output/text/phrases.h"
#include "bench/output/trace/trace_writer.h"
#include "generators/formats/event_reader.h"

namespace dvbench::output {
namespace {

class RipTextTrace final : public study::RipTracer {
 public:
  RipTextTrace(TextLayout& layout, const Result& result, std::optional<RouterId> destination)
      : layout_(layout), result_(result), destination_(destination) {}

  void start_phase(Policy policy, std::size_t phase) override {
    layout_.heading(
        fmt::format("Phase {}, {}: {}", phase, name_of(policy), phase_heading(result_, phase)));
  }

  void step(const Event& event) override { layout_.paragraph(event_text(event, result_.names), 2); }

  void change(const Line& line) override {
    const rip::RouteChange& change = line.change;
    const RouterNames& names = result_.names;
    std::string text =
        fmt::format("{}  {} to {}: {}, was {}",
                    line.step ? "" : fmt::format("{:9.3f} s", rip::to_seconds(change.time)),
                    names.display(change.router), names.display(change.destination),
                    route_text(change.after, names), route_text(change.before, names));
    if (!line.loop.empty()) text += "; loop " + loop_text(line.loop, names);
    layout_.table({{text}});
  }

  void end_phase(const rip::PhaseFigures& figures, const rip::Routes& routes) override {
    if (figures.ending == rip::Ending::kSettled) {
      layout_.paragraph(fmt::format("Converged in {} s.", seconds_text(figures.converge_seconds)));
    } else if (figures.ending != rip::Ending::kStepped) {
      layout_.paragraph(fmt::format(
          "Not settled after {} s, when {}.", seconds_text(figures.duration_seconds),
          figures.ending == rip::Ending::kOvertaken ? "the next phase began" : "the time ran out"));
    }
    if (routes.network().routers() > kMostRoutersInTable) return;
    layout_.gap();
    layout_.table(table_rows(routes), SIZE_MAX);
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

  TextLayout& layout_;
  const Result& result_;
  std::optional<RouterId> destination_;
};

class RipCsvTrace final : public study::RipTracer {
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

class RipJsonTrace final : public study::RipTracer {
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

}  // namespace

std::unique_ptr<study::RipTracer> rip_text_trace(TextLayout& layout, const Result& result,
                                                 std::optional<RouterId> destination) {
  return std::make_unique<RipTextTrace>(layout, result, destination);
}

std::unique_ptr<study::RipTracer> rip_csv_trace(std::ostream& out, const Result& result) {
  return std::make_unique<RipCsvTrace>(out, result.names);
}

std::unique_ptr<study::RipTracer> rip_json_trace(std::ostream& out, const Result& result) {
  return std::make_unique<RipJsonTrace>(out, result.names);
}

}  // namespace dvbench::output
