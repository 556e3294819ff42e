#pragma once

// What to simulate, as plain data. Each member is the option of its name (spec/options.h has their
// table and text forms), and one that is left empty takes its default.

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/rip/options.h"
#include "engine/rounds/options.h"
#include "generators/families.h"

namespace dvbench::study {

// The last two are watched as they go, so they start from prepare() and not from run().
enum class Kind : std::uint8_t { kRun, kCompare, kSweep, kScale, kTrace, kLive };
inline constexpr std::array kKinds{Kind::kRun,   Kind::kCompare, Kind::kSweep,
                                   Kind::kScale, Kind::kTrace,   Kind::kLive};

constexpr std::string_view name_of(Kind kind) {
  constexpr std::array kNames{"run", "compare", "sweep", "scale", "trace", "live"};
  return kNames.at(static_cast<std::size_t>(kind));
}

enum class Model : std::uint8_t { kRounds, kRip };

constexpr std::string_view name_of(Model model) { return model == Model::kRip ? "rip" : "rounds"; }

// What a sweep fails in turn. A pair is two links.
enum class Each : std::uint8_t { kLink, kRouter, kPair };
inline constexpr std::array kEachKinds{Each::kLink, Each::kRouter, Each::kPair};

constexpr std::string_view name_of(Each each) {
  constexpr std::array kNames{"link", "router", "pair"};
  return kNames.at(static_cast<std::size_t>(each));
}

// A recipe, a file, or a network in memory.
struct NetworkSource {
  std::optional<RouterId> nodes;
  std::optional<std::string> topo;
  std::optional<double> degree;

  std::optional<std::string> input;  // "-" is standard input
  std::optional<std::string> input_format;
  std::optional<std::string> cost_attr;
  std::optional<std::string> no_link;

  std::shared_ptr<const Topology> in_memory;  // JSON cannot hold this one

  std::optional<CostRange> costs;  // replaces those of any source
};

// Events as users write them: one phase, or the path of a file with a phase on each line.
struct EventText {
  std::string text;
  bool is_file = false;
};

struct EventPlan {
  std::vector<EventText> phases;
  // A sweep applies each of its failures alone, after those phases: all of a kind, or those listed.
  std::optional<Each> each;
  std::vector<EventText> failures;
  std::optional<std::uint64_t> sample;
  std::optional<std::string> rank;  // the figure by which failures are ranked
};

struct RoundsSpec {
  std::optional<Ties> ties;
  std::optional<std::uint32_t> timeout_rounds;
  std::optional<std::uint32_t> max_rounds;
  std::optional<RouterId> destinations;  // the size of a seeded sample
  std::optional<Kernel> kernel;
  bool narrow_tiles = false;
  std::optional<unsigned> repeat;
};

struct RipSpec {
  std::optional<rip::Time> period;
  std::optional<rip::Time> timeout;
  std::optional<rip::Time> garbage;
  std::optional<rip::Time> hold_down;
  bool no_triggered = false;
  std::optional<rip::Time> delay;
  std::optional<rip::Time> spacing;
  std::optional<double> loss;
  bool stepped = false;
  std::optional<rip::Detection> detect;
  std::optional<rip::Time> until;
  std::optional<rip::Time> run_for;
  std::optional<std::uint32_t> trials;
};

// The whole study is done once for each combination of these.
struct Repetition {
  std::vector<std::string> families;
  std::vector<RouterId> sizes;
  std::vector<std::uint64_t> seeds;
};

// What is wanted beside the figures. Most are found by simulating again after the timed run.
struct Extras {
  bool verify = false;
  bool by_destination = false;
  bool tables = false;                     // every router's final table
  bool replay = false;                     // every route change of a small network
  std::vector<std::string> routers;        // whose final tables to show
  std::vector<std::string> path_ends;      // in pairs
  std::optional<std::string> destination;  // the only one that a trace follows
};

// These affect time and memory, and never a figure.
struct Resources {
  std::optional<unsigned> threads;
  std::optional<std::uint64_t> max_memory;  // bytes
  std::optional<Isa> isa;
  std::optional<std::string> checkpoint;
  std::optional<double> checkpoint_every;  // seconds
};

struct Spec {
  Kind kind = Kind::kRun;
  NetworkSource network;
  std::optional<std::uint64_t> seed;
  EventPlan events;
  std::vector<Policy> policies;
  std::optional<Cost> infinity;
  std::optional<Model> model;
  RoundsSpec rounds;
  RipSpec rip;
  Repetition over;
  Extras wanted;
  Resources resources;
};

inline std::uint64_t seed_of(const Spec& spec) { return spec.seed.value_or(Recipe().seed); }

inline Model model_of(const Spec& spec) {
  return spec.kind == Kind::kLive ? Model::kRip : spec.model.value_or(Model::kRounds);
}

// Whether it pools many runs. A scale of nothing but cold starts in rounds times them instead.
inline bool is_ensemble(const Spec& spec) {
  return !spec.over.seeds.empty() ||
         (spec.kind == Kind::kScale && (!spec.events.phases.empty() || spec.model == Model::kRip));
}

}  // namespace dvbench::study
