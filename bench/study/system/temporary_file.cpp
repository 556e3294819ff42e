#include "bench/study/system/temporary_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>

namespace dvbench::study {
namespace {

std::array<std::atomic<const char*>, 16> temporary_paths{};

void replace_slot(const char* from, const char* to) {
  for (auto& slot : temporary_paths) {
    const char* expected = from;
    if (slot.compare_exchange_strong(expected, to)) return;
  }
}

}  // namespace

// Unlike mkstemp, this gives the permissions that any new file would get.
TemporaryFile::TemporaryFile(const std::filesystem::path& folder) {
  static std::atomic<unsigned> made = 0;
  do {
    std::string path = folder / fmt::format(".dvbench-{}-{}", getpid(), made++);
    const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0) continue;
    close(descriptor);
    path_ = std::move(path);
    replace_slot(nullptr, path_.c_str());
  } while (!exists() && errno == EEXIST);
}

TemporaryFile::~TemporaryFile() {
  if (!exists()) return;
  unlink(path_.c_str());
  replace_slot(path_.c_str(), nullptr);
}

void remove_temporary_files() {
  for (const auto& slot : temporary_paths) {
    if (const char* const path = slot.load()) unlink(path);
  }
}

}  // namespace dvbench::study
