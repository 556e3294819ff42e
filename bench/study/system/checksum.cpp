#include "bench/study/system/checksum.h"

#include <sha2.h>

#include <array>
#include <cstdint>

namespace dvbench::study {

std::string sha256_of(std::string_view bytes) {
  std::array<char, SHA256_DIGEST_STRING_LENGTH> digits{};
  return SHA256Data(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(),
                    digits.data());
}

}  // namespace dvbench::study
