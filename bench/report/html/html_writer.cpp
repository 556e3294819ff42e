#include "bench/report/html/html_writer.h"

#include <utility>

#include "bench/report/escape.h"
#include "bench/report/html/page_template.h"
#include "bench/report/html/sweep_digest.h"

namespace dvbench::report {
namespace {

// In a script element only "<" can begin markup, and JSON has it only inside strings.
void write_inside_script(std::ostream& out, const Json& value) {
  std::string text;
  for (const char letter : json_text(value)) {
    if (letter == '<') {
      text += "\\u003c";
    } else {
      text += letter;
    }
  }
  out << text;
}

}  // namespace

void write_html(std::ostream& out, Json result, Json replay) {
  Json data{{"command", command_text(result["command"].get<std::vector<std::string>>())}};
  if (result.contains("failures")) {
    data["sweep"] = sweep_digest(result);
    result.erase("failures");
  }
  data["result"] = std::move(result);
  data["replay"] = std::move(replay);

  constexpr std::string_view kDataMark = "{{data}}";
  const std::string_view page = page_template();
  const std::size_t mark = page.find(kDataMark);
  out << page.substr(0, mark);
  write_inside_script(out, data);
  out << page.substr(mark + kDataMark.size());
}

}  // namespace dvbench::report
