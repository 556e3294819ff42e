#include <fmt/core.h>

#include <algorithm>

#include "bench/output/text/numbers.h"
#include "bench/output/text/sections.h"
#include "engine/units.h"
#include "generators/wording.h"

namespace dvbench::output {
namespace {

void write_scaling_by_policy(TextLayout& layout, const study::Scaling& scaling) {
  layout.heading("The cold start under each policy");
  Rows rows{{"family", "policy", "routers", "rounds", "updates", "entries"}};
  for (const study::ScalePoint& point : scaling.points) {
    for (const study::DigestRow& row : point.by_policy) {
      rows.push_back({point.family, std::string(name_of(row.policy)), grouped(point.routers)});
      for (const char* const figure : {"rounds", "messages", "entries"}) {
        rows.back().push_back(row.number(figure) ? grouped(row.count(figure)) : "-");
      }
    }
  }
  layout.table(rows, 2);
  layout.paragraph("Policies differ most after a failure; add one, such as \"fail-link random\".",
                   2);
}

}  // namespace

// The rows have fixed widths, so that each can be printed as it comes.
void write_scaling(std::ostream& out, TextLayout& layout, const study::Scaling& scaling) {
  constexpr std::string_view kRow = "  {:<10} {:>11} {:>11} {:>10} {:>11} {:>8} {:>13}\n";
  out << fmt::format(kRow, "family", "routers", "links", "rounds", "time", "memory", "routes/s");
  for (const study::ScalePoint& point : scaling.points) {
    out << fmt::format(kRow, point.family, grouped(point.routers), grouped(point.links),
                       (point.sampled_destinations ? ">= " : "") + grouped(point.rounds),
                       duration_text(point.seconds), bytes_text(point.peak_memory),
                       magnitude(point.routes_per_second()));
  }
  if (!scaling.finished) return;
  layout.heading("Growth: each figure goes as the number of routers to this power");
  const auto cell = [](std::optional<double> power) {
    return power ? fmt::format("{:.2f}", *power) : "-";
  };
  Rows rows{{"family", "time", "memory", "rounds"}};
  for (const study::ScaleFit& fit : scaling.fits) {
    rows.push_back({fit.family, cell(fit.seconds), cell(fit.peak_memory), cell(fit.rounds)});
  }
  layout.table(rows);
  if (scaling.points.front().by_policy.size() > 1) write_scaling_by_policy(layout, scaling);
  constexpr double kMostlyFixedSeconds = 0.005;
  if (std::ranges::any_of(scaling.points, [](const study::ScalePoint& point) {
        return point.seconds < kMostlyFixedSeconds;
      })) {
    layout.gap();
    layout.field("Note",
                 "Some runs are so short that they are mostly fixed cost, which flattens the fit.");
  }
  if (const auto sample = scaling.sample()) {
    layout.gap();
    layout.field("Note",
                 fmt::format("Rows with >= are a sample of {}: rounds is a lower bound, and "
                             "time is that of the sample.",
                             counted(*sample, "destination")));
  }
}

}  // namespace dvbench::output
