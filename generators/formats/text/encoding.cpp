#include "generators/formats/text/encoding.h"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <optional>
#include <utility>

#include "engine/error.h"

namespace dvbench::formats {
namespace {

using namespace std::string_view_literals;

void refuse_known_binary(std::string_view bytes) {
  struct Signature {
    std::size_t offset;
    std::string_view magic;
    std::string_view advice;
  };
  constexpr std::array<Signature, 7> kSignatures{{
      {0, "PK\3\4", "a zip archive or a workbook; unpack it, or save the sheet as CSV"},
      {0, "\xd0\xcf\x11\xe0", "an Office document; save the sheet as CSV"},
      {4, "1AY&SY", "packed with bzip2; pipe it through bzcat to ‹input=-›"},
      {0, "\xfd\x37zXZ", "packed with xz; pipe it through xzcat to ‹input=-›"},
      {0, "\x28\xb5\x2f\xfd", "packed with zstd; pipe it through zstdcat to ‹input=-›"},
      {257, "ustar\0"sv, "a tar archive; unpack it and name one of its files"},
      {0, "version https://git-lfs", "a Git LFS pointer; fetch the file with git lfs pull"},
  }};
  for (const auto& [offset, magic, advice] : kSignatures) {
    if (bytes.size() > offset && bytes.substr(offset).starts_with(magic)) {
      throw Error(fmt::format("this is {}", advice));
    }
  }
}

// UTF-16 or UTF-32, known by its mark or else by where the zero bytes of its ASCII fall.
std::string wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  const std::string_view head = bytes.substr(0, 4096);
  std::array<std::size_t, 4> zeros{};
  for (std::size_t at = 0; at < head.size(); ++at) zeros.at(at % 4) += head[at] == '\0' ? 1 : 0;
  const std::size_t quads = head.size() / 4;
  if (quads > 0 && zeros[3] == quads && zeros[2] > quads / 2 && zeros[0] < quads) return "UTF-32LE";
  if (quads > 0 && zeros[0] == quads && zeros[1] > quads / 2 && zeros[3] < quads) return "UTF-32BE";
  const std::size_t even = zeros[0] + zeros[2];
  const std::size_t odd = zeros[1] + zeros[3];
  if (std::max(even, odd) <= head.size() / 32) return "";
  return odd > even ? "UTF-16LE" : "UTF-16BE";
}

std::string declared_xml_encoding(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return "";
  const std::string_view declaration = bytes.substr(0, std::min<std::size_t>(bytes.find('>'), 200));
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (open == std::string_view::npos) return "";
  const std::string_view rest = declaration.substr(open + 1);
  return std::string(rest.substr(0, rest.find_first_of("\"'/")));
}

std::optional<std::string> convert_to_utf8(std::string& bytes, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text;
  std::array<char, 1 << 14> piece{};
  char* in = bytes.data();
  std::size_t in_left = bytes.size();
  for (bool sound = true; sound && in_left > 0;) {
    char* out = piece.data();
    std::size_t out_left = piece.size();
    sound = iconv(converter, &in, &in_left, &out, &out_left) != SIZE_MAX || errno == E2BIG;
    text.append(piece.data(), out);
  }
  iconv_close(converter);
  return in_left == 0 ? std::optional(std::move(text)) : std::nullopt;
}

char32_t take_windows_1252(std::string_view& bytes) {
  // The code page is Latin-1 but for 0x80 to 0x9f. Its five gaps keep their numbers, as on the web.
  constexpr std::u32string_view kBlock = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
  static_assert(kBlock.size() == 0x20);
  const auto byte = static_cast<unsigned char>(bytes.front());
  bytes.remove_prefix(1);
  return byte < 0xa0 ? kBlock[byte - 0x80U] : byte;
}

constexpr bool is_plain_byte(char byte) {
  return static_cast<signed char>(byte) > 0x1a || byte == '\n' || byte == '\t';
}

DecodedText normalise(std::string_view bytes) {
  DecodedText decoded;
  std::string& text = decoded.text;
  text.reserve(bytes.size());
  while (true) {
    const auto plain = std::ranges::find_if_not(bytes, is_plain_byte) - bytes.begin();
    text += bytes.substr(0, static_cast<std::size_t>(plain));
    bytes.remove_prefix(static_cast<std::size_t>(plain));
    if (bytes.empty()) return decoded;
    const std::optional<char32_t> valid = take_utf8(bytes);
    decoded.guessed_code_page |= !valid;
    switch (const char32_t character = valid ? *valid : take_windows_1252(bytes)) {
      case U'\0':
        throw Error("it holds zero bytes, so it is binary or damaged; a text file is needed");
      case U'\r':  // "\r\r\n" is one line end that was converted twice
        if (!bytes.starts_with('\n') && !bytes.starts_with("\r\n")) text += '\n';
        break;
      case U'\u00a0':  // no-break spaces
      case U'\u202f':
        text += ' ';
        break;
      case U'\x1a':    // DOS's end of file
      case U'\u200b':  // zero-width space
      case U'\ufeff':  // byte-order mark; joined files have them in the middle
        break;
      default:
        append_utf8(text, character);
    }
  }
}

}  // namespace

DecodedText decode_text(std::string bytes) {
  refuse_known_binary(bytes);
  // BRITE's C++ version ends the line about its model with a zero byte.
  if (bytes.starts_with("Topology:")) std::erase(bytes, '\0');
  if (const std::string wide = wide_encoding(bytes); !wide.empty()) {
    const auto text = convert_to_utf8(bytes, wide);
    if (text) return normalise(*text);
    throw Error("it is binary, or UTF-16 that is damaged or cut short; a text file is needed");
  }
  if (std::ranges::all_of(bytes, is_plain_byte)) return {std::move(bytes)};
  DecodedText decoded = normalise(bytes);
  // An editor that saves as UTF-8 leaves the old declaration, so that only counts as a fallback.
  const std::string declared = decoded.guessed_code_page ? declared_xml_encoding(bytes) : "";
  if (declared.empty()) return decoded;
  const auto text = convert_to_utf8(bytes, declared);
  return text ? normalise(*text) : decoded;
}

bool is_clean_text(std::string_view text) {
  return text.find('\0') == std::string_view::npos && normalise(text).text == text;
}

std::optional<char32_t> take_utf8(std::string_view& bytes) {
  const auto lead = static_cast<unsigned char>(bytes.front());
  const std::size_t length = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (length > bytes.size() || (lead >= 0x80 && lead < 0xc2) || lead > 0xf4) return std::nullopt;
  char32_t character = length == 1 ? lead : lead & (0x7fU >> length);
  for (const char next : bytes.substr(1, length - 1)) {
    if ((next & 0xc0) != 0x80) return std::nullopt;
    character = character << 6 | (static_cast<unsigned char>(next) & 0x3fU);
  }
  constexpr std::array<char32_t, 5> kLeast{0, 0, 0x80, 0x800, 0x10000};
  const bool surrogate = character >= 0xd800 && character < 0xe000;
  if (character < kLeast.at(length) || character > 0x10ffff || surrogate) return std::nullopt;
  bytes.remove_prefix(length);
  return character;
}

void append_utf8(std::string& text, char32_t character) {
  const int following = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  const char32_t lead = following == 0 ? 0 : 0xff80U >> following;
  text += static_cast<char>(lead | character >> (6 * following));
  for (int shift = 6 * (following - 1); shift >= 0; shift -= 6) {
    text += static_cast<char>(0x80 | (character >> shift & 0x3f));
  }
}

}  // namespace dvbench::formats
