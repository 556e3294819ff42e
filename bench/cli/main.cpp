#include "bench/cli/program.h"

int main(int argc, char** argv) { return dvbench::cli::run_program({argv + 1, argv + argc}); }
