#pragma once

// The record of `dvbench scale`, and its writers.

#include <cstdint>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "bench/report/page.h"
#include "bench/report/result.h"

namespace dvbench::report {

struct ScalePoint {
  std::string family;
  std::uint64_t routers = 0;
  std::uint64_t links = 0;
  std::uint64_t infinity = 0;
  std::uint64_t rounds = 0;
  std::uint64_t routes = 0;
  double seconds = 0;
  std::uint64_t relaxations = 0;
  std::uint64_t peak_memory = 0;
  std::optional<std::uint64_t> sampled_destinations;
};

struct Scaling {
  std::vector<std::string> command;
  Machine machine;
  std::vector<ScalePoint> points;
  bool finished = false;
};

// The point that the JSON of a run gives.
ScalePoint scale_point(const std::string& run_json);

// Each form of text only grows as points are added, so what is new can be printed as it comes.
void write_scaling_text(std::ostream& out, const Scaling& scaling, bool colour);
void write_scaling_csv(std::ostream& out, const Scaling& scaling);
void write_scaling_json(std::ostream& out, const Scaling& scaling);

}  // namespace dvbench::report
