#pragma once

#include <string>
#include <string_view>

namespace dvbench::formats {

// The text with its entities decoded: &#246;, &#xf6; and &ouml; alike. The names are those of
// ISO 8859-1, which GML prescribes, and HTML's for common punctuation. Others stay as they are.
std::string decode_entities(std::string_view text);

}  // namespace dvbench::formats
