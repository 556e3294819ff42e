#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "bench/manual/manual.h"
#include "bench/study/spec/values.h"
#include "generators/wording.h"

namespace dvbench::manual {
namespace {

constexpr std::string_view kOpening = ".TH DVBENCH 1 \"\" \"dvbench " DVBENCH_VERSION R"("
.nr HY 0
.nh
.ad l
.SH NAME
dvbench \- measure distance-vector routing at scale
.SH SYNOPSIS
.B dvbench
.RI [ COMMAND "] [" OPTIONS ]
.SH DESCRIPTION
dvbench simulates distance-vector routing on a generated network or on one from a file,
in synchronous rounds or as RIP with timers and loss.
It reports how routing converges under each policy, also after links and routers fail.
Results go to standard output; progress, notes and errors go to standard error.
)";

constexpr std::string_view kClosing = R"(.SH ENVIRONMENT
.TP
.B NO_COLOR
Turns colour off.
.SH SEE ALSO
.B DistanceVector
and
.B PoisonedReverse
read a course script on standard input and print its tables.
.B dvbench\-mpi
shares a run between MPI ranks, where it is installed.
The full manual is in
.I share/doc/dvbench
under the installation's prefix.
)";

// Plain roff would typeset hyphens and quotes, which could then not be pasted into a shell.
std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char letter : text) {
    if (letter == '\\') {
      escaped += "\\e";
    } else if (letter == '-') {
      escaped += "\\-";
    } else if (letter == '\'') {
      escaped += "\\(aq";
    } else {
      escaped += letter;
    }
  }
  return escaped;
}

std::string entry_of(const cli::Option& option) {
  return fmt::format(".TP\n\\fB{}\\fR{}\\fI{}\\fR\n{}\n",
                     roff(option.is_positional() ? "" : option.name),
                     option.is_positional() || option.value.empty() ? "" : " ", roff(option.value),
                     roff(option.description()));
}

// An option that means the same as under the default command is only named.
void write_command(std::ostream& out, const DeclaredCommand& command,
                   const DeclaredCommand& usual) {
  out << ".SH " << roff(fmt::format("dvbench {}", command.info.name)) << '\n'
      << roff(command.info.summary) << (&command == &usual ? " This is the default command." : "")
      << "\n.PP\n.RS 4\n.EX\n";
  for (const std::string& example : study::split(command.info.examples, '\n')) {
    out << roff(example) << '\n';
  }
  out << ".EE\n.RE\n";
  std::vector<std::string> shared;
  std::string group;
  for (const cli::Option& option : command.options) {
    const auto is_same = [&](const cli::Option& other) {
      return entry_of(other) == entry_of(option);
    };
    if (&command != &usual && std::ranges::any_of(usual.options, is_same)) {
      shared.push_back(fmt::format("\\%\\fB{}\\fR", roff(option.name)));
      continue;
    }
    if (option.group != group) out << ".SS " << roff(option.group) << '\n';
    group = option.group;
    out << entry_of(option);
  }
  if (shared.empty()) return;
  out << ".SS As for " << usual.info.name << '\n' << joined(shared, ",\n") << '\n';
}

}  // namespace

void write_man_page(std::ostream& out, const std::vector<DeclaredCommand>& commands) {
  out << kOpening;
  for (const DeclaredCommand& command : commands) {
    out << ".TP 12\n.B " << command.info.name << '\n' << roff(command.info.summary) << '\n';
  }
  for (const DeclaredCommand& command : commands) write_command(out, command, commands.front());
  out << ".SH EXIT STATUS\n" << cli::kExitStatusText << '\n' << kClosing;
}

}  // namespace dvbench::manual
