#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "generators/formats/read_limits.h"
#include "generators/topology.h"

namespace dvbench {

struct ReadOptions {
  std::string format;         // one of input_formats(); empty to recognise it from the content
  std::string cost_attr;      // the column or attribute that holds costs; empty for the usual names
  bool ignore_costs = false;  // they will be replaced, so bad ones are no fault; links cost 1
  ReadLimits limits;
  std::string no_link;  // the cost that stands for no link, such as 999; a matrix guesses if empty
};

// The bytes of a file as stored, or of standard input for "-". Throws Error.
std::string read_bytes(const std::string& path);
std::string read_bytes(const std::string& path, const ReadLimits& limits);
// What messages call that file.
std::string source_name(const std::string& path);

std::vector<std::string> input_formats();

// Reads a network from a file's bytes. `source` names the file in messages. Throws Error.
Topology read_topology(std::string bytes, std::string_view source, const ReadOptions& options = {});

}  // namespace dvbench
