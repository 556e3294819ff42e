// A save is a series of packed numbers: a heading, the time, the finished destinations, the tally,
// the layout and the change records. Routers go by number, so that it stays valid if tiles are ever
// cut another way. A save of version 1 has no heading, and so no fingerprint.

#include "engine/rounds/schedule/progress.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "engine/rounds/schedule/fingerprint.h"
#include "engine/rounds/schedule/memory.h"

namespace dvbench::rounds {
namespace {

// A zero in two bytes, which `pack` never writes, and so no save of version 1 starts with.
constexpr std::string_view kHeadingMark{"\x80\x00", 2};

struct Heading {
  unsigned form = 1;     // the version of the figures that are written
  unsigned figures = 1;  // that of those which were measured
};

Heading read_heading(const Plan& plan, Unpacker& saved) {
  if (!saved.take(kHeadingMark)) return {};
  const std::uint64_t form = saved.next();
  if (form > kFiguresVersion) {
    throw Error(fmt::format("the saved progress has version {}, and this library reads up to {}",
                            form, kFiguresVersion));
  }
  const auto figures = static_cast<unsigned>(saved.next_below(form + 1));
  if (saved.next() != fingerprint_of(plan)) {
    throw Error(
        "the saved progress is damaged, or is from other settings: the network, events, policies, "
        "infinity, ties, limits on rounds or sample differ");
  }
  return {static_cast<unsigned>(form), figures};
}

}  // namespace

Tally tally_for(const Plan& plan) {
  const std::size_t slots = plan.slot(plan.steps(), 0);
  return {std::vector<Outcome>(slots), std::vector<Detail>(plan.is_sweep() ? 0 : slots)};
}

ChangeRecords::ChangeRecords(const Plan& plan)
    : policies_(plan.options.policies.size()), spare_rounds_(affordable_rounds(plan)) {
  if (plan.is_sweep()) return;
  all_.emplace_back(plan.layout.places());
  const std::size_t count = 1 + (plan.steps() - 1) * policies_;
  while (all_.size() < count) all_.emplace_back(plan.layout.places(), spare_rounds_);
}

Progress::Progress(const Plan& plan)
    : status(plan.layout.places(), kUnfinished), tally(tally_for(plan)), records(plan) {}

std::string Progress::save(const Plan& plan, double seconds) {
  std::string bytes(kHeadingMark);
  pack(bytes, kFiguresVersion);
  pack(bytes, figures_version);
  pack(bytes, fingerprint_of(plan));
  pack(bytes, static_cast<std::uint64_t>(seconds * 1e6));
  pack(bytes, static_cast<std::uint64_t>(std::count(status.begin(), status.end(), kInTally)));
  for (RouterId router = 0; router < status.size(); ++router) {
    if (status[router] == kInTally) pack(bytes, router);
  }
  tally.save(bytes);
  for (const RouterId router : plan.layout.router_at) pack(bytes, router);
  for (ChangeRecord& record : records.all()) record.save(bytes);
  return bytes;
}

double Progress::merge(const Plan& plan, std::string_view bytes) {
  Unpacker saved(bytes);
  const Heading heading = read_heading(plan, saved);
  const double seconds = static_cast<double>(saved.next()) / 1e6;
  const RouterId routers = plan.layout.places();
  std::string new_status = status;
  const std::size_t destinations = saved.next_length();
  for (std::size_t left = destinations; left > 0; --left) {
    if (std::exchange(new_status[saved.next_below(routers)], kInTally) == kInTally) {
      Unpacker::refuse();
    }
  }
  Tally new_tally = tally_for(plan);
  new_tally.load(saved, routers, heading.form);
  Tally so_far = tally;  // a copy, since the save may yet be refused
  new_tally.take(so_far);
  std::vector<Place> place_here(routers);
  for (Place& place : place_here) place = plan.layout.place_of[saved.next_below(routers)];
  if (std::is_sorted(place_here.begin(), place_here.end())) place_here.clear();
  // The records are too large to copy, so they are read twice.
  Unpacker saved_records = saved;
  for (const ChangeRecord& record : records.all()) record.skip(saved);
  saved.expect_end();

  for (ChangeRecord& record : records.all()) record.merge(saved_records, place_here);
  status = std::move(new_status);
  tally = std::move(new_tally);
  // The figures of version 2 are all 0 in a cold start, so an older save of one lacks nothing.
  if (destinations != 0 && (plan.has_later_phases() || heading.figures > 1)) {
    figures_version = std::min(figures_version, heading.figures);
  }
  return seconds;
}

}  // namespace dvbench::rounds
