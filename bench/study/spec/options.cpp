#include "bench/study/spec/options.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "bench/study/setup.h"
#include "bench/study/spec/values.h"
#include "engine/error.h"
#include "generators/formats/event_reader.h"
#include "generators/formats/events/event_words.h"
#include "generators/formats/read_topology.h"
#include "generators/wording.h"

namespace dvbench::study {
namespace {

// The JSON of each type that a Spec holds.
Json option_json(bool on) { return on ? Json(true) : Json(); }
Json option_json(rip::Time time) { return rip::to_seconds(time); }
Json option_json(CostRange costs) { return {costs.lowest, costs.highest}; }

template <typename Plain>
Json option_json(const Plain& value) {
  if constexpr (std::is_enum_v<Plain>) {
    return name_of(value);
  } else {
    return value;
  }
}

template <typename Item>
Json option_json(const std::optional<Item>& item) {
  return item ? option_json(*item) : Json();
}

template <typename Item>
Json option_json(const std::vector<Item>& items) {
  Json list;
  for (const Item& item : items) list.push_back(option_json(item));
  return list;
}

template <typename Whole>
auto whole_from(Whole lowest, Whole highest = std::numeric_limits<Whole>::max()) {
  return [=](const std::string& text) { return parse_as(text, lowest, highest); };
}

std::string any_text(const std::string& text) { return text; }

// Each way to add an option takes the path of members from a Spec to its value.
class OptionTable {
 public:
  explicit OptionTable(Kind study_kind) : kind(study_kind) {}

  void group(std::string title, std::optional<Model> model = {}) {
    group_ = std::move(title);
    model_ = model;
  }

  Option& add(Option option) {
    option.group = group_;
    option.model = model_;
    return options.emplace_back(std::move(option));
  }

  template <auto... Path, typename Parse>
  Option& add(std::string name, std::string value, std::string help, Parse parse) {
    return options.emplace_back(
        Option{std::move(name), std::move(value), std::move(help), group_,
               [parse](Spec& spec, const std::string& text) { (spec.*....*Path) = parse(text); },
               [](const Spec& spec) { return option_json((spec.*....*Path)); }, model_});
  }

  template <auto... Path>
  Option& add_switch(std::string name, std::string help) {
    return add<Path...>(std::move(name), "", std::move(help),
                        [](const std::string&) { return true; });
  }

  template <auto... Path, typename Values>
  Option& add_choice(std::string name, std::string value, std::string help, Values values) {
    const std::vector<std::string> names = names_of(values);
    Option& option =
        add<Path...>(std::move(name), std::move(value), std::move(help),
                     [=](const std::string& text) { return values.at(parse_choice(text, names)); });
    option.choices = names;
    return option;
  }

  // Each value adds an item to a list.
  template <auto... Path, typename Parse>
  Option& add_repeatable(std::string name, std::string value, std::string help, Parse parse) {
    Option& option = add(
        {std::move(name), std::move(value), std::move(help), "",
         [parse](Spec& spec, const std::string& text) { (spec.*....*Path).push_back(parse(text)); },
         [](const Spec& spec) { return option_json((spec.*....*Path)); }});
    option.separator.reset();
    return option;
  }

  bool is(std::initializer_list<Kind> kinds) const { return std::ranges::count(kinds, kind) != 0; }

  Kind kind;
  std::vector<Option> options;

 private:
  std::string group_;
  std::optional<Model> model_;
};

void add_network_options(OptionTable& table) {
  constexpr auto kNetwork = &Spec::network;
  table.group("Network");
  if (table.kind == Kind::kScale) {
    table.add<&Spec::over, &Repetition::sizes>("nodes", "N[,N...]", "The sizes", parse_sizes);
    table
        .add<&Spec::over, &Repetition::families>("topo", "F[,F...]",
                                                 "The families, by default a grid", parse_families)
        .choices = family_names();
  } else {
    table.add<kNetwork, &NetworkSource::nodes>("nodes", "N", "Generate a network of N routers",
                                               whole_from<RouterId>(1, kMaxRouters));
    table.add_choice<kNetwork, &NetworkSource::topo>(
        "topo", "FAMILY", "Its family, by default a grid", family_names());
  }
  table.add<kNetwork, &NetworkSource::degree>(
      "degree", "D", "The mean degree of random, scale-free and waxman (default 8)",
      [](const std::string& text) { return parse_real(text, 0, kMaxRouters); });
  table.add<&Spec::seed>("seed", "S", "Decides every random choice (default 1)",
                         whole_from<std::uint64_t>(0));
  table
      .add<kNetwork, &NetworkSource::costs>(
          "costs", "C|MIN:MAX", "Give every link this cost, or one drawn from this range",
          parse_costs)
      .separator = ':';
  if (table.kind == Kind::kScale) return;
  table.add<kNetwork, &NetworkSource::input>(
      "input", "FILE", "Read the network from a file, or from standard input with -", any_text);
  table.add_choice<kNetwork, &NetworkSource::input_format>(
      "input_format", "F", "By default recognised from the content", input_formats());
  table.add<kNetwork, &NetworkSource::cost_attr>(
      "cost_attr", "NAME", "The column or attribute that holds the costs", any_text);
  table.add<kNetwork, &NetworkSource::no_link>(
      "no_link", "V", "The cost that stands for no link, such as 999", any_text);
}

std::string event_help() {
  std::vector<std::string> forms;
  for (const EventTraits& event : kEventKinds) {
    if (event.step) continue;
    forms.push_back(fmt::format("{} A{}{}", event.name, names_a_link(event.kind) ? " B" : "",
                                takes_a_cost(event.kind) ? " C" : ""));
  }
  return fmt::format(
      "Add a phase of events: {}, fail-link random, fail-router random. Under RIP, a phase may "
      "start with a time: at 200s",
      joined(forms, ", "));
}

// Two options that add to one list: `name` takes events, and its plural a file of them.
template <std::vector<EventText> EventPlan::*List>
void add_event_texts(OptionTable& table, const std::string& name, std::string help,
                     std::string file_help) {
  const std::string plural = name + "s";
  Option texts{name, "\"E[; E...]\"", std::move(help)};
  texts.set = [](Spec& spec, const std::string& text) { (spec.events.*List).push_back({text}); };
  // It lists the files too, since their order among its texts matters.
  texts.get = [plural](const Spec& spec) {
    Json list;
    for (const auto& [text, is_file] : spec.events.*List) {
      list.push_back(is_file ? Json{{plural, text}} : Json(text));
    }
    return list;
  };
  texts.separator.reset();
  texts.resolved = true;
  table.add(std::move(texts));

  Option files{plural, "FILE", std::move(file_help)};
  files.set = [name](Spec& spec, const std::string& path) {
    std::error_code unreadable;
    if (formats::opens_phase(path) && !std::filesystem::exists(path, unreadable)) {
      throw Error(fmt::format("this takes a file; for the events themselves, use ‹{}›", name));
    }
    (spec.events.*List).push_back({path, true});
  };
  files.get = [](const Spec&) { return Json(); };
  files.separator.reset();
  files.recorded = false;
  table.add(std::move(files));
}

void add_event_options(OptionTable& table) {
  table.group("Events");
  add_event_texts<&EventPlan::phases>(table, "event", event_help(),
                                      "Add a phase for each line of a file");
}

void add_failure_options(OptionTable& table) {
  table.group("Failures");
  table.add_choice<&Spec::events, &EventPlan::each>(
      "each", "KIND", "What to fail in turn; a pair is two links", kEachKinds);
  add_event_texts<&EventPlan::failures>(table, "failure", "Or add a failure of your own",
                                        "Or add one for each line of a file");
  table.add<&Spec::events, &EventPlan::sample>(
      "sample", "K", "Only K of the failures, chosen by the seed", whole_from<std::uint64_t>(1));
  table.add<&Spec::events, &EventPlan::rank>(
      "rank", "FIGURE", "Rank failures by this, such as rounds, and not by traffic lost", any_text);
}

void add_protocol_options(OptionTable& table) {
  table.group("Protocol");
  const bool masks_only = table.kind == Kind::kLive;
  const std::string help = fmt::format(
      "By default {}. The group all is the three masks{}",
      compares_policies(table.kind) ? "all" : "poison-reverse",
      masks_only ? "" : ", and loop-free the other two, which only the round model has");
  table.add<&Spec::policies>("policy", "P[,P...]", help, parse_policies).choices =
      masks_only ? names_of(kPolicies) : policy_choices();
  table.add<&Spec::infinity>(
      "infinity", "N|auto",
      "The cost that means no route; auto, the default, cuts off no real path",
      [](const std::string& text) {
        return text == "auto" ? std::nullopt : std::optional(parse_as<Cost>(text, 2, kMaxCost));
      });
  if (table.kind == Kind::kLive) return;
  table.add_choice<&Spec::model>("model", "MODEL",
                                 "Synchronous rounds (default), or RIP with timers and loss",
                                 std::array{Model::kRounds, Model::kRip});
}

template <auto Member>
void add_time_option(OptionTable& table, const char* name, std::string_view help, rip::Time usual) {
  table.add<&Spec::rip, Member>(
      name, "S", fmt::format("{} (default {})", help, rip::to_seconds(usual)), parse_time);
}

void add_rip_options(OptionTable& table) {
  const bool simulated = table.kind != Kind::kLive;
  const rip::Options usual = rip_options_of({.kind = table.kind});
  table.group(
      simulated ? "RIP model" : "Routers (the timeout and garbage time scale with ‹period›)",
      Model::kRip);
  add_time_option<&RipSpec::period>(table, "period",
                                    "Between whole-table updates, in seconds or with a unit",
                                    usual.timers.period);
  add_time_option<&RipSpec::timeout>(table, "timeout", "For which a route lasts without news",
                                     usual.timers.timeout);
  add_time_option<&RipSpec::garbage>(
      table, "garbage", "For which a lost route is advertised as infinite", usual.timers.garbage);
  add_time_option<&RipSpec::hold_down>(
      table, "hold_down", "For which offers of a lost route are ignored", usual.timers.hold_down);
  table.add_switch<&Spec::rip, &RipSpec::no_triggered>(
      "no_triggered", "Send changes only with the periodic updates");
  if (simulated) {
    add_time_option<&RipSpec::delay>(table, "delay", "For a packet to cross a link", usual.delay);
    add_time_option<&RipSpec::spacing>(table, "spacing",
                                       "The least time between two arrivals; 1us breaks every tie",
                                       usual.spacing);
    table.add<&Spec::rip, &RipSpec::loss>(
        "loss", "P", "Each packet's chance of being lost, as 0.05 or 5% (default 0)", parse_loss);
  }
  if (simulated && table.kind != Kind::kSweep) {
    table.add_switch<&Spec::rip, &RipSpec::stepped>(
        "stepped", "No clock: step the routers with the events send A and lose A B");
  }
  table.add_choice<&Spec::rip, &RipSpec::detect>(
      "detect", "HOW",
      fmt::format("Whether a failure is known at once or from silence (default {})",
                  name_of(usual.detection)),
      std::array{rip::Detection::kLink, rip::Detection::kTimeout});
  table.add<&Spec::rip, &RipSpec::until>(
      "until", "S", "Give up a phase after this long (default: infinity times timeout)",
      parse_time);
  add_time_option<&RipSpec::run_for>(table, "run_for", "Keep each phase going at least this long",
                                     usual.run_for);
  if (table.kind == Kind::kTrace) return;
  table.add<&Spec::rip, &RipSpec::trials>(
      "trials", "N",
      fmt::format("Simulate with N seeds, and give the spread (default {})", usual.trials),
      whole_from(1U, rip::kMaxTrials));
}

void add_round_options(OptionTable& table) {
  constexpr auto kRounds = &Spec::rounds;
  table.group("Round model", Model::kRounds);
  table.add_choice<kRounds, &RoundsSpec::ties>(
      "ties", "RULE",
      "Among equal offers take the lowest-numbered neighbour (default), or keep the next hop",
      std::array{Ties::kLowest, Ties::kKeep});
  table.add<kRounds, &RoundsSpec::timeout_rounds>(
      "timeout_rounds", "T", "When split horizon gives up a route without news (default 6)",
      whole_from(1U, kMaxCost));
  table.add<kRounds, &RoundsSpec::max_rounds>(
      "max_rounds", "N", "Give up a phase after this many (default 1000000)", whole_from(1U));
  if (table.kind == Kind::kTrace) return;
  table.add<kRounds, &RoundsSpec::destinations>(
      "destinations", "K", "Simulate only a seeded sample of K destinations", whole_from(1U));
  table.add_choice<kRounds, &RoundsSpec::kernel>(
      "kernel", "NAME", "What runs the cold start; bits and columns need equal costs",
      std::array{Kernel::kAuto, Kernel::kBits, Kernel::kLanes, Kernel::kColumns});
  table.add_switch<kRounds, &RoundsSpec::narrow_tiles>(
      "narrow_tiles", "Use tiles a quarter as wide, as when memory is short");
  if (table.kind == Kind::kScale) return;
  table
      .add<kRounds, &RoundsSpec::repeat>(
          "repeat", "N", "Simulate N times, and give the median time and the spread",
          whole_from(1U, 100'000U))
      .recorded = false;
}

void add_repetition_options(OptionTable& table) {
  table.group("Many runs and long ones");
  table
      .add<&Spec::over, &Repetition::seeds>(
          "seeds", "A:B|A,B,...", "Do it all once for each seed, and give paired statistics",
          parse_seeds)
      .get = [](const Spec& spec) {
    return spec.over.seeds.empty() ? Json() : Json(seeds_text(spec.over.seeds));
  };
  table
      .add<&Spec::resources, &Resources::checkpoint>(
          "checkpoint", "FILE", "Save progress here, and resume from it if it exists", any_text)
      .recorded = false;
  table
      .add<&Spec::resources, &Resources::checkpoint_every>(
          "checkpoint_every", "S", "How often, in seconds or with a unit (default 10)",
          parse_seconds)
      .recorded = false;
}

void add_machine_options(OptionTable& table) {
  constexpr auto kResources = &Spec::resources;
  table.group("Machine");
  table.add<kResources, &Resources::threads>(
      "threads", "N", "At most this many (default: all cores)", whole_from(1U, 4096U));
  table
      .add<kResources, &Resources::max_memory>(
          "max_memory", "SIZE", "Such as 500M or 2G (default: what is free)", parse_size)
      .recorded = false;
  if (table.kind == Kind::kTrace) return;
  table
      .add<kResources, &Resources::isa>("isa", "NAME",
                                        "The instruction set, by default the best here", parse_isa)
      .choices = isa_choices();
}

void add_extra_options(OptionTable& table) {
  constexpr auto kWanted = &Spec::wanted;
  table.group("Output");
  if (table.is({Kind::kRun, Kind::kCompare, Kind::kSweep})) {
    table.add_switch<kWanted, &Extras::verify>(
        "verify", "Check every final route against Dijkstra's algorithm");
  }
  if (table.kind == Kind::kTrace) {
    table.add<kWanted, &Extras::destination>(
        "destination", "NAME", "Follow only the routes to this router, in a line a round",
        any_text);
  }
  if (!table.is({Kind::kRun, Kind::kCompare, Kind::kLive})) return;
  table
      .add_repeatable<kWanted, &Extras::path_ends>(
          "path", "A B",
          table.kind == Kind::kLive ? "Send a real packet from A to B and back after each phase"
                                    : "Follow the next hops there and back after each phase",
          any_text)
      .values = 2;
  if (table.kind == Kind::kLive) return;
  table.add_repeatable<kWanted, &Extras::routers>("router", "NAME",
                                                  "Show this router's final table", any_text);
  table.group("");
  table.add_switch<kWanted, &Extras::tables>("tables", "Keep every final table").recorded = false;
  table.add_switch<kWanted, &Extras::replay>("replay", "Keep every route change").recorded = false;
  table.group("", Model::kRounds);
  table.add_switch<kWanted, &Extras::by_destination>("by_destination", "Keep each one's figures")
      .recorded = false;
}

std::vector<Option> make_options(Kind kind) {
  OptionTable table(kind);
  if (kind == Kind::kSweep) add_failure_options(table);
  add_network_options(table);
  add_event_options(table);
  add_protocol_options(table);
  if (!table.is({Kind::kTrace, Kind::kLive})) add_repetition_options(table);
  add_rip_options(table);
  if (kind != Kind::kLive) {
    add_round_options(table);
    add_machine_options(table);
  }
  add_extra_options(table);
  return std::move(table.options);
}

}  // namespace

const std::vector<Option>& options_of(Kind kind) {
  static const auto tables = [] {
    std::array<std::vector<Option>, kKinds.size()> all;
    std::ranges::transform(kKinds, all.begin(), make_options);
    return all;
  }();
  return tables.at(static_cast<std::size_t>(kind));
}

const Option* find_option(Kind kind, std::string_view name) {
  const std::vector<Option>& options = options_of(kind);
  const auto found = std::ranges::find(options, name, &Option::name);
  return found == options.end() ? nullptr : &*found;
}

}  // namespace dvbench::study
