#include "bench/study/ensemble/plan.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <span>
#include <utility>

#include "bench/study/models/models.h"
#include "engine/rip/rip.h"
#include "engine/units.h"
#include "generators/formats/event_reader.h"
#include "generators/formats/events/event_words.h"
#include "generators/wording.h"

namespace dvbench::study {
namespace {

bool names_a_given_link(const std::vector<formats::EventWord>& event) {
  return event.back().text != "random" && std::ranges::any_of(event, [](const auto& word) {
           const std::optional<EventKind> kind = formats::event_kind_named(word.text);
           return kind && names_a_link(*kind);
         });
}

// A generated network has the same routers with every seed, but other links.
bool may_not_fit_every_seed(const EventPlan& events) {
  const auto has_link = [](const EventText& phase) {
    return std::ranges::any_of(formats::split_events(phase.text), names_a_given_link);
  };
  return std::ranges::any_of(events.phases, has_link) ||
         std::ranges::any_of(events.failures, has_link);
}

std::vector<std::string> phase_titles(const Spec& spec, const Setup& setup) {
  std::vector<std::string> titles{"cold start"};
  for (const Phase& phase : setup.topology.phases) {
    titles.push_back(phase.events.empty() ? "no events" : phase_text(phase, setup.topology.names));
  }
  for (const EventText& phase : setup.written_events.phases) titles.push_back(phase.text);
  // Any others are those that compare chooses when it is given none.
  for (const Phase& phase : std::span(setup.result.phases).subspan(titles.size())) {
    const Event& event = phase.events.front();
    titles.push_back(is_failure(event) ? fmt::format("{} random", name_of(event.kind))
                                       : "restore that link");
  }
  if (spec.kind == Kind::kSweep) {
    titles.push_back(
        fmt::format("each {}", spec.events.each ? name_of(*spec.events.each) : "listed failure"));
  }
  return titles;
}

// Sets up runs without simulating them, to learn what they share and what would refuse them.
class EnsemblePlanner {
 public:
  EnsemblePlanner(const Spec& spec, const Context& context)
      : spec_(spec), outer_(context), context_(context), seeds_(spec.over.seeds) {
    if (seeds_.empty()) seeds_.push_back(seed_of(spec));
    context_.one_of_many = true;
    context_.on_note = [this](std::string_view note) {
      if (notes_.emplace(note).second) outer_.note(note);
    };
  }

  EnsemblePlan plan() && {
    Spec only = spec_;
    only.over = {};
    for (Spec& run : spec_.kind == Kind::kScale ? specs_of_sizes(spec_) : std::vector{only}) {
      add_shape(std::move(run));
    }
    Ensemble& ensemble = *plan_.result.ensemble;
    ensemble.planned_runs = plan_.shapes.size() * seeds_.size();
    ensemble.seeds = std::move(seeds_);
    return std::move(plan_);
  }

 private:
  void add_shape(Spec run) {
    run.seed = seeds_.front();
    run.events = spec_.events;
    run.wanted.replay = false;
    run.resources.checkpoint.reset();
    LoadedNetwork network = load_network(run, context_);
    const NetworkSummary summary = network.summary;
    if (!summary.recipe) {
      run.network = {.in_memory = std::make_shared<Topology>(network.topology),
                     .costs = run.network.costs};
    }
    const std::string given = summary.file ? summary.file->path : "given";
    NetworkShape shape{std::move(run), summary.recipe ? summary.recipe->family : given,
                       summary.routers};
    if (is_repeated(shape)) return;
    rehearse(shape, std::move(network));
    shape.spec.events = spec_.events;
    if (summary.recipe && may_not_fit_every_seed(spec_.events)) rehearse_other_seeds(shape);
    plan_.shapes.push_back(std::move(shape));
  }

  // The same runs twice would pass for twice the evidence.
  bool is_repeated(const NetworkShape& shape) const {
    const bool repeated = std::ranges::any_of(plan_.shapes, [&](const NetworkShape& other) {
      return other.family == shape.family && other.routers == shape.routers;
    });
    if (repeated) {
      context_.note(fmt::format("‹nodes› gives a {} of {} more than once; it is run once",
                                shape.family, counted(shape.routers, "router")));
    }
    return repeated;
  }

  Setup set_up(const NetworkShape& shape, LoadedNetwork network, const Context& context) const {
    throw_if_stopped(context.control);
    const bool generated = network.summary.recipe.has_value();
    try {
      return prepare(shape.spec, std::move(network), context);
    } catch (const Error& error) {
      if (!generated) throw;
      throw Error(run_name(shape.family, shape.routers, *shape.spec.seed) + ": " + error.what());
    }
  }

  void rehearse(const NetworkShape& shape, LoadedNetwork network) {
    const Setup setup = set_up(shape, std::move(network), context_);
    if (plan_.shapes.empty()) begin(setup);
    // Generated routers are numbered, so the names of the largest network serve for all.
    if (std::ranges::none_of(plan_.shapes,
                             [&](auto& other) { return other.routers > shape.routers; })) {
      plan_.result.names = setup.result.names;
    }
    reserve_rows(spec_.kind == Kind::kSweep ? plan_sweep(shape.spec, setup).failures.size()
                                            : setup.result.phases.size());
    // A size that does not fit the memory should not wait for the smaller ones to say so.
    if (spec_.kind != Kind::kScale) return;
    if (setup.result.model == Model::kRip) {
      rip::check(setup.scenario, setup.result.rip_options);
    } else {
      Job::for_run(setup.scenario, setup.result.round_options);
    }
  }

  void rehearse_other_seeds(NetworkShape shape) const {
    const Activity activity(context_, "checking the events");
    if (context_.control != nullptr) context_.control->total = seeds_.size();
    const Context quiet{.control = context_.control, .one_of_many = true};
    shape.spec.resources = {.threads = 1, .max_memory = plan_.result.round_options.max_memory};
    for (const std::uint64_t seed : std::span(seeds_).subspan(1)) {
      shape.spec.seed = seed;
      set_up(shape, load_network(shape.spec, quiet), quiet);
      if (context_.control != nullptr) ++context_.control->done;
    }
  }

  // Takes from the first run what all of them share.
  void begin(const Setup& first) {
    spec_.events = first.written_events;
    Result& result = plan_.result = begin_result(spec_, outer_);
    result.network = first.result.network;
    result.policies = first.result.policies;
    result.round_options = first.result.round_options;
    result.rip_options = first.result.rip_options;
    result.round_options.destinations.clear();
    result.round_options.control = result.rip_options.control = nullptr;
    result.ensemble = Ensemble{.phase_titles = phase_titles(spec_, first)};
  }

  void reserve_rows(std::size_t episodes) {
    const Result& result = plan_.result;
    // With room for the summary and a checkpoint's text.
    const std::size_t row = 2 * (sizeof(DigestRow) + result.figures().names.size() * sizeof(Value));
    const double rows = static_cast<double>(seeds_.size()) * static_cast<double>(episodes) *
                        static_cast<double>(result.policies.size() * result.rip_options.trials);
    plan_.row_bytes += static_cast<std::uint64_t>(std::min(rows * static_cast<double>(row), 1e18));
    const std::uint64_t allowed = result.round_options.max_memory.value();
    if (plan_.row_bytes <= allowed) return;
    throw Error(fmt::format(
        "the rows of {} need at least {} of memory, and {} is allowed; take fewer ‹seeds›{}, or "
        "raise ‹max_memory›",
        counted(seeds_.size(), "seed"), bytes_text(plan_.row_bytes), bytes_text(allowed),
        spec_.kind == Kind::kSweep ? " or a ‹sample› of the failures" : ""));
  }

  Spec spec_;  // once the first run is set up, its events name no file
  const Context& outer_;
  Context context_;  // gives each note once
  std::vector<std::uint64_t> seeds_;
  std::set<std::string> notes_;
  EnsemblePlan plan_;
};

}  // namespace

std::vector<Spec> specs_of_sizes(const Spec& scale) {
  std::vector<std::string> families = scale.over.families;
  if (families.empty()) families.push_back(Recipe().family);
  std::vector<Spec> runs;
  for (const std::string& family : families) {
    for (const RouterId size : scale.over.sizes) {
      Spec& run = runs.emplace_back(scale);
      run.kind = Kind::kRun;
      run.over = {};
      run.resources.checkpoint.reset();
      run.network.topo = family;
      run.network.nodes = size;
      if (!takes_degree(family)) run.network.degree.reset();
      expected_links(recipe_of(run));
    }
  }
  return runs;
}

EnsemblePlan plan_ensemble(const Spec& spec, const Context& context) {
  return EnsemblePlanner(spec, context).plan();
}

}  // namespace dvbench::study
