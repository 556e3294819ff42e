#include "bench/cli/output_file.h"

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

#include "bench/cli/signals.h"
#include "bench/report/escape.h"
#include "engine/error.h"

namespace dvbench::cli {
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

bool is_terminal(const std::string& path) {
  if (path == "-") return isatty(STDOUT_FILENO) != 0;
  std::error_code ignored;
  if (!std::filesystem::is_character_file(path, ignored)) return false;
  const int descriptor = open(path.c_str(), O_WRONLY | O_NOCTTY);
  const bool terminal = isatty(descriptor) != 0;
  close(descriptor);
  return terminal;
}

// Escapes every control character but the tab and the line end.
class TerminalFilter final : public std::streambuf {
 public:
  explicit TerminalFilter(std::ostream& terminal) : terminal_(terminal) {}

  void pass_on() { terminal_ << report::terminal_text(std::exchange(pending_, {})); }

 private:
  int overflow(int letter) override {
    if (letter == '\n' || letter == '\t') {
      pass_on();
      terminal_ << static_cast<char>(letter);
    } else if (letter != traits_type::eof()) {
      pending_ += static_cast<char>(letter);
    }
    return 0;
  }

  std::ostream& terminal_;
  std::string pending_;
};

// The permissions of the file that is replaced, or those that a new one would get.
mode_t permissions_for(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) == 0) return status.st_mode & 0777;
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

bool reach_disk(const std::string& path) {
  const int descriptor = open(path.c_str(), O_WRONLY);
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
  const TemporaryPath trial(create_temporary());
}

void OutputFile::refuse() const {
  const std::string cause = errno == ENOENT ? "its folder does not exist" : std::strerror(errno);
  if (is_standard_output()) throw Error("cannot write to standard output: " + cause);
  throw Error(fmt::format("cannot write {}: {}; give {} another path", path_, cause, option_));
}

std::string OutputFile::create_temporary() const {
  std::string path = std::filesystem::path(target_).replace_filename(".dvbench-XXXXXX");
  const int descriptor = mkstemp(path.data());
  if (descriptor < 0) refuse();
  close(descriptor);
  return path;
}

void OutputFile::replace(const std::function<void(std::ostream&)>& write) const {
  const auto fill = [&](std::ostream&& out) {
    if (!trusted_ && is_terminal(path_)) {
      TerminalFilter filter(out);
      std::ostream filtered(&filter);
      write(filtered);
      filter.pass_on();
    } else if (out) {
      write(out);
    }
    if (!out.flush()) refuse();
  };
  if (is_standard_output()) return fill(std::ostream(std::cout.rdbuf()));
  if (is_stream()) return fill(std::ofstream(path_, std::ios::binary | std::ios::app));
  const TemporaryPath temporary(create_temporary());
  fill(std::ofstream(temporary.path(), std::ios::binary));
  // Some file systems have no permissions, and that is no reason to lose the result.
  chmod(temporary.path().c_str(), permissions_for(target_));
  if (!reach_disk(temporary.path()) || rename(temporary.path().c_str(), target_.c_str()) != 0)
    refuse();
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

}  // namespace dvbench::cli
