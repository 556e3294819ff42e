#include "bench/study/spec/forms.h"

#include <fmt/core.h>

#include <algorithm>

#include "bench/study/record.h"
#include "bench/study/spec/options.h"
#include "bench/study/spec/values.h"
#include "engine/error.h"
#include "generators/wording.h"

namespace dvbench::study {
namespace {

const Option& option_named(Kind kind, std::string_view name) {
  if (const Option* option = find_option(kind, name)) return *option;
  std::vector<std::string> takers;
  for (const Kind other : kKinds) {
    if (find_option(other, name) != nullptr) takers.emplace_back(name_of(other));
  }
  if (!takers.empty()) {
    throw Error(fmt::format("{} has no option ‹{}›; it belongs to {}", name_of(kind), name,
                            listed(takers)));
  }
  std::vector<std::string> names;
  for (const Option& option : options_of(kind)) names.push_back(option.name);
  const auto meant = nearest(name, names);
  throw Error(fmt::format("{} has no option {}{}", name_of(kind), cite(name),
                          meant ? fmt::format("; did you mean ‹{}›?", *meant) : ""));
}

std::string plain_text(const Json& value) {
  return value.is_string() ? value.get<std::string>() : json_text(value);
}

// One value as users write it.
std::string option_text(const Option& option, const Json& value) {
  if (!value.is_array()) return plain_text(value);
  std::vector<std::string> items;
  for (const Json& item : value) items.push_back(plain_text(item));
  return joined(items, std::string(1, option.separator.value_or(',')));
}

void set_from_json(Spec& spec, const Option& option, const Json& value) {
  if (value.is_null() || (option.value.empty() && value == false)) return;
  if (option.value.empty() && value != true) {
    throw Error(fmt::format("‹{}› is true or false, not {}", option.name, cite(plain_text(value))));
  }
  if (option.separator || !value.is_structured()) {
    set_option(spec, option.name, option_text(option, value));
  } else if (value.is_object()) {
    set_options(spec, value);
  } else {
    for (const Json& item : value) set_from_json(spec, option, item);
  }
}

void add_words(std::vector<std::string>& words, const Option& option, const Json& value) {
  if (value.is_null()) return;
  const std::string flag = as_flag(option.name, "");
  if (option.separator || !value.is_array()) {
    words.push_back(flag);
    if (!option.value.empty()) words.push_back(option_text(option, value));
    return;
  }
  for (std::size_t index = 0; index < value.size(); ++index) {
    const Json& item = value[index];
    if (index % static_cast<std::size_t>(option.values) == 0) {
      words.push_back(item.is_object() ? as_flag(item.begin().key(), "") : flag);
    }
    words.push_back(plain_text(item.is_object() ? item.front() : item));
  }
}

Kind kind_named(const std::string& name) { return kKinds.at(parse_choice(name, names_of(kKinds))); }

void check_model(const Spec& spec, const Option& option) {
  if (option.model == Model::kRounds && model_of(spec) != Model::kRounds) {
    throw Error(fmt::format("‹{}› is for the round model; leave it out, or leave out ‹model=rip›",
                            option.name));
  }
  if (option.model != Model::kRip) return;
  if (model_of(spec) != Model::kRip) {
    throw Error(fmt::format("‹{}› is for the RIP model; add ‹model=rip›", option.name));
  }
  if (spec.rip.stepped && option.name != "stepped") {
    throw Error(fmt::format(
        "‹stepped› has no clock and no chance, so ‹{}› has no effect; leave one of them out",
        option.name));
  }
}

std::vector<std::string> row_figures(Model model) {
  if (model == Model::kRip) return {rip_figures().names.begin(), rip_figures().names.end()};
  const auto names = column_of<kFigureTable.size()>(kFigureTable, &FigureTraits::name);
  return {names.begin(), names.end()};
}

void check_sweep(const Spec& spec) {
  const EventPlan& events = spec.events;
  if (!events.each && events.failures.empty()) {
    throw Error("sweep needs ‹each=link›, ‹each=router›, ‹each=pair› or ‹failures=FILE›");
  }
  if (events.each && !events.failures.empty()) {
    throw Error("‹each› and ‹failures› both say what to fail; leave one of them out");
  }
  if (!events.rank) return;
  const std::vector<std::string> figures = row_figures(model_of(spec));
  if (std::ranges::count(figures, *events.rank) != 0) return;
  throw Error(fmt::format("‹rank›: this model's rows have no figure {}; use one of {}",
                          cite(*events.rank), joined(figures, ", ")));
}

void check_seeds(const Spec& spec) {
  if (spec.seed) throw Error("‹seed› and ‹seeds› both choose the seeds; leave one of them out");
  if (spec.rounds.repeat > 1U) throw Error("‹repeat› times one run, so it cannot go with ‹seeds›");
  for (const char* const name : {"router", "path", "tables", "by_destination"}) {
    const Option* const option = find_option(spec.kind, name);
    if (option == nullptr || option->get(spec).is_null()) continue;
    throw Error(
        fmt::format("‹{}› looks into one run; choose it with ‹seed›, in place of ‹seeds›", name));
  }
}

void check_combination(const Spec& spec) {
  if (!spec.over.seeds.empty()) check_seeds(spec);
  if ((spec.resources.checkpoint || spec.resources.checkpoint_every) &&
      model_of(spec) == Model::kRip && !is_ensemble(spec)) {
    throw Error(
        "‹checkpoint› is for the round model, or for many runs; leave it out, or add ‹seeds›");
  }
  if (spec.kind == Kind::kSweep) check_sweep(spec);
  if (spec.kind == Kind::kScale && spec.over.sizes.empty()) {
    throw Error("scale needs sizes, such as ‹nodes=1000,10000,100000›");
  }
  if (spec.rounds.repeat > 1U && spec.resources.checkpoint) {
    throw Error("‹repeat› times whole runs, so it cannot go with ‹checkpoint›");
  }
  if (spec.wanted.verify && spec.rip.stepped) {
    throw Error(
        "‹verify› checks settled routes, and with ‹stepped› nothing has to settle; leave one of "
        "them out");
  }
  if (spec.wanted.path_ends.size() % 2 != 0) throw Error("‹path› takes two routers");
  if (spec.kind == Kind::kLive && spec.wanted.path_ends.size() > 2) {
    throw Error("live sends one packet a phase; give ‹path› once");
  }
}

}  // namespace

void set_option(Spec& spec, std::string_view name, const std::string& text) {
  const Option& option = option_named(spec.kind, name);
  try {
    option.set(spec, text);
  } catch (const Error& error) {
    throw Error(fmt::format("‹{}›: {}", name, error.what()));
  }
}

void set_options(Spec& spec, const Json& options) {
  for (const auto& [name, value] : options.items()) {
    set_from_json(spec, option_named(spec.kind, name), value);
  }
}

Json spec_json(const Spec& spec) {
  Json json{{"kind", name_of(spec.kind)}};
  for (const Option& option : options_of(spec.kind)) {
    if (Json value = option.get(spec); !value.is_null()) json[option.name] = std::move(value);
  }
  return json;
}

Spec spec_from_json(const Json& json) {
  if (!json.is_object() || !json.contains("kind")) throw Error("a spec needs its \"kind\"");
  Spec spec{.kind = kind_named(plain_text(json["kind"]))};
  Json options = json;
  options.erase("kind");
  set_options(spec, options);
  return spec;
}

std::vector<std::string> command_of(const Spec& spec) {
  std::vector<std::string> words{std::string(name_of(spec.kind))};
  for (const Option& option : options_of(spec.kind)) add_words(words, option, option.get(spec));
  return words;
}

Spec spec_from_command(const std::vector<std::string>& command) {
  Spec spec{.kind = kind_named(command.at(0))};
  const std::vector<Option>& options = options_of(spec.kind);
  for (auto word = command.begin() + 1; word != command.end();) {
    const std::string& given = *word++;
    const std::string flag = given.substr(0, given.find('='));
    const auto option = std::ranges::find_if(options, [&](const Option& known) {
      return known.recorded && as_flag(known.name, "") == flag;
    });
    if (option == options.end()) {
      throw Error(fmt::format("it has {}, which dvbench never records", cite(flag)));
    }
    if (option->value.empty() || flag != given) {
      set_option(spec, option->name, given.substr(std::min(flag.size() + 1, given.size())));
      continue;
    }
    if (command.end() - word < option->values) throw Error(flag + " lacks a value");
    for (int taken = 0; taken < option->values; ++taken) set_option(spec, option->name, *word++);
  }
  return spec;
}

Spec recorded_part(const Spec& spec) {
  Spec part{.kind = spec.kind, .network = {.in_memory = spec.network.in_memory}};
  for (const Option& option : options_of(spec.kind)) {
    if (option.recorded) set_from_json(part, option, option.get(spec));
  }
  return part;
}

void check(const Spec& spec) {
  // Reading the values back holds a spec that was filled in by hand to the rules for text.
  Spec read_back{.kind = spec.kind};
  for (const Kind kind : kKinds) {
    for (const Option& option : options_of(kind)) {
      if (kind != spec.kind && find_option(spec.kind, option.name) != nullptr) continue;
      const Json value = option.get(spec);
      if (value.is_null()) continue;
      set_from_json(read_back, option_named(spec.kind, option.name), value);
      check_model(spec, option);
    }
  }
  check_combination(spec);
}

}  // namespace dvbench::study
