#include "bench/cli/machine.h"

#include <fmt/core.h>
#include <malloc.h>
#include <sys/resource.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <ctime>
#include <fstream>
#include <optional>
#include <string>
#include <thread>

#include "bench/cli/values.h"

namespace dvbench::cli {
namespace {

namespace fs = std::filesystem;

// What follows `key` on the first line that starts with it.
std::string value_in(const fs::path& file, std::string_view key) {
  std::ifstream in(file);
  for (std::string line; std::getline(in, line);) {
    if (!line.starts_with(key)) continue;
    return line.substr(std::min(line.find_first_not_of(": \t", key.size()), line.size()));
  }
  return {};
}

std::optional<std::uint64_t> number_in(const fs::path& file, std::string_view key = "") {
  const std::string text = value_in(file, key);
  std::uint64_t number = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), number).ec != std::errc()) return {};
  return number;
}

struct CgroupFiles {
  const char* mount;
  const char* limit;
  const char* usage;
  const char* reclaimable;  // page cache, which counts as used but gives way
};

constexpr CgroupFiles kCgroupV1{"sys/fs/cgroup/memory", "memory.limit_in_bytes",
                                "memory.usage_in_bytes", "total_inactive_file"};
constexpr CgroupFiles kCgroupV2{"sys/fs/cgroup", "memory.max", "memory.current", "inactive_file"};

// A limit on any ancestor binds too.
std::uint64_t cgroup_room(const fs::path& root, const CgroupFiles& files, fs::path group) {
  std::uint64_t room = ~std::uint64_t{0};
  for (;; group = group.parent_path()) {
    const fs::path folder = root / files.mount / group;
    if (const auto limit = number_in(folder / files.limit)) {
      std::uint64_t used = number_in(folder / files.usage).value_or(0);
      used -= std::min(used, number_in(folder / "memory.stat", files.reclaimable).value_or(0));
      room = std::min(room, *limit - std::min(*limit, used));
    }
    if (group.empty()) return room;
  }
}

}  // namespace

report::Machine this_machine() {
  utsname system{};
  uname(&system);
  return {value_in("/proc/cpuinfo", "model name"), std::thread::hardware_concurrency(),
          fmt::format("{} {}", system.sysname, system.machine)};
}

std::uint64_t free_memory(const fs::path& root) {
  const auto installed =
      static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  std::uint64_t room =
      number_in(root / "proc/meminfo", "MemAvailable").value_or(installed / 1024) * 1024;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::vector<std::string> fields = split(line, ':');
    if (fields.size() != 3 || !(fields[1].empty() || fields[1] == "memory")) continue;
    room = std::min(room, cgroup_room(root, fields[1].empty() ? kCgroupV2 : kCgroupV1,
                                      fs::path(fields[2]).relative_path()));
  }
  rlimit address_space{};
  getrlimit(RLIMIT_AS, &address_space);
  return std::min<std::uint64_t>(room, address_space.rlim_cur);
}

std::uint64_t resident_memory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
  return number_in("/proc/self/status", "VmRSS").value_or(0) * 1024;
}

std::uint64_t peak_memory() {
  // The figure of getrusage can be that of the process that started this one.
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return number_in("/proc/self/status", "VmHWM")
             .value_or(static_cast<std::uint64_t>(usage.ru_maxrss)) *
         1024;
}

double processor_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

}  // namespace dvbench::cli
