#include "bench/output/html/result_shape.h"

#include <fmt/core.h>

#include "engine/error.h"

namespace dvbench::output {
namespace {

// Shapes are given by example. 0 stands for a number that is not negative, null for that or null,
// and -1 for any number or null. A list has at least one item if its example has two, and a name
// that ends in "?" may be absent. The name "*" stands for every member.
constexpr std::string_view kHeadShape = R"({
  "version": "", "command": ["", ""], "machine": {"processor": "", "cores": 0, "system": ""},
  "sample?": {"destinations": 0}, "cautions?": [""]})";

// Of a sweep's row, or of a phase before it.
constexpr std::string_view kSplitShape = R"({
  "parts": 0, "sizes": [0, 0], "cut_off_routers": 0, "cut_off_names": ["", ""],
  "cut_off_labels?": [""]})";

constexpr std::string_view kStudyShape = R"({
  "model": "", "infinity": 0, "seed": 0, "settings": {}, "execution": {"seconds": 0},
  "topology": {"routers": 0, "links": 0, "input?": {"path": "", "sha256": ""}, "notes?": [""],
               "costs?": [0, 0]}})";

constexpr std::string_view kRoundSettingsShape = R"({
  "settings": {"ties": "", "timeout_rounds": 0, "max_rounds": 0}})";

constexpr std::string_view kRoundRunsShape = R"({
  "verdicts": ["", ""],
  "runs": [{"policy": "", "converged": true, "totals?": {}, "phases": [
    {"events": [""], "labels?": [""], "rounds": 0, "route_changes": 0, "messages": null, "entries": 0,
     "looped_destinations": 0, "loop_rounds": 0, "counting_destinations": 0, "peak_cost": 0,
     "outage?": 0, "cut_off?": 0, "signals?": 0,
     "series": {"route_changes": [0], "undelivered?": [0]}}]}, {}]})";

constexpr std::string_view kRipSettingsShape = R"({
  "settings": {"period_seconds": 0, "timeout_seconds": 0, "garbage_seconds": 0, "loss": 0,
               "hold_down_seconds": 0, "triggered": true, "delay_seconds": 0, "detect": "",
               "until_seconds": 0, "run_for_seconds": 0, "stepped": true, "trials": 0,
               "spacing_seconds?": 0}})";

constexpr std::string_view kRipRunsShape = R"({
  "verdicts": ["", ""],
  "runs": [{"policy": "", "converged": true, "totals?": {}, "phases": [
    {"events": [""], "ending": "", "converge_seconds": null, "route_changes": 0, "packets": 0,
     "bytes": 0, "looped_destinations": 0, "loop_seconds": 0, "counting_destinations": 0,
     "undelivered_route_seconds?": 0, "cut_off?": 0,
     "series": {"second": [0], "route_changes": [0], "step_seconds?": 0}}],
    "summary?": [{"events": [""], "trials": 0, "settled": 0, "route_changes": {"median": 0}}],
    "trials?": [{"phases": [{"converge_seconds": null}]}]}, {}]})";

constexpr std::string_view kSweepShape = R"({
  "possible_failures": 0, "ranking?": {"figure": "", "splitting_failures": 0},
  "before?": [{"events": [""], "labels?": [""]}],
  "summary": [{"policy": "", "failures": 0, "unconverged": 0, "looping": 0, "counting": 0}, {}],
  "failures": [{"event": "", "labels?": "", "converged": true}, {}]})";

constexpr std::string_view kRoundSweepShape = R"({
  "summary": [{"median_rounds": 0, "p95_rounds": 0, "worst_rounds": 0}],
  "failures": [{"rounds": null, "route_changes": null, "outage?": null}]})";

constexpr std::string_view kRipSweepShape = R"({
  "summary": [{"median_converge_seconds": 0, "p95_converge_seconds": 0,
               "worst_converge_seconds": 0}],
  "failures": [{"converge_seconds?": null, "undelivered_route_seconds?": null}]})";

constexpr std::string_view kScaleShape = R"({
  "finished": true,
  "points": [{"family": "", "routers": 0, "links": 0, "rounds": 0, "seconds": 0,
              "routes_per_second": 0, "peak_memory_bytes": 0, "policies?": [{"policy": ""}]}],
  "fits": [{"family": "", "seconds": -1, "peak_memory_bytes": -1, "rounds": -1}]})";

constexpr std::string_view kEnsembleShape = R"({
  "model": "", "finished": true, "planned_runs": 0, "finished_runs": 0, "seeds": [0, 0],
  "policies": ["", ""], "spec": {}, "figures": [""], "phases": [""], "headline_phase": 0,
  "execution": {"seconds": 0}, "cautions": [""],
  "groups": [{"family": "", "routers": 0, "phase": 0, "split": true, "seeds": 0, "verdict": "",
              "infinity": {"min": 0, "max": 0},
              "policies": [{"policy": "", "unconverged": 0, "figures": {
                "*": {"n": 0, "median": 0, "mean": 0, "low": -1, "high": -1, "worst": 0}}}, {}],
              "comparisons": {"*": [{"a": "", "b": "", "mean_difference": -1, "low": -1, "high": -1,
                                     "p_adjusted": 0}]}}],
  "growth": [{"family": "", "phase": 0, "policy": "", "exponents": {"*": -1}}]})";

// Each throws Error with the place, as a JSON pointer.
void match_shape(const Json& value, const Json& shape, const std::string& place);

void match_members(const Json& object, const Json& shape, const std::string& place) {
  if (shape.contains("*")) {
    for (auto member = object.begin(); member != object.end(); ++member) {
      match_shape(*member, shape["*"], fmt::format("{}/{}", place, member.key()));
    }
    return;
  }
  for (auto member = shape.begin(); member != shape.end(); ++member) {
    std::string name = member.key();
    const bool optional = name.ends_with('?');
    if (optional) name.pop_back();
    const std::string inner = fmt::format("{}/{}", place, name);
    if (object.contains(name)) {
      match_shape(object[name], *member, inner);
    } else if (!optional) {
      throw Error(inner + " is missing");
    }
  }
}

void match_shape(const Json& value, const Json& shape, const std::string& place) {
  if (shape.is_null() && value.is_null()) return;
  if (shape == -1 && (value.is_null() || value.is_number())) return;
  if (shape.is_null() || shape.is_number()) {
    if (!value.is_number() || value < 0) throw Error(place + " is not a number of 0 or more");
  } else if (value.type() != shape.type()) {
    throw Error(
        fmt::format("{} is of type {}, not {}", place, value.type_name(), shape.type_name()));
  } else if (shape.is_object()) {
    match_members(value, shape, place);
  } else if (shape.is_array()) {
    if (value.empty() && shape.size() > 1) throw Error(place + " is empty");
    for (std::size_t index = 0; index < value.size(); ++index) {
      match_shape(value[index], shape.front(), fmt::format("{}/{}", place, index));
    }
  }
}

void match_whole_rows(const Json& sweep) {
  if (sweep["failures"].size() % sweep["summary"].size() != 0) {
    throw Error("/failures does not have a row for each failure under each policy");
  }
}

void match_splits(const Json& list, const std::string& place) {
  const Json shape = Json::parse(kSplitShape);
  for (std::size_t index = 0; index < list.size(); ++index) {
    if (!list[index].contains("split")) continue;
    match_shape(list[index]["split"], shape, fmt::format("{}/{}/split", place, index));
  }
}

// Of a run, a comparison or a sweep.
void match_one_network(const Json& result) {
  const auto match = [&](std::string_view shape) { match_shape(result, Json::parse(shape), ""); };
  match(kStudyShape);
  const bool rip = result["model"] == "rip";
  match(rip ? kRipSettingsShape : kRoundSettingsShape);
  if (result.contains("runs")) match(rip ? kRipRunsShape : kRoundRunsShape);
  if (!result.contains("failures")) return;
  match(kSweepShape);
  match(rip ? kRipSweepShape : kRoundSweepShape);
  match_whole_rows(result);
  match_splits(result["failures"], "/failures");
  match_splits(result.value("before", Json::array()), "/before");
}

}  // namespace

void check_result_shape(const Json& result, std::string_view source) {
  const Json model = result.value("model", Json());
  const bool has_runs = result.contains("runs");
  if (has_runs ? model != "rounds" && model != "rip"
               : !result.contains("failures") && !result.contains("points") &&
                     !result.contains("groups")) {
    throw Error(fmt::format(
        "{} has no page, since {}; give a result that run, compare, sweep or scale saved as JSON",
        source,
        has_runs ? "its model is " + json_text(model)
                 : "it has no runs, failures, groups or points"));
  }
  const auto match = [&](std::string_view shape) { match_shape(result, Json::parse(shape), ""); };
  try {
    match(kHeadShape);
    if (result.contains("groups")) match(kEnsembleShape);
    if (result.contains("points")) match(kScaleShape);
    if (has_runs || result.contains("failures")) match_one_network(result);
  } catch (const Error& fault) {
    throw Error(fmt::format("{} is damaged: {}; save the result again with ‹out=FILE.json›", source,
                            fault.what()));
  }
}

}  // namespace dvbench::output
