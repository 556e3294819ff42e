#include "generators/unicode.h"

#include <utf8proc.h>

#include <cstdlib>
#include <memory>
#include <new>

#include "generators/parsing.h"

namespace dvbench {
namespace {

std::string normal_form(std::string_view name, int options) {
  // Putting a run of accents in order takes time that grows with the square of its length.
  constexpr std::size_t kLongestName = 1000;
  if (name.size() > kLongestName) return std::string(name);
  utf8proc_uint8_t* mapped = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(name.data()),
                   static_cast<utf8proc_ssize_t>(name.size()), &mapped,
                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE | options));
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(mapped, std::free);
  if (size == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  return size < 0 ? std::string(name) : std::string(mapped, mapped + size);
}

}  // namespace

std::string composed(std::string_view name) {
  return is_ascii(name) ? std::string(name) : normal_form(name, 0);
}

std::string folded(std::string_view name) {
  std::string key = is_ascii(name)
                        ? lower_case(name)
                        : normal_form(name, UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE);
  for (const std::string_view wide_mark : {"。", "、"}) {
    if (key.ends_with(wide_mark)) key.resize(key.size() - wide_mark.size());
  }
  key.resize(key.find_last_not_of(".,;:!?*'\" ") + 1);
  return key;
}

}  // namespace dvbench
