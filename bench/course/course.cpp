#include "bench/course/course.h"

#include <fmt/core.h>

#include <optional>
#include <string>

#include "bench/course/exercise.h"
#include "engine/error.h"
#include "generators/formats/text/gzip.h"
#include "generators/formats/text/source.h"

namespace dvbench::course {
namespace {

constexpr std::string_view kInputName = "standard input";

// The next line with its line end; empty at the end. Packed or UTF-16 input cannot be cut into
// lines before it is decoded, and nobody types it, so that comes whole.
std::string next_piece(std::istream& in) {
  const ReadLimits limits;
  std::string piece;
  bool whole = false;
  for (char byte = 0; piece.size() <= (whole ? limits.bytes : limits.line_bytes) && in.get(byte);) {
    piece += byte;
    if (piece.size() == 2) {
      whole = formats::is_gzip(piece) || piece == "\xff\xfe" || piece == "\xfe\xff" ||
              (piece[0] == '\0') != (piece[1] == '\0');
    }
    if (byte == '\n' && !whole) break;
  }
  return piece;
}

}  // namespace

void run_script(std::istream& in, std::ostream& out, Policy policy) {
  formats::ScriptParser parser;
  Exercise exercise(policy, out);
  std::size_t line_number = 0;
  const auto answer = [&](auto parse) {
    try {
      if (const auto section = parse()) exercise.answer(parser, *section);
    } catch (const Error& error) {
      throw Error(line_number == 0 ? error.what()
                                   : fmt::format("line {}: {}", line_number, error.what()));
    }
  };
  for (std::string piece; !parser.ended() && !(piece = next_piece(in)).empty();) {
    const formats::Source source(piece, kInputName);
    formats::Lines lines(source);
    for (std::optional<std::string_view> line; !parser.ended() && (line = lines.next());) {
      ++line_number;
      answer([&] { return parser.take_line(*line); });
    }
  }
  answer([&] { return parser.take_end(); });
}

}  // namespace dvbench::course
