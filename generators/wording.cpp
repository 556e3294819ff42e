#include "generators/wording.h"

#include <fmt/core.h>

namespace dvbench {

std::string cite(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  std::string cited = "\"";
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    const bool continues_character = (byte & 0xc0) == 0x80;
    if (at >= kLongest && !continues_character) return cited + "...\"";
    const bool high_control =
        byte == 0xc2 && at + 1 < text.size() && static_cast<unsigned char>(text[at + 1]) < 0xa0;
    if (high_control) {
      cited += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[++at]));
    } else if (byte < 0x20 || byte == 0x7f) {
      cited += fmt::format("\\x{:02x}", byte);
    } else {
      cited += text[at];
    }
  }
  return cited + '"';
}

std::string count_of(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace dvbench
