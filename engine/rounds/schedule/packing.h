#pragma once

// Whole numbers as bytes, seven bits to a byte with the lowest first (LEB128). Saved progress is
// mostly small numbers, and this form is the same on every machine.

#include <cstdint>
#include <string>
#include <string_view>

#include "engine/error.h"

namespace dvbench::rounds {

inline void pack(std::string& bytes, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7) bytes.push_back(static_cast<char>((number & 0x7f) | 0x80));
  bytes.push_back(static_cast<char>(number));
}

class Unpacker {
 public:
  explicit Unpacker(std::string_view bytes) : bytes_(bytes) {}

  std::uint64_t next() {
    std::uint64_t number = 0;
    for (unsigned shift = 0; shift < 64 && !bytes_.empty(); shift += 7) {
      const auto byte = static_cast<std::uint8_t>(bytes_.front());
      bytes_.remove_prefix(1);
      number |= std::uint64_t{byte & 0x7fU} << shift;
      if (byte < 0x80) return number;
    }
    refuse();
  }

  // Passes over `mark`, if it comes next.
  bool take(std::string_view mark) {
    if (!bytes_.starts_with(mark)) return false;
    bytes_.remove_prefix(mark.size());
    return true;
  }

  std::uint64_t next_below(std::uint64_t bound) {
    const std::uint64_t number = next();
    if (number >= bound) refuse();
    return number;
  }

  // The length of a list, each of whose entries takes at least a byte.
  std::size_t next_length() { return next_below(bytes_.size()); }

  void expect_end() const {
    if (!bytes_.empty()) refuse();
  }

  [[noreturn]] static void refuse() { throw Error("the saved progress is damaged"); }

 private:
  std::string_view bytes_;
};

}  // namespace dvbench::rounds
