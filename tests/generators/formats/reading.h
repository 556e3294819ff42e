#pragma once

#include <gmock/gmock.h>

#include <string>

#include "engine/error.h"
#include "generators/formats/read_topology.h"

namespace dvbench::test {

inline Topology read(const std::string& bytes, const ReadOptions& options = {}) {
  return read_topology(bytes, "net", options);
}

// "A-B:3 B-C:1/2 D": each link with its cost or costs, and each router that has no link.
inline std::string outline(const Topology& topology) {
  const Network& network = topology.network;
  std::string text;
  for (const Link& link : network.links()) {
    text += ' ' + topology.names.name(link.a) + '-' + topology.names.name(link.b) + ':' +
            std::to_string(link.cost_ab);
    if (link.cost_ba != link.cost_ab) text += '/' + std::to_string(link.cost_ba);
  }
  for (RouterId router = 0; router < network.routers(); ++router) {
    if (network.arcs(router).size() == 0) text += ' ' + topology.names.name(router);
  }
  return text.substr(1);
}

// The outline of a file's network, or the message with which it is refused.
inline std::string reading(const std::string& bytes, const ReadOptions& options = {}) {
  try {
    return outline(read(bytes, options));
  } catch (const Error& error) {
    return std::string("refused: ") + error.what();
  }
}

inline std::string notes(const std::string& bytes, const ReadOptions& options = {}) {
  std::string text;
  for (const std::string& note : read(bytes, options).notes) text += note + "; ";
  return text;
}

// A file, and its outline or else a part of the message that refuses it.
struct FileCase {
  std::string bytes;
  std::string expected;
  ReadOptions options;
};

inline void expect_readings(std::initializer_list<FileCase> cases) {
  for (const auto& [bytes, expected, options] : cases) {
    EXPECT_EQ(reading(bytes, options), expected) << bytes;
  }
}

inline void expect_refusals(std::initializer_list<FileCase> cases) {
  for (const auto& [bytes, expected, options] : cases) {
    const std::string result = reading(bytes, options);
    EXPECT_THAT(result, testing::StartsWith("refused: ")) << bytes;
    EXPECT_THAT(result, testing::HasSubstr(expected)) << bytes;
  }
}

}  // namespace dvbench::test
