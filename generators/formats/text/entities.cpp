#include "generators/formats/text/entities.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <utility>

#include "generators/formats/text/encoding.h"

namespace dvbench::formats {
namespace {

// The characters from U+00A0 to U+00FF, in order, each between spaces.
constexpr std::string_view kLatin1Names =
    " "
    "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg "
    "plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest "
    "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute "
    "Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc "
    "Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute "
    "ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide "
    "oslash ugrave uacute ucirc uuml yacute thorn yuml ";

constexpr std::array<std::pair<std::string_view, char32_t>, 19> kOtherEntities{{{"amp", U'&'},
                                                                                {"quot", U'"'},
                                                                                {"lt", U'<'},
                                                                                {"gt", U'>'},
                                                                                {"OElig", U'Œ'},
                                                                                {"oelig", U'œ'},
                                                                                {"Scaron", U'Š'},
                                                                                {"scaron", U'š'},
                                                                                {"Yuml", U'Ÿ'},
                                                                                {"euro", U'€'},
                                                                                {"ndash", U'–'},
                                                                                {"mdash", U'—'},
                                                                                {"lsquo", U'‘'},
                                                                                {"rsquo", U'’'},
                                                                                {"ldquo", U'“'},
                                                                                {"rdquo", U'”'},
                                                                                {"hellip", U'…'},
                                                                                {"trade", U'™'},
                                                                                {"apos", U'\''}}};

// The character that "amp", "#233" or "#xe9" stands for; 0 if none.
char32_t entity_character(std::string_view name) {
  if (name.starts_with('#')) {
    const bool hex = name.starts_with("#x") || name.starts_with("#X");
    std::uint32_t code = 0;
    std::from_chars(name.data() + (hex ? 2 : 1), name.data() + name.size(), code, hex ? 16 : 10);
    return code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? 0 : code;
  }
  for (const auto& [known, character] : kOtherEntities) {
    if (name == known) return character;
  }
  const std::size_t at = kLatin1Names.find(' ' + std::string(name) + ' ');
  if (at == std::string_view::npos || name.find(' ') != std::string_view::npos) return 0;
  return 0xa0 + static_cast<char32_t>(std::ranges::count(kLatin1Names.substr(0, at), ' '));
}

}  // namespace

std::string decode_entities(std::string_view text) {
  constexpr std::size_t kLongestEntity = 12;
  std::string decoded;
  while (!text.empty()) {
    const std::size_t end =
        text.front() == '&' ? text.substr(0, kLongestEntity).find(';') : std::string::npos;
    const char32_t character =
        end == std::string::npos ? 0 : entity_character(text.substr(1, end - 1));
    if (character != 0) append_utf8(decoded, character);
    if (character == 0) decoded += text.front();
    text.remove_prefix(character != 0 ? end + 1 : 1);
  }
  return decoded;
}

}  // namespace dvbench::formats
