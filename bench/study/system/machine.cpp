#include "bench/study/system/machine.h"

#include <fmt/core.h>
#include <malloc.h>
#include <sched.h>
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
#include <vector>

namespace dvbench::study {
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

// A process's cgroup for one controller, or an ancestor, whose limits bind too.
struct Cgroup {
  fs::path folder;
  bool version_2;
};

// Lines are `ID:CONTROLLERS:PATH`. Version 2 lists no controllers, and a path may hold colons.
std::vector<Cgroup> cgroups_for(std::string_view controller, const fs::path& root) {
  std::vector<Cgroup> cgroups;
  std::ifstream lines(root / "proc/self/cgroup");
  std::string id;
  std::string listed;
  for (std::string path; std::getline(lines, id, ':') && std::getline(lines, listed, ':') &&
                         std::getline(lines, path);) {
    const bool has_it =
        ("," + listed + ",").find(fmt::format(",{},", controller)) != std::string::npos;
    if (!listed.empty() && !has_it) continue;
    // Controllers that are mounted together go by their list, or by a link for each.
    fs::path mount = root / "sys/fs/cgroup" / listed;
    if (std::error_code ignored; has_it && !fs::exists(mount, ignored)) {
      mount.replace_filename(controller);
    }
    for (fs::path group = fs::path(path).relative_path();; group = group.parent_path()) {
      cgroups.push_back({mount / group, listed.empty()});
      if (group.empty()) break;
    }
  }
  return cgroups;
}

std::optional<std::uint64_t> free_memory_of(const Cgroup& cgroup) {
  const auto& [folder, version_2] = cgroup;
  const auto limit = number_in(folder / (version_2 ? "memory.max" : "memory.limit_in_bytes"));
  // Version 1 writes no limit as nearly 2^63.
  if (!limit || *limit > std::uint64_t{1} << 62) return std::nullopt;
  std::uint64_t used =
      number_in(folder / (version_2 ? "memory.current" : "memory.usage_in_bytes")).value_or(0);
  // The kernel's caches count as used, but give way.
  for (const std::string cache : {"inactive_file", "active_file", "slab_reclaimable"}) {
    const std::string key = version_2 ? cache : "total_" + cache;
    used -= std::min(used, number_in(folder / "memory.stat", key).value_or(0));
  }
  return *limit - std::min(*limit, used);
}

// A quota is so much processor time in each period. No limit is written `max`, or -1.
std::optional<std::uint64_t> cores_of(const Cgroup& cgroup) {
  const auto& [folder, version_2] = cgroup;
  const auto quota = number_in(folder / (version_2 ? "cpu.max" : "cpu.cfs_quota_us"));
  if (!quota) return std::nullopt;
  const auto period = version_2 ? number_in(folder / "cpu.max", std::to_string(*quota))
                                : number_in(folder / "cpu.cfs_period_us");
  if (!period || *period == 0) return std::nullopt;
  return (*quota + *period - 1) / *period;
}

void trim_heap() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

}  // namespace

Machine this_machine() {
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
  for (const Cgroup& cgroup : cgroups_for("memory", root)) {
    room = std::min(room, free_memory_of(cgroup).value_or(room));
  }
  rlimit address_space{};
  getrlimit(RLIMIT_AS, &address_space);
  return std::min<std::uint64_t>(room, address_space.rlim_cur);
}

unsigned usable_cores(const fs::path& root) {
  cpu_set_t allowed;
  std::uint64_t cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                            ? static_cast<unsigned>(CPU_COUNT(&allowed))
                            : std::thread::hardware_concurrency();
  for (const Cgroup& cgroup : cgroups_for("cpu", root)) {
    cores = std::min(cores, cores_of(cgroup).value_or(cores));
  }
  return std::max(1U, static_cast<unsigned>(cores));
}

std::uint64_t resident_memory() {
  const auto resident = [] { return number_in("/proc/self/status", "VmRSS").value_or(0) * 1024; };
  // A small heap is about to be used again, and would have to be faulted back in.
  constexpr std::uint64_t kWorthTrimming = 16'000'000;
  if (const std::uint64_t bytes = resident(); bytes < kWorthTrimming) return bytes;
  trim_heap();
  return resident();
}

std::uint64_t peak_memory() {
  // The figure of getrusage can be that of the process that started this one.
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return number_in("/proc/self/status", "VmHWM")
             .value_or(static_cast<std::uint64_t>(usage.ru_maxrss)) *
         1024;
}

void reset_peak_memory() {
  trim_heap();
  constexpr char kResetPeak = '5';  // see clear_refs in proc(5)
  std::ofstream("/proc/self/clear_refs") << kResetPeak;
}

double processor_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

}  // namespace dvbench::study
