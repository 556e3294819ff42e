#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace dvbench::formats {

struct DecodedText {
  std::string text;
  bool guessed_code_page = false;  // bytes that are not UTF-8 were taken as Windows-1252
};

// Makes UTF-8 with "\n" line ends, and without byte-order marks or no-break spaces, from text as
// any editor saves it. Throws Error if the bytes are not text.
DecodedText decode_text(std::string bytes);

// Whether decode_text leaves this UTF-8 as it is.
bool is_clean_text(std::string_view text);

// Takes a character off the front, if what is there is UTF-8.
std::optional<char32_t> take_utf8(std::string_view& bytes);
void append_utf8(std::string& text, char32_t character);

}  // namespace dvbench::formats
