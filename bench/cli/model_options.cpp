#include "bench/cli/model_options.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "bench/cli/signals.h"
#include "bench/cli/values.h"
#include "engine/error.h"
#include "engine/random.h"

namespace dvbench::cli {
namespace {

std::vector<Policy> parse_policies(const std::string& text, const std::vector<std::string>& names) {
  if (text == "all") return {kPolicies.begin(), kPolicies.end()};
  std::vector<Policy> policies;
  for (const std::string& name : split(text, ',')) {
    if (name == "all") throw Error("\"all\" stands alone");
    const Policy policy = kPolicies.at(parse_choice(name, names));
    if (std::count(policies.begin(), policies.end(), policy) != 0) {
      throw Error(fmt::format("{} is given twice", name));
    }
    policies.push_back(policy);
  }
  return policies;
}

}  // namespace

void ProtocolOptions::declare(Options& options, const std::string& usual) {
  options.group("Protocol");
  std::vector<std::string> names = names_of(kPolicies);
  names.emplace_back("all");
  options
      .add("--policy", "P[,P...]", fmt::format("By default {}", usual),
           [this, names](const std::string& text) { policies = parse_policies(text, names); })
      .choices = names;
  options.add("--infinity", "N|auto",
              "The cost that means no route; auto, the default, cuts off no real path",
              [this](const std::string& text) {
                infinity.reset();
                if (text != "auto") infinity = parse_as<Cost>(text, 2, kMaxCost);
              });
}

void ResourceOptions::declare(Options& options) {
  options.group("Machine");
  options.add("--threads", "N", "At most this many (default: all cores)",
              [this](const std::string& text) { threads = parse_as(text, 1U, 4096U); });
  options
      .add("--max-memory", "SIZE", "Such as 500M or 2G (default: what is free)",
           [this](const std::string& text) { max_memory = parse_size(text); })
      .recorded = false;
}

void RoundOptions::declare_rules(Options& options) {
  static constexpr std::array kTies{Ties::kLowest, Ties::kKeep};
  options.group("Round model");
  options.choice(
      "--ties", "RULE",
      "Among equal offers take the lowest-numbered neighbour (default), or keep the next hop",
      names_of(kTies), [this](std::size_t index) { run_.ties = kTies.at(index); });
  options.add(
      "--timeout-rounds", "T", "When split horizon gives up a route without news (default 6)",
      [this](const std::string& text) { run_.timeout_rounds = parse_as(text, 1U, kMaxCost); });
  options.add("--max-rounds", "N", "Give up a phase after this many (default 1000000)",
              [this](const std::string& text) { run_.max_rounds = parse_as(text, 1U); });
}

void RoundOptions::declare_engine(Options& options) {
  static constexpr std::array kKernels{Kernel::kAuto, Kernel::kBits, Kernel::kLanes};
  options.add("--destinations", "K", "Simulate only a seeded sample of K destinations",
              [this](const std::string& text) { sample_ = parse_as<RouterId>(text, 1); });
  options.choice("--kernel", "NAME", "What runs the cold start; auto takes bits if costs are equal",
                 names_of(kKernels),
                 [this](std::size_t index) { run_.kernel = kKernels.at(index); });
  options.flag("--narrow-tiles", "Use tiles a quarter as wide, as when memory is short",
               run_.narrow_tiles);
}

void RoundOptions::declare_isa(Options& options) {
  std::vector<std::string> isas = names_of(kIsas);
  isas.emplace_back("auto");
  options.choice("--isa", "NAME", "The instruction set, by default the best here", isas,
                 [this](std::size_t index) {
                   run_.isa.reset();
                   if (index < kIsas.size()) run_.isa = kIsas.at(index);
                 });
}

RunOptions RoundOptions::resolve(const ProtocolOptions& protocol, RouterId routers,
                                 std::uint64_t seed) const {
  RunOptions run = run_;
  run.infinity = protocol.infinity;
  run.control = &process_control();
  if (sample_ && *sample_ < routers) {
    run.destinations = Random(seed, Stream::kDestinations).sample(routers, *sample_);
  }
  return run;
}

}  // namespace dvbench::cli
