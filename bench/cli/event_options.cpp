#include "bench/cli/event_options.h"

#include <fmt/core.h>

#include <filesystem>

#include "engine/error.h"
#include "generators/formats/event_reader.h"
#include "generators/formats/events/event_words.h"
#include "generators/formats/read_topology.h"
#include "generators/wording.h"

namespace dvbench::cli {

void EventOptions::declare(Options& options) {
  options.group("Events");
  options
      .add("--event", "\"E[; E...]\"",
           "Add a phase of events: fail-link A B, restore-link A B, set-cost A B C, fail-router A, "
           "restore-router A, fail-link random, fail-router random. Under RIP, a phase may start "
           "with a time: at 200s",
           [this](const std::string& text) {
             sources_.push_back({text, false});
           })
      .recorded = false;
  options
      .add("--events", "FILE", "Add a phase for each line of a file",
           [this](const std::string& path) {
             std::error_code unreadable;
             if (formats::opens_phase(path) && !std::filesystem::exists(path, unreadable)) {
               throw Error("this takes a file; for the events themselves, use --event");
             }
             sources_.push_back({path, true});
           })
      .recorded = false;
}

void EventOptions::claim_files(FileRoles& files) const {
  for (const auto& [text, is_file] : sources_) {
    if (is_file) files.reads(text, "--events");
  }
}

std::vector<Phase> EventOptions::phases(const Topology& topology, std::uint64_t seed) const {
  if (empty()) return topology.phases;
  EventReader reader(topology, seed);
  for (const auto& [text, is_file] : sources_) {
    if (is_file) {
      reader.add_file(read_bytes(text), source_name(text));
    } else {
      reader.add_phase(text, fmt::format("--event {}", cite(text)));
    }
  }
  return reader.phases();
}

std::vector<std::string> event_arguments(const std::vector<Phase>& phases,
                                         const Topology& topology) {
  std::vector<std::string> arguments;
  for (std::size_t index = topology.phases.size(); index < phases.size(); ++index) {
    arguments.emplace_back("--event");
    arguments.push_back(phase_text(phases[index], topology.names));
  }
  return arguments;
}

}  // namespace dvbench::cli
