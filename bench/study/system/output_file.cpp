#include "bench/study/system/output_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <utility>

#include "bench/study/system/temporary_file.h"
#include "engine/error.h"

namespace dvbench::study {
namespace {

// Follows links to a file that may not exist yet.
std::string resolved(std::filesystem::path path) {
  std::error_code ignored;
  for (int hops = 0; hops < 40 && std::filesystem::is_symlink(path, ignored); ++hops) {
    path = path.parent_path() / std::filesystem::read_symlink(path, ignored);
  }
  const auto canonical =
      std::filesystem::weakly_canonical(std::filesystem::absolute(path), ignored);
  return canonical.empty() ? path : canonical;
}

bool is_special(const std::string& path) {
  std::error_code ignored;
  // These may lead to an ordinary file that the shell has opened, which must not be replaced.
  const bool descriptor = path.starts_with("/dev/std") || path.starts_with("/dev/fd/");
  return path == "-" || descriptor || std::filesystem::is_other(path, ignored);
}

bool reach_disk(const std::string& path, int flags) {
  const int descriptor = open(path.c_str(), flags);
  if (descriptor < 0) return false;
  const bool synced = fsync(descriptor) == 0;
  return close(descriptor) == 0 && synced;
}

}  // namespace

OutputFile::OutputFile(std::string path, std::string option)
    : path_(std::move(path)), option_(std::move(option)) {
  if (is_standard_output()) return;
  if (path_.empty()) throw Error(option_ + " needs the name of a file");
  std::error_code ignored;
  if (path_.ends_with('/') || std::filesystem::is_directory(path_, ignored)) {
    errno = EISDIR;
    refuse();
  }
  if (access(path_.c_str(), W_OK) != 0 && errno != ENOENT) refuse();
  if (is_special(path_)) return;
  target_ = resolved(path_);
  // Removed again, so that a process killed during the work leaves nothing behind.
  if (!TemporaryFile(folder()).exists()) refuse();
}

void OutputFile::refuse() const {
  const std::string cause = errno == ENOENT ? "its folder does not exist" : std::strerror(errno);
  if (is_standard_output()) throw Error("cannot write to standard output: " + cause);
  throw Error(fmt::format("cannot write {}: {}; give {} another path", path_, cause, option_));
}

std::filesystem::path OutputFile::folder() const {
  return is_stream() ? std::filesystem::temp_directory_path()
                     : std::filesystem::path(target_).parent_path();
}

void OutputFile::replace(const std::function<void(std::ostream&)>& write) const {
  const auto fill = [&](std::ostream&& out) {
    if (out) write(out);
    if (!out.flush()) refuse();
  };
  if (is_standard_output()) return fill(std::ostream(std::cout.rdbuf()));
  if (is_stream()) return fill(std::ofstream(path_, std::ios::binary | std::ios::app));
  const TemporaryFile temporary(folder());
  if (!temporary.exists()) refuse();
  const char* const path = temporary.path().c_str();
  // Some file systems have no permissions, and that is no reason to lose the result.
  struct stat replaced {};
  if (stat(target_.c_str(), &replaced) == 0) chmod(path, (replaced.st_mode & 0777) | S_IWUSR);
  fill(std::ofstream(path, std::ios::binary));
  if (!reach_disk(path, O_WRONLY) || rename(path, target_.c_str()) != 0) refuse();
  // The new name outlasts a power cut only once its folder is on the disk, where that is possible.
  reach_disk(folder(), O_RDONLY | O_DIRECTORY);
}

void FileRoles::add(Role role) {
  if (role.path.empty() || (role.path != "-" && is_special(role.path))) return;
  for (const Role& other : roles_) {
    if (role.path == "-" || other.path == "-") {
      if (role.path != other.path || role.written != other.written) continue;
      throw Error(fmt::format("{} and {} cannot both use standard {}; give one a file",
                              other.option, role.option, role.written ? "output" : "input"));
    }
    if ((role.written || other.written) && resolved(role.path) == resolved(other.path)) {
      throw Error(fmt::format("{} and {} are both {}, and one would be lost; choose another name",
                              other.option, role.option, role.path));
    }
  }
  roles_.push_back(std::move(role));
}

}  // namespace dvbench::study
