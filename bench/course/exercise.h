#pragma once

#include <cstdint>
#include <map>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "engine/policy.h"
#include "engine/rounds/stepper.h"
#include "generators/formats/course/script_parser.h"

namespace dvbench::course {

// Answers a script's sections. Each runs on the engine as a new network with a new infinity, from
// the tables that the one before left.
class Exercise {
 public:
  Exercise(Policy policy, std::ostream& out) : policy_(policy), out_(&out) {}

  void answer(const formats::ScriptParser& script, const formats::ScriptSection& section);

 private:
  void apply(const formats::ScriptSection& section);
  void admit_routers(const formats::ScriptParser& script);
  Network network() const;
  // Takes the routes of the last round. Returns whether that calls for another table.
  bool take_routes(const Stepper& stepper);

  Policy policy_;
  std::ostream* out_;
  std::vector<std::string> names_;
  std::map<std::pair<std::string, std::string>, Cost> links_;
  // By router and destination. No route costs kMaxCost, so that it stays none as infinity grows.
  std::vector<std::vector<Route>> routes_;
  std::uint64_t cost_sum_ = 0;
  std::uint64_t time_ = 0;
};

}  // namespace dvbench::course
