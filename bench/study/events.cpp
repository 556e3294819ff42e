#include "bench/study/events.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <span>

#include "engine/live_network.h"
#include "generators/formats/event_reader.h"
#include "generators/formats/read_topology.h"
#include "generators/wording.h"

namespace dvbench::study {
namespace {

// Gives each phase that was read, as it was written.
std::vector<EventText> read_texts(EventReader& reader, const std::vector<EventText>& texts,
                                  std::string_view option) {
  const std::size_t before = reader.written_phases().size();
  for (const auto& [text, is_file] : texts) {
    if (is_file) {
      reader.add_file(read_bytes(text), source_name(text));
    } else {
      reader.add_phase(text, fmt::format("‹{}› {}", option, cite(text)));
    }
  }
  std::vector<EventText> written;
  for (const std::string& text : std::span(reader.written_phases()).subspan(before)) {
    written.push_back({text});
  }
  return written;
}

std::vector<EventText> texts_of(std::span<const Phase> phases, const RouterNames& names) {
  std::vector<EventText> texts;
  texts.reserve(phases.size());
  for (const Phase& phase : phases) texts.push_back({phase_text(phase, names)});
  return texts;
}

// Policies differ only after a failure, so a comparison needs some.
void add_usual_phases(EventReader& reader, const Topology& topology, std::uint64_t seed,
                      const Context& context) {
  const bool has_links = topology.network.link_count() != 0;
  if (has_links) {
    reader.add_phase("fail-link random", "compare");
    Event restore = reader.phases().back().events.front();
    restore.kind = EventKind::kRestoreLink;
    reader.add_phase(event_text(restore, topology.names), "compare");
  }
  reader.add_phase("fail-router random", "compare");
  context.note(fmt::format("no events were given, so {}a router fails, chosen by {}",
                           has_links ? "a link fails and is restored, and then " : "",
                           context.one_of_many ? "each seed" : fmt::format("‹seed={}›", seed)));
}

// One note for each kind of surprise, however many events have it.
class CostNotes {
 public:
  explicit CostNotes(const Topology& topology) : topology_(topology) {}

  void apply(const Phase& phase, LiveNetwork& live) {
    for (const Event& event : phase.events) {
      if (takes_a_cost(event.kind)) look_at(event, live);
      live.apply(event);
    }
  }

  void give(const Context& context) const {
    for (const Surprise& surprise : {added_, evened_, scaled_}) {
      if (surprise.events == 0) continue;
      const std::string others = "; likewise " + counted(surprise.events - 1, "more event");
      context.note(surprise.first + (surprise.events > 1 ? others : ""));
    }
  }

 private:
  struct Surprise {
    std::string first;
    std::uint64_t events = 0;
  };

  void look_at(const Event& event, const LiveNetwork& live) {
    const auto add = [&](Surprise& surprise, const std::string& text) {
      if (surprise.events++ == 0) surprise.first = event_text(event, topology_.names) + text;
    };
    const ArcId arc = live.network().find_arc(event.a, event.b).value();
    const Cost back = live.cost(live.network().reverse(arc));
    if (!live.exists(arc)) {
      add(added_, " adds a link, since there was none between them");
    } else if (event.kind == EventKind::kSetCost && live.cost(arc) != back) {
      add(evened_,
          fmt::format(" overwrites both directions, which cost {} and {} (set-one-way-cost "
                      "changes only one)",
                      live.cost(arc), back));
    }
    if (const std::uint32_t scale = topology_.cost_scale; scale != 1) {
      add(scaled_, fmt::format(" is {} in the file's unit, since its costs were multiplied by {}",
                               static_cast<double>(event.cost) / scale, scale));
    }
  }

  const Topology& topology_;
  Surprise added_;
  Surprise evened_;
  Surprise scaled_;
};

bool sets_a_cost(const Phase& phase) {
  return std::ranges::any_of(phase.events, takes_a_cost, &Event::kind);
}

void note_costs(const ResolvedEvents& events, const Topology& topology, const Context& context) {
  const auto given = std::span(events.phases).subspan(topology.phases.size());
  if (std::ranges::none_of(given, sets_a_cost) &&
      std::ranges::none_of(events.failures, sets_a_cost)) {
    return;
  }
  const Scenario scenario = Scenario(topology.network, events.phases).ready_for(events.failures);
  LiveNetwork live(scenario);
  for (const Phase& phase : topology.phases) live.apply(phase);
  CostNotes notes(topology);
  for (const Phase& phase : given) notes.apply(phase, live);
  const LiveNetwork intact = live;
  for (const Phase& failure : events.failures) {
    notes.apply(failure, live);
    live.revert(failure, intact);
  }
  notes.give(context);
}

}  // namespace

ResolvedEvents resolve_events(const Spec& spec, const Topology& topology, const Context& context) {
  EventReader reader(topology, seed_of(spec));
  EventPlan written = spec.events;
  written.phases = read_texts(reader, spec.events.phases, "event");
  if (spec.kind == Kind::kCompare && reader.phases().empty()) {
    add_usual_phases(reader, topology, seed_of(spec), context);
  }
  ResolvedEvents events{reader.phases(), {}, spec.events, std::move(written)};
  events.written.failures = read_texts(reader, spec.events.failures, "failure");
  const auto failures = std::span(reader.phases()).subspan(events.phases.size());
  events.failures.assign(failures.begin(), failures.end());
  events.plan.phases =
      texts_of(std::span(events.phases).subspan(topology.phases.size()), topology.names);
  events.plan.failures = texts_of(failures, topology.names);
  if (context.on_note) note_costs(events, topology, context);
  return events;
}

}  // namespace dvbench::study
