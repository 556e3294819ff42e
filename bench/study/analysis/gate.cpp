#include "bench/study/analysis/gate.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "bench/study/analysis/statistics.h"
#include "engine/units.h"
#include "generators/wording.h"

namespace dvbench::study {
namespace {

constexpr double kAllowedSlowdown = 0.10;
constexpr double kSignificance = 0.01;

const Json& member(const Json& object, const std::string& key) {
  static const Json missing;
  return object.is_object() && object.contains(key) ? object.at(key) : missing;
}

std::string value_text(const Json& value) {
  if (value.is_number_unsigned()) return grouped(value.get<std::uint64_t>());
  if (value.is_array()) return counted(value.size(), "item");
  if (value.is_object()) return "present";
  if (value.is_null()) return "none";
  return value.is_string() ? value.get<std::string>() : json_text(value);
}

std::string timing_text(double seconds) {
  return seconds < 0.9995 ? three_digits(1000 * seconds) + " ms" : three_digits(seconds) + " s";
}

std::string growth_text(double before, double now) {
  return fmt::format("{:+.1f}%", 100 * (now / before - 1));
}

// What to call an item of the list `key`: "poison-reverse", "phase 2" or "fail-link 0 1 none".
std::string item_name(const std::string& key, std::size_t index, const Json& item) {
  std::vector<std::string> words;
  for (const char* const naming : {"event", "policy", "family", "routers"}) {
    if (!member(item, naming).is_null()) words.push_back(value_text(item.at(naming)));
  }
  if (key == "rows") {
    words.push_back(fmt::format("seed {} phase {}", json_text(member(item, "seed")),
                                json_text(member(item, "phase"))));
  }
  if (!words.empty()) return joined(words, " ");
  return fmt::format("{} {}", key.substr(0, key.size() - (key.ends_with('s') ? 1 : 0)), index);
}

// Only what the baseline has is compared, so a figure that a later release adds is no change.
void compare_values(const std::string& where, const std::string& key, const Json& before,
                    const Json& now, Check& check) {
  static const std::set<std::string> not_figures{
      "seconds", "routes_per_second", "peak_memory_bytes", "relaxations", "input", "notes"};
  if (not_figures.contains(key)) return;
  const bool same_shape = before.type() == now.type() && before.is_structured();
  if (same_shape && before.is_object()) {
    const std::string inner = where + key + ", ";
    for (const auto& [name, value] : before.items()) {
      compare_values(inner, name, value, member(now, name), check);
    }
  } else if (same_shape && before.size() == now.size() && !before.empty() &&
             before[0].is_object()) {
    for (std::size_t index = 0; index < before.size(); ++index) {
      compare_values(where, item_name(key, index, before[index]), before[index], now[index], check);
    }
  } else {
    ++check.figures;
    if (before == now) return;
    if (same_shape && before.size() == now.size()) {
      const auto [old_item, new_item] = std::mismatch(before.begin(), before.end(), now.begin());
      check.findings.push_back({fmt::format("{}{}[{}]", where, key, old_item - before.begin()),
                                value_text(*old_item), value_text(*new_item), "changed", true});
    } else {
      check.findings.push_back({where + key, value_text(before), value_text(now), "changed", true});
    }
  }
}

// Release 1.0, which had no outage, ran the count toward a failed router in a tile of its own.
bool has_later_phases_of_first_release(const Json& baseline) {
  const Json& runs = member(baseline, "runs");
  const bool is_run = runs.is_array() && !runs.empty();
  const Json& rows = is_run ? member(runs[0], "phases") : member(baseline, "failures");
  return rows.is_array() && rows.size() > (is_run ? 1U : 0U) && !rows.back().contains("outage");
}

void compare_work(const std::string& what, const Json& before, const Json& now, double tolerance,
                  Check& check, bool other_kernels = false) {
  const Json& old_work = member(before, "relaxations");
  const Json& new_work = member(now, "relaxations");
  if (!old_work.is_number() || !new_work.is_number()) return;
  Finding finding{what, value_text(old_work), value_text(new_work), "same"};
  const bool is_over = new_work.get<double>() > old_work.get<double>() * (1 + tolerance);
  if (member(before, "kernel") != member(now, "kernel") ||
      member(before, "tile_width") != member(now, "tile_width")) {
    finding.verdict = "not compared: another kernel or tile width";
  } else if (other_kernels && is_over) {
    finding.verdict = "not compared: dvbench 1.0 ran failures on other kernels";
  } else if (old_work != new_work) {
    finding.failed = is_over;
    finding.verdict = fmt::format("{}, {} the {:g}% allowed",
                                  growth_text(old_work.get<double>(), new_work.get<double>()),
                                  finding.failed ? "over" : "within", 100 * tolerance);
  }
  check.findings.push_back(finding);
}

}  // namespace

bool Check::failed() const {
  return std::any_of(findings.begin(), findings.end(),
                     [](const Finding& one) { return one.failed; });
}

void compare_results(const Json& baseline, const Json& now, double tolerance, Check& check) {
  for (const char* const key : {"topology", "infinity", "runs", "failures", "points", "rows",
                                "verification", "router_tables", "paths"}) {
    if (baseline.contains(key)) compare_values("", key, baseline.at(key), member(now, key), check);
  }
  compare_work("work (relaxations)", member(baseline, "execution"), member(now, "execution"),
               tolerance, check, has_later_phases_of_first_release(baseline));
  const Json& old_points = member(baseline, "points");
  const Json& new_points = member(now, "points");
  for (std::size_t index = 0;
       old_points.is_array() && index < std::min(old_points.size(), new_points.size()); ++index) {
    compare_work(item_name("points", index, old_points[index]) + ", work", old_points[index],
                 new_points[index], tolerance, check);
  }
}

Finding compare_timings(const std::vector<double>& other, const std::vector<double>& ours) {
  const double before = median(other);
  const double now = median(ours);
  const double chance = chance_of_ranking_above(ours, other);
  const bool failed = now > before * (1 + kAllowedSlowdown) && chance < kSignificance;
  return {
      fmt::format("time (median of {})", ours.size()), timing_text(before), timing_text(now),
      fmt::format("{}, p = {:.2g}{}", growth_text(before, now), chance, failed ? ": slower" : ""),
      failed};
}

}  // namespace dvbench::study
