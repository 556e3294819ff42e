// DistanceVector and PoisonedReverse. The build gives each its PROGRAM_NAME and PROGRAM_POLICY.

#include <exception>
#include <iostream>
#include <string_view>

#include "bench/course/course.h"

int main(int argc, char** argv) {
  if (argc > 1) {
    const std::string_view argument = argv[1];
    const bool asked = argument == "--help" || argument == "-h";
    (asked ? std::cout : std::cerr)
        << "usage: " PROGRAM_NAME
           " < SCRIPT\n\n"
           "Prints each round's distance tables, and then the routes. A script has the routers'\n"
           "names, one a line; a blank line; links \"A B cost\"; a blank line; and then sections\n"
           "of changed links, each closed by a blank line. A cost of -1 removes a link.\n"
           "The forms with START or DISTANCEVECTOR, UPDATE and END are read too.\n";
    return asked ? 0 : 1;
  }
  std::ios::sync_with_stdio(false);
  try {
    dvbench::course::run_script(std::cin, std::cout, dvbench::Policy::PROGRAM_POLICY);
  } catch (const std::exception& error) {
    std::cerr << PROGRAM_NAME ": " << error.what() << '\n';
    return 1;
  }
  return 0;
}
