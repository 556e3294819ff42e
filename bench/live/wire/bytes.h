#pragma once

// Big-endian numbers in and out of datagrams.

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace dvbench::live {

using Bytes = std::span<const std::uint8_t>;

template <typename Number>
void put(std::vector<std::uint8_t>& datagram, Number number) {
  for (std::size_t byte = sizeof(Number); byte-- > 0;) {
    datagram.push_back(static_cast<std::uint8_t>(number >> 8 * byte));
  }
}

// Reading past the end gives zeros and is remembered, so a decoder need check only once.
class ByteReader {
 public:
  explicit ByteReader(Bytes bytes) : rest_(bytes) {}

  template <typename Number>
  Number take() {
    if (rest_.size() < sizeof(Number)) {
      overrun_ = true;
      rest_ = {};
      return 0;
    }
    std::uint64_t number = 0;
    for (const std::uint8_t byte : rest_.first(sizeof(Number))) number = number << 8 | byte;
    rest_ = rest_.subspan(sizeof(Number));
    return static_cast<Number>(number);
  }

  Bytes rest() const { return rest_; }
  bool overrun() const { return overrun_; }

 private:
  Bytes rest_;
  bool overrun_ = false;
};

}  // namespace dvbench::live
