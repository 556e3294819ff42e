#include <fstream>
#include <iostream>

#include "bench/manual/manual.h"

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: write_manual MAN_PAGE BASH_COMPLETION\n";
    return 1;
  }
  std::vector<dvbench::manual::DeclaredCommand> commands;
  for (const dvbench::cli::CommandInfo& info : dvbench::cli::commands()) {
    dvbench::cli::Options options;
    info.make()->declare(options);
    commands.push_back({info, options.all()});
  }
  std::ofstream man_page(argv[1]);
  std::ofstream completion(argv[2]);
  write_man_page(man_page, commands);
  write_bash_completion(completion, commands);
  if (man_page.flush() && completion.flush()) return 0;
  std::cerr << "write_manual: cannot write " << argv[1] << " and " << argv[2] << '\n';
  return 1;
}
