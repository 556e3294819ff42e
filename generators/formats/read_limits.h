#pragma once

#include <cstddef>
#include <cstdint>

namespace dvbench {

// Past these a file is refused, so that a small hostile one cannot take all memory or stack.
struct ReadLimits {
  std::uint64_t routers = 50'000'000;
  std::uint64_t links = 200'000'000;              // as listed, before any are merged
  std::uint64_t bytes = std::uint64_t{4} << 30;   // as stored, and as unpacked
  std::size_t line_bytes = std::size_t{1} << 20;  // in the formats that go by lines
  std::size_t nesting = 100;
  std::uint64_t memory = UINT64_MAX;  // bytes for the text and the network, by estimate
};

}  // namespace dvbench
