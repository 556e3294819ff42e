#include "engine/error.h"

#include <algorithm>

namespace dvbench {

std::string spell_options(std::string_view message, const OptionSpelling& spelling) {
  constexpr std::string_view kOpen = "‹";
  constexpr std::string_view kClose = "›";
  std::string spelt;
  while (!message.empty()) {
    std::size_t length = 1;
    if (message.front() == '"') {
      // A lone quote starts no quotation, so one is closed before the next option or not at all.
      const std::size_t quote = message.find('"', 1);
      const std::size_t mark = message.find(kOpen);
      const bool closes_here = quote != message.npos && (mark > quote || message[mark - 1] != ' ');
      if (closes_here) length = quote + 1;
    } else if (message.starts_with(kOpen) && message.find(kClose) != message.npos) {
      const std::size_t close = message.find(kClose);
      const std::string_view option = message.substr(kOpen.size(), close - kOpen.size());
      const std::size_t equals = option.find('=');
      spelt += spelling(option.substr(0, equals),
                        equals == option.npos ? "" : option.substr(equals + 1));
      message.remove_prefix(close + kClose.size());
      continue;
    }
    spelt += message.substr(0, length);
    message.remove_prefix(length);
  }
  return spelt;
}

std::string as_flag(std::string_view name, std::string_view value) {
  std::string flag = "--" + std::string(name);
  std::replace(flag.begin(), flag.end(), '_', '-');
  return value.empty() ? flag : flag + " " + std::string(value);
}

}  // namespace dvbench
