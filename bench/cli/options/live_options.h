#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "bench/cli/options/options.h"
#include "bench/live/address.h"
#include "bench/study/spec/values.h"
#include "engine/error.h"
#include "generators/wording.h"

namespace dvbench::cli {

// --port, for the commands of the real routers.
inline void declare_port(Options& options, std::string help, std::optional<std::uint16_t>& port) {
  options.add("--port", "P", std::move(help),
              [&port](const std::string& text) { port = study::parse_as<std::uint16_t>(text, 1); });
}

// Throws Error.
inline live::Address parse_router_address(const std::string& text) {
  if (const std::optional<live::Address> address = live::parse_address(text)) return *address;
  throw Error("expected a router's IPv4 address, such as 127.0.0.2, not " + cite(text));
}

}  // namespace dvbench::cli
