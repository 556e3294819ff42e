#include "generators/formats/event_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <span>
#include <utility>

#include "engine/error.h"
#include "engine/random.h"
#include "generators/formats/events/event_sheet.h"
#include "generators/formats/events/event_words.h"
#include "generators/formats/text/rows.h"
#include "generators/formats/text/source.h"
#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench {
namespace {

using formats::EventWord;

std::string event_usage(EventKind kind) {
  return fmt::format("{} {}", name_of(kind), joined(formats::operand_names(kind), " "));
}

EventKind parse_event_kind(const std::string& word) {
  if (const auto kind = formats::event_kind_named(word)) return *kind;
  if (same_word(word, "at")) {
    throw Error("a phase has one time, at its start; give each time a phase of its own");
  }
  std::vector<std::string> known;
  known.reserve(kEventKinds.size());
  for (const EventTraits& traits : kEventKinds) known.push_back(event_usage(traits.kind));
  throw Error(
      fmt::format("{} is not an event; the events are {}", cite(word), joined(known, ", ")));
}

Cost parse_event_cost(std::string_view text, std::uint32_t scale) {
  const auto number = parse_number(text);
  if (number && number->value >= 1 && number->value <= kMaxCost &&
      number->value == std::floor(number->value) &&
      number->punctuation != Punctuation::kCommaOrThousands &&
      number->punctuation != Punctuation::kPointOrThousands) {
    return static_cast<Cost>(number->value);
  }
  std::string advice;
  if (scale > 1) advice = fmt::format(", in the file's unit multiplied by {}", scale);
  if (number && number->value < 0) advice = "; use fail-link to take a link away";
  throw Error(fmt::format("the cost {} must be a whole number from 1 to {}{}", cite(text), kMaxCost,
                          advice));
}

}  // namespace

class EventReader::State {
 public:
  State(const Topology& topology, std::uint64_t seed)
      : topology_(&topology), random_(seed, Stream::kEvents), phases_(topology.phases) {
    for (const Phase& phase : phases_) {
      for (const Event& event : phase.events) apply(event);
    }
  }

  const std::vector<Phase>& phases() const { return phases_; }
  const std::vector<std::string>& written_phases() const { return written_phases_; }

  // Returns whether the text held anything but a comment.
  bool add_phase(std::string_view text) {
    const auto events = formats::split_events(text);
    if (events.empty()) return false;
    Phase phase;
    for (std::span<const EventWord> words : events) {
      if (words.data() == events.front().data()) phase.at_seconds = take_time(words);
      if (words.empty()) continue;
      phase.events.push_back(parse_event(words));
      apply(phase.events.back());
    }
    if (phase.events.empty()) throw Error("an event must follow the time");
    phases_.push_back(std::move(phase));
    written_phases_.emplace_back(trim(text));
    return true;
  }

 private:
  using Ends = std::pair<RouterId, RouterId>;  // the lower first

  std::optional<double> take_time(std::span<const EventWord>& words) {
    if (!same_word(words[0].text, "at")) return std::nullopt;
    if (words.size() < 2) throw Error("a time must follow \"at\", as in: at 200s fail-link A B");
    const bool spaced_unit = words.size() > 2 && is_one_of(words[2].text, {"s", "ms", "min"});
    const double seconds = parse_seconds(words[1].text + (spaced_unit ? words[2].text : ""));
    if (seconds < latest_time_) {
      throw Error(
          fmt::format("an earlier phase is at {}s; list phases in order of time", latest_time_));
    }
    words = words.subspan(spaced_unit ? 3 : 2);
    return latest_time_ = seconds;
  }

  Event parse_event(std::span<const EventWord> words) {
    Event event{parse_event_kind(words[0].text)};
    if (words.size() == 2 && words[1].text == "random" && !words[1].quoted) {
      if (event.kind == EventKind::kFailLink) return fail_random_link();
      if (event.kind == EventKind::kFailRouter) return fail_random_router();
    }
    const std::size_t needed = 1 + formats::operand_names(event.kind).size();
    if (words.size() != needed) {
      throw Error(fmt::format("expected \"{}\"{}", event_usage(event.kind),
                              words.size() < needed ? ""
                                                    : "; put a name with spaces in double quotes, "
                                                      "and a semicolon between events"));
    }
    const RouterNames& names = topology_->names;
    event.a = names.find(words[1].text);
    if (!names_a_link(event.kind)) return event;
    event.b = names.find(words[2].text);
    if (event.a == event.b) throw Error("a link joins two different routers");
    if (takes_a_cost(event.kind))
      event.cost = parse_event_cost(words[3].text, topology_->cost_scale);
    if (event.kind != EventKind::kSetCost && !exists(std::minmax(event.a, event.b))) {
      throw Error(fmt::format("there is no link between {} and {}; {}", cite(words[1].text),
                              cite(words[2].text), list_neighbours(event.a)));
    }
    return event;
  }

  std::string list_neighbours(RouterId router) const {
    constexpr ArcId kShown = 6;
    const Network& network = topology_->network;
    const ArcRange arcs = network.arcs(router);
    if (arcs.size() == 0) return "set-cost adds one";
    std::string list = "the first is linked to ";
    for (const ArcId arc : arcs) {
      if (arc > arcs.first) list += ", ";
      if (arc - arcs.first == kShown) return list + "...";
      list += cite(topology_->names.name(network.neighbour(arc)));
    }
    return list;
  }

  bool exists(Ends link) const {
    return topology_->network.find_arc(link.first, link.second) || added_.contains(link);
  }

  void apply(const Event& event) {
    const Ends link = std::minmax(event.a, event.b);
    if (event.kind == EventKind::kFailLink) failed_links_.insert(link);
    if (event.kind == EventKind::kRestoreLink) failed_links_.erase(link);
    if (event.kind == EventKind::kFailRouter) failed_routers_.insert(event.a);
    if (event.kind == EventKind::kRestoreRouter) failed_routers_.erase(event.a);
    if (event.kind == EventKind::kSetCost && !exists(link)) {
      added_.insert(link);
      added_in_order_.push_back(link);
    }
  }

  // Uniform among the numbers below `count` that are up. Guessing is quick while most are.
  template <typename IsUp>
  std::uint64_t draw(std::uint64_t count, std::string_view noun, IsUp is_up) {
    constexpr int kGuesses = 64;
    for (int guess = 0; guess < kGuesses && count > 0; ++guess) {
      if (const std::uint64_t drawn = random_.below(count); is_up(drawn)) return drawn;
    }
    std::vector<std::uint64_t> up;
    for (std::uint64_t number = 0; number < count; ++number) {
      if (is_up(number)) up.push_back(number);
    }
    if (up.empty()) throw Error(fmt::format("no {} is up, so none can fail", noun));
    return up[random_.below(up.size())];
  }

  Event fail_random_router() {
    const std::uint64_t router = draw(topology_->network.routers(), "router", [&](auto number) {
      return !failed_routers_.contains(static_cast<RouterId>(number));
    });
    return {EventKind::kFailRouter, static_cast<RouterId>(router)};
  }

  Event fail_random_link() {
    const Network& network = topology_->network;
    // Each link has two arcs, so an added one gets two numbers as well.
    const auto link_of = [&](std::uint64_t number) -> Ends {
      if (number >= network.arc_count()) return added_in_order_[(number - network.arc_count()) / 2];
      const auto arc = static_cast<ArcId>(number);
      return std::minmax({network.owner(arc), network.neighbour(arc)});
    };
    const auto [a, b] =
        link_of(draw(network.arc_count() + 2 * added_.size(), "link", [&](auto number) {
          const Ends link = link_of(number);
          return !failed_links_.contains(link) && !failed_routers_.contains(link.first) &&
                 !failed_routers_.contains(link.second);
        }));
    return {EventKind::kFailLink, a, b};
  }

  const Topology* topology_;
  Random random_;
  std::vector<Phase> phases_;
  std::vector<std::string> written_phases_;
  double latest_time_ = 0;
  std::set<Ends> added_;
  std::vector<Ends> added_in_order_;
  std::set<Ends> failed_links_;
  std::set<RouterId> failed_routers_;
};

EventReader::EventReader(const Topology& topology, std::uint64_t seed)
    : state_(std::make_unique<State>(topology, seed)) {}

EventReader::~EventReader() = default;

void EventReader::add_phase(std::string_view text, std::string_view location) {
  try {
    if (!state_->add_phase(text)) throw Error("no event is given; try \"fail-link A B\"");
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", location, error.what()));
  }
}

void EventReader::add_file(std::string bytes, std::string_view source) {
  const formats::Source file(std::move(bytes), source);
  std::vector<std::string_view> rows;
  for (formats::Lines lines(file); const auto line = lines.next();) {
    if (formats::is_comment(*line) || line->starts_with("sep=")) continue;
    if (!formats::first_word(*line).empty()) rows.push_back(*line);
  }
  bool any = false;
  const formats::EventSheet sheet(rows);
  for (const std::string_view row : sheet.rows()) {
    try {
      any |= state_->add_phase(sheet.phase_in(row));
    } catch (const Error& error) {
      const bool may_be_title = !any && !sheet.has_header() && !formats::opens_phase(row);
      file.fail(row.data(),
                fmt::format("{}{}", error.what(), may_be_title ? "; put # before a title" : ""));
    }
  }
  if (!any) {
    file.fail(nullptr,
              "it holds no events; write those that happen together on one line, such as "
              "\"fail-link A B\"");
  }
}

const std::vector<Phase>& EventReader::phases() const { return state_->phases(); }

const std::vector<std::string>& EventReader::written_phases() const {
  return state_->written_phases();
}

std::string event_text(const Event& event, const RouterNames& names) {
  std::string text =
      fmt::format("{} {}", name_of(event.kind), formats::event_word(names.name(event.a)));
  if (names_a_link(event.kind)) text += ' ' + formats::event_word(names.name(event.b));
  if (takes_a_cost(event.kind)) text += fmt::format(" {}", event.cost);
  return text;
}

std::string phase_text(const Phase& phase, const RouterNames& names) {
  std::string text = phase.at_seconds ? fmt::format("at {}s ", *phase.at_seconds) : "";
  for (const Event& event : phase.events) {
    if (&event != phase.events.data()) text += "; ";
    text += event_text(event, names);
  }
  return text;
}

double parse_seconds(std::string_view text) {
  struct Unit {
    std::string_view suffix;
    double seconds;
    double parts;  // dividing keeps 200ms the very same number as 0.2s
  };
  constexpr std::array<Unit, 7> kUnits{{{"us", 1, 1e6},
                                        {"ms", 1, 1e3},
                                        {"s", 1, 1},
                                        {"min", 60, 1},
                                        {"m", 60, 1},
                                        {"h", 3600, 1},
                                        {"", 1, 1}}};
  text = trim(text);
  const Unit& unit = *std::ranges::find_if(
      kUnits, [&](const Unit& known) { return text.ends_with(known.suffix); });
  const auto number = parse_number(trim(text.substr(0, text.size() - unit.suffix.size())));
  if (!number || std::signbit(number->value) || !std::isfinite(number->value * unit.seconds) ||
      number->punctuation == Punctuation::kCommaOrThousands) {
    throw Error(
        fmt::format("{} is not a time; write one such as 30, 1.5s, 200ms, 2min or 1h", cite(text)));
  }
  return number->value * unit.seconds / unit.parts;
}

}  // namespace dvbench
