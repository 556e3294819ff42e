#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace dvbench::study {

struct Machine {
  std::string processor;
  unsigned cores = 0;
  std::string system;
};

Machine this_machine();

// The bytes that this process can still take: the least of what the machine and each of its cgroups
// have free. `root` is where /proc and /sys are.
std::uint64_t free_memory(const std::filesystem::path& root = "/");

// The threads that this process can keep busy: the cores that it may run on, or its cgroups' CPU
// quota, rounded up, if that is less.
unsigned usable_cores(const std::filesystem::path& root = "/");

// What the process holds, once it has given back what it can.
std::uint64_t resident_memory();
std::uint64_t peak_memory();
// Makes peak_memory() count from now.
void reset_peak_memory();
double processor_seconds();

}  // namespace dvbench::study
