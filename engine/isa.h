#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace dvbench {

// The instruction sets that the kernels are written for. A new one goes last, since the numbers are
// released.
enum class Isa : std::uint8_t { kAvx512, kAvx2, kSse4, kPortable, kNeon };

inline constexpr std::array kIsas{Isa::kAvx512, Isa::kAvx2, Isa::kSse4, Isa::kPortable, Isa::kNeon};

constexpr std::string_view name_of(Isa isa) {
  constexpr std::array kNames{"avx512", "avx2", "sse4", "portable", "neon"};
  return kNames.at(static_cast<std::size_t>(isa));
}

// Those that this processor has, fastest first.
std::vector<Isa> supported_isas();

// Whether its AVX-512 can also count the bits of a vector.
bool has_vector_popcount();

// The fastest, unless one is wanted. Throws Error if this processor lacks it.
Isa choose_isa(std::optional<Isa> wanted);

}  // namespace dvbench
