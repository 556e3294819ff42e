#include "bench/output/gate_writer.h"

#include <fmt/core.h>

#include <algorithm>

#include "bench/output/escape.h"
#include "bench/output/study_types.h"
#include "generators/wording.h"

namespace dvbench::output {
namespace {

using study::Check;
using study::Finding;

// With every figure of a sweep changed, the first few say enough. Work and time come last.
Rows finding_rows(const Check& check) {
  constexpr std::size_t kMostRows = 30;
  constexpr std::size_t kLastRows = 2;
  const std::size_t count = check.findings.size();
  Rows rows{{"what", "baseline", "now", "verdict"}};
  for (std::size_t index = 0; index < count; ++index) {
    const Finding& finding = check.findings[index];
    if (index < kMostRows || index + kLastRows >= count) {
      rows.push_back({finding.what, finding.before, finding.now,
                      (finding.failed ? "FAIL: " : "") + finding.verdict});
    } else if (index == kMostRows) {
      rows.push_back({grouped(count - kMostRows - kLastRows) + " more", "", "", ""});
    }
  }
  return rows;
}

std::string check_title(const Check& check) {
  return fmt::format("{}: {} ({} compared)", check.baseline, check.failed() ? "FAILED" : "passed",
                     counted(check.figures, "figure"));
}

}  // namespace

void write_checks_text(TextLayout& layout, const std::vector<Check>& checks) {
  for (const Check& check : checks) {
    if (&check != checks.data()) layout.gap();
    layout.paragraph(check_title(check));
    layout.paragraph(command_text(check.command), 2);
    if (!check.findings.empty()) layout.table(finding_rows(check), 4);
  }
}

void write_checks_markdown(std::ostream& out, const std::vector<Check>& checks) {
  for (const Check& check : checks) {
    out << fmt::format("### {}\n\n{}\n\n", markdown_text(check_title(check)),
                       markdown_text(command_text(check.command)));
    if (check.findings.empty()) continue;
    const Rows rows = finding_rows(check);
    for (const auto& row : rows) {
      for (const std::string& cell : row) out << "| " << markdown_text(cell) << ' ';
      out << (&row == rows.data() ? "|\n|---|--:|--:|---|\n" : "|\n");
    }
    out << '\n';
  }
}

void write_checks_json(std::ostream& out, const std::vector<Check>& checks) {
  Json json{{"schema", study::kSchema},
            {"passed", std::none_of(checks.begin(), checks.end(), std::mem_fn(&Check::failed))}};
  for (const Check& check : checks) {
    Json findings = Json::array();
    for (const auto& [what, before, now, verdict, failed] : check.findings) {
      findings.push_back({{"what", what},
                          {"baseline", before},
                          {"now", now},
                          {"verdict", verdict},
                          {"failed", failed}});
    }
    json["checks"].push_back({{"baseline", check.baseline},
                              {"command", check.command},
                              {"passed", !check.failed()},
                              {"figures", check.figures},
                              {"findings", findings}});
  }
  study::write_document(out, json);
}

}  // namespace dvbench::output
