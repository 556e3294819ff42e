#include "bench/report/scaling.h"

#include <fmt/core.h>

#include <algorithm>

#include "bench/report/json.h"
#include "bench/report/numbers.h"
#include "bench/report/statistics.h"
#include "engine/units.h"
#include "generators/wording.h"

namespace dvbench::report {
namespace {

// The exponents b in figure = a × routers^b.
struct Fit {
  std::string family;
  std::optional<double> seconds;
  std::optional<double> peak_memory;
  std::optional<double> rounds;
};

template <typename Figure>
std::optional<double> exponent_of(const Scaling& scaling, const std::string& family,
                                  Figure ScalePoint::*figure) {
  std::vector<double> routers;
  std::vector<double> values;
  for (const ScalePoint& point : scaling.points) {
    if (point.family != family) continue;
    routers.push_back(static_cast<double>(point.routers));
    values.push_back(static_cast<double>(point.*figure));
  }
  return growth_exponent(routers, values);
}

std::vector<Fit> fits_of(const Scaling& scaling) {
  std::vector<Fit> fits;
  for (const ScalePoint& point : scaling.points) {
    if (!fits.empty() && fits.back().family == point.family) continue;
    fits.push_back({point.family, exponent_of(scaling, point.family, &ScalePoint::seconds),
                    exponent_of(scaling, point.family, &ScalePoint::peak_memory),
                    exponent_of(scaling, point.family, &ScalePoint::rounds)});
  }
  return fits;
}

std::optional<std::uint64_t> sample_size(const Scaling& scaling) {
  for (const ScalePoint& point : scaling.points) {
    if (point.sampled_destinations) return point.sampled_destinations;
  }
  return std::nullopt;
}

double route_rate(const ScalePoint& point) {
  return static_cast<double>(point.routes) / point.seconds;
}

template <typename Number>
Json or_null(std::optional<Number> number) {
  return number ? Json(*number) : Json();
}

}  // namespace

ScalePoint scale_point(const std::string& run_json) {
  const Json run = Json::parse(run_json);
  const Json& topology = run.at("topology");
  const Json& cold = run.at("runs").at(0).at("phases").at(0);
  const Json& execution = run.at("execution");
  ScalePoint point{
      topology.at("family"),   topology.at("routers"),      topology.at("links"),
      run.at("infinity"),      cold.at("rounds"),           cold.at("reachable"),
      execution.at("seconds"), execution.at("relaxations"), execution.at("peak_memory_bytes")};
  if (run.contains("sample")) point.sampled_destinations = run.at("sample").at("destinations");
  return point;
}

void write_scaling_text(std::ostream& out, const Scaling& scaling, bool colour) {
  constexpr std::string_view kRow = "  {:<10} {:>11} {:>11} {:>10} {:>11} {:>8} {:>13}\n";
  out << fmt::format(kRow, "family", "routers", "links", "rounds", "time", "memory", "routes/s");
  for (const ScalePoint& point : scaling.points) {
    out << fmt::format(kRow, point.family, grouped(point.routers), grouped(point.links),
                       (point.sampled_destinations ? ">= " : "") + grouped(point.rounds),
                       duration_text(point.seconds), bytes_text(point.peak_memory),
                       magnitude(route_rate(point)));
  }
  if (!scaling.finished) return;
  Page page(out, colour);
  page.heading("Growth: each figure goes as the number of routers to this power");
  const auto cell = [](std::optional<double> power) {
    return power ? fmt::format("{:.2f}", *power) : "-";
  };
  Rows rows{{"family", "time", "memory", "rounds"}};
  for (const Fit& fit : fits_of(scaling)) {
    rows.push_back({fit.family, cell(fit.seconds), cell(fit.peak_memory), cell(fit.rounds)});
  }
  page.table(rows);
  constexpr double kMostlyFixedSeconds = 0.005;
  if (std::ranges::any_of(scaling.points, [](const ScalePoint& point) {
        return point.seconds < kMostlyFixedSeconds;
      })) {
    page.gap();
    page.field("Note",
               "Some runs are so short that they are mostly fixed cost, which flattens the fit.");
  }
  if (const auto sample = sample_size(scaling)) {
    page.gap();
    page.field("Note", fmt::format("Rows with >= are a sample of {}: rounds is a lower bound, and "
                                   "time is that of the sample.",
                                   counted(*sample, "destination")));
  }
}

void write_scaling_csv(std::ostream& out, const Scaling& scaling) {
  out << "family,routers,links,infinity,rounds,routes,seconds,routes_per_second,relaxations,"
         "peak_memory_bytes,sampled_destinations\n";
  for (const ScalePoint& point : scaling.points) {
    out << fmt::format(
        "{},{},{},{},{},{},{:.6f},{:.0f},{},{},{}\n", point.family, point.routers, point.links,
        point.infinity, point.rounds, point.routes, point.seconds, route_rate(point),
        point.relaxations, point.peak_memory,
        point.sampled_destinations ? std::to_string(*point.sampled_destinations) : "");
  }
}

void write_scaling_json(std::ostream& out, const Scaling& scaling) {
  Json json = document_head(scaling.command, scaling.machine);
  json["finished"] = scaling.finished;
  if (const auto sample = sample_size(scaling)) {
    json["sample"] = {{"destinations", *sample}, {"rounds_is_lower_bound", true}};
  }
  json["points"] = json["fits"] = Json::array();
  for (const ScalePoint& point : scaling.points) {
    json["points"].push_back({{"family", point.family},
                              {"routers", point.routers},
                              {"links", point.links},
                              {"infinity", point.infinity},
                              {"rounds", point.rounds},
                              {"routes", point.routes},
                              {"seconds", point.seconds},
                              {"routes_per_second", route_rate(point)},
                              {"relaxations", point.relaxations},
                              {"peak_memory_bytes", point.peak_memory},
                              {"sampled_destinations", or_null(point.sampled_destinations)}});
  }
  for (const Fit& fit : fits_of(scaling)) {
    json["fits"].push_back({{"family", fit.family},
                            {"seconds", or_null(fit.seconds)},
                            {"peak_memory_bytes", or_null(fit.peak_memory)},
                            {"rounds", or_null(fit.rounds)}});
  }
  write_document(out, json);
}

}  // namespace dvbench::report
