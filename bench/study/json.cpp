#include "bench/study/json.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "engine/error.h"
#include "generators/formats/text/source.h"

namespace dvbench::study {
namespace {

void write_value(std::ostream& out, const Json& value, std::size_t depth, const LongLists& lists,
                 const std::function<void()>& append = {}) {
  if (value.is_binary()) return lists.write(out, value);
  const bool nested =
      value.is_array() && std::any_of(value.begin(), value.end(),
                                      [](const Json& item) { return item.is_structured(); });
  if (value.empty() || !(value.is_object() || nested)) {
    out << json_text(value);
    return;
  }
  const char* separator = value.is_object() ? "{\n" : "[\n";
  for (auto item = value.begin(); item != value.end(); ++item) {
    out << std::exchange(separator, ",\n") << std::string(2 * depth + 2, ' ');
    if (value.is_object()) out << json_text(item.key()) << ": ";
    write_value(out, *item, depth + 1, lists);
  }
  if (append) append();
  out << '\n' << std::string(2 * depth, ' ') << (value.is_object() ? '}' : ']');
}

// The parser's callback could tell this too, but with one a list of objects takes quadratic time.
std::ptrdiff_t nesting_of(std::string_view text) {
  std::ptrdiff_t depth = 0;
  std::ptrdiff_t deepest = 0;
  bool in_string = false;
  for (std::size_t index = 0; index < text.size(); ++index) {
    const char letter = text[index];
    if (letter == '\\') ++index;
    if (letter == '"') in_string = !in_string;
    if (in_string) continue;
    if (letter == '[' || letter == '{') deepest = std::max(deepest, ++depth);
    if (letter == ']' || letter == '}') --depth;
  }
  return deepest;
}

}  // namespace

Json document_head(const std::vector<std::string>& command, const Machine& machine) {
  return {
      {"schema", kSchema},
      {"version", DVBENCH_VERSION},
      {"command", command},
      {"machine",
       {{"processor", machine.processor}, {"cores", machine.cores}, {"system", machine.system}}}};
}

std::string json_text(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json LongLists::placeholder(std::span<const std::uint64_t> counts) {
  lists_.push_back(counts);
  return Json::binary({}, lists_.size() - 1);
}

void LongLists::write(std::ostream& out, const Json& placeholder) const {
  constexpr std::size_t kBytesAWrite = 1 << 16;
  std::string text = "[";
  std::string_view separator;
  for (const std::uint64_t count : lists_.at(placeholder.get_binary().subtype())) {
    const fmt::format_int digits(count);
    text.append(std::exchange(separator, ",")).append(digits.data(), digits.size());
    if (text.size() < kBytesAWrite) continue;
    out << text;
    text.clear();
  }
  out << text << ']';
}

void write_document(std::ostream& out, const Json& document, const std::function<void()>& append,
                    const LongLists& lists) {
  write_value(out, document, 0, lists, append);
  out << '\n';
}

Json parse_result(std::string bytes, std::string_view source) {
  const auto refuse = [&](const std::string& reason) {
    return Error(fmt::format("{} is not a result of dvbench: {}; save one with ‹out=FILE.json›",
                             source, reason));
  };
  const formats::Source decoded(std::move(bytes), source);
  if (decoded.guessed_code_page()) throw refuse("it is not in UTF-8 or UTF-16");
  if (nesting_of(decoded.text()) > 32) throw refuse("it is nested too deeply");
  Json document;
  try {
    document = Json::parse(decoded.text());
  } catch (const Json::exception& error) {
    const std::string_view what = error.what();
    throw refuse(std::string(what.substr(what.find(' ') + 1, 200)));
  }
  if (!document.is_object() || !document["schema"].is_number_unsigned()) {
    throw refuse("it has no \"schema\"");
  }
  if (document["schema"] != kSchema) {
    throw Error(fmt::format("{} has schema {}, and this dvbench reads schema {}; use a newer one",
                            source, json_text(document["schema"]), kSchema));
  }
  return document;
}

}  // namespace dvbench::study
