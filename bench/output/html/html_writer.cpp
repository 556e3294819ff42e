#include "bench/output/html/html_writer.h"

#include <utility>

#include "bench/output/escape.h"
#include "bench/output/formats.h"
#include "bench/output/html/page_template.h"
#include "bench/output/html/replay.h"
#include "bench/output/html/sweep_digest.h"
#include "bench/output/json_writer.h"

namespace dvbench::output {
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

void write_page(std::ostream& out, Json result, Json digest,
                const std::optional<study::Replay>& replay) {
  Json data{{"command", command_text(result["command"].get<std::vector<std::string>>())}};
  if (!digest.is_null()) data["sweep"] = std::move(digest);
  data["replay"] = replay ? replay_json(*replay) : Json();
  data["result"] = std::move(result);

  constexpr std::string_view kDataMark = "{{data}}";
  const std::string_view page = page_template();
  const std::size_t mark = page.find(kDataMark);
  out << page.substr(0, mark);
  write_inside_script(out, data);
  out << page.substr(mark + kDataMark.size());
}

}  // namespace

void write_html(std::ostream& out, const Result& result, const Style& /*style*/) {
  Json summary = summary_json(result);
  Json digest = result.sweep ? sweep_digest(result, summary) : Json();
  write_page(out, std::move(summary), std::move(digest), result.replay);
}

void write_saved_html(std::ostream& out, Json result, const std::optional<study::Replay>& replay) {
  Json digest = result.contains("failures") ? saved_sweep_digest(result) : Json();
  result.erase("failures");
  result.erase("rows");
  write_page(out, std::move(result), std::move(digest), replay);
}

}  // namespace dvbench::output
