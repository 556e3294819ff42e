#include <fmt/core.h>

#include <string>

#include "bench/manual/manual.h"
#include "generators/wording.h"

namespace dvbench::manual {
namespace {

constexpr std::string_view kCompletion = R"(# bash completion for dvbench

_dvbench() {{
  local word=$2 previous=$3 command={usual} words='' files='' lead=''
  [[ $COMP_CWORD -gt 1 && ${{COMP_WORDS[1]}} != -* ]] && command=${{COMP_WORDS[1]}}
  # Bash splits --option=value at the sign.
  [[ $previous == = ]] && previous=${{COMP_WORDS[COMP_CWORD - 2]}}
  [[ $word == = ]] && word=''
  case "$command $previous" in
{cases}  esac
  [[ $COMP_CWORD == 1 && $word != -* ]] && words='{commands}'
  [[ $COMP_CWORD == 1 && $word == -* ]] && words+=' --version'
  if [[ $files ]]; then
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen -f -- "$word")
  else
    # In a list, the last item is completed.
    [[ $word == *,* ]] && lead=${{word%,*}},
    mapfile -t COMPREPLY < <(compgen -P "$lead" -W "$words" -- "${{word##*,}}")
  fi
}}
complete -F _dvbench dvbench dvbench-mpi
)";

// What may follow each option that takes a value, and then what may stand anywhere else.
std::string cases_of(const DeclaredCommand& command) {
  std::string cases;
  std::vector<std::string> names{"--help"};
  bool takes_file = false;
  for (const cli::Option& option : command.options) {
    const bool is_file = option.value.find("FILE") != std::string::npos ||
                         option.value.find("DIR") != std::string::npos;
    if (option.is_positional()) {
      takes_file = takes_file || is_file;
      continue;
    }
    names.push_back(option.name);
    if (option.value.empty()) continue;
    cases += fmt::format("  '{} {}') {} ;;\n", command.info.name, option.name,
                         is_file ? "files=yes" : "words='" + joined(option.choices, " ") + "'");
  }
  return cases + fmt::format("  '{} '*) words='{}'{} ;;\n", command.info.name, joined(names, " "),
                             takes_file ? "; [[ $word == -* ]] || files=yes" : "");
}

}  // namespace

void write_bash_completion(std::ostream& out, const std::vector<DeclaredCommand>& commands) {
  std::string cases;
  std::vector<std::string> names;
  for (const DeclaredCommand& command : commands) {
    cases += cases_of(command);
    names.emplace_back(command.info.name);
  }
  out << fmt::format(kCompletion, fmt::arg("usual", names.front()), fmt::arg("cases", cases),
                     fmt::arg("commands", joined(names, " ")));
}

}  // namespace dvbench::manual
