#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "generators/formats/text/source.h"

namespace dvbench::formats {

struct DotToken {
  enum class Kind : std::uint8_t { kEnd, kSymbol, kWord, kString, kHtml, kUnclosed };

  Kind kind = Kind::kEnd;
  std::string text;  // without quotes and escapes
  Location location = nullptr;

  bool is_id() const { return kind == Kind::kWord || kind == Kind::kString || kind == Kind::kHtml; }
  bool is_symbol(std::string_view symbol) const { return kind == Kind::kSymbol && text == symbol; }
  bool is_keyword(std::string_view keyword) const;
};

// Takes the next token of the DOT language off `rest`, passing over comments.
DotToken take_dot_token(std::string_view& rest);

}  // namespace dvbench::formats
