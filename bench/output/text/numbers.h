#pragma once

// Numbers as people read them. None depends on the locale.

#include <string>

namespace dvbench::output {

std::string magnitude(double number);       // "8.31 billion"
std::string duration_text(double seconds);  // "12.4 ms", "3 min 20 s"
std::string seconds_text(double seconds);   // without the unit: "0.012", "35.4", "1,204"
std::string percent(double share);          // "12.5%", "<0.1%"

}  // namespace dvbench::output
