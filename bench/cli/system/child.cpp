#include "bench/cli/system/child.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <utility>

#include "bench/cli/system/signals.h"
#include "engine/error.h"
#include "engine/stopwatch.h"

namespace dvbench::cli {
namespace {

class Pipe {
 public:
  Pipe() {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0) {
      throw Error(fmt::format("cannot make a pipe: {}", std::strerror(errno)));
    }
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    for (int& end : ends_) shut(end);
  }

  int reading_end() const { return ends_[0]; }
  int writing_end() const { return ends_[1]; }
  void close_writing_end() { shut(ends_[1]); }

  // Appends what has arrived, and closes the pipe at its end.
  void read_into(std::string& text) {
    std::array<char, 65536> block{};
    const ssize_t size = read(ends_[0], block.data(), block.size());
    if (size <= 0) return shut(ends_[0]);
    text.append(block.data(), static_cast<std::size_t>(size));
  }

 private:
  static void shut(int& end) {
    if (end >= 0) close(std::exchange(end, -1));
  }

  std::array<int, 2> ends_{-1, -1};
};

pid_t start_child(const Child& child, Pipe& output, Pipe& errors) {
  std::vector<std::string> words = child.arguments;
  words.insert(words.begin(), child.program);
  std::vector<char*> pointers(words.size() + 1, nullptr);
  for (std::size_t index = 0; index < words.size(); ++index) pointers[index] = words[index].data();

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, output.writing_end(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, errors.writing_end(), STDERR_FILENO);
  if (!child.folder.empty()) posix_spawn_file_actions_addchdir_np(&actions, child.folder.c_str());
  pid_t process = 0;
  const int fault =
      posix_spawnp(&process, pointers.front(), &actions, nullptr, pointers.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (fault != 0)
    throw Error(fmt::format("cannot run {}: {}", child.program, std::strerror(fault)));
  output.close_writing_end();
  errors.close_writing_end();
  return process;
}

}  // namespace

Child::Outcome Child::run() const {
  const GracefulStop graceful;
  const Stopwatch stopwatch;
  Pipe output;
  Pipe errors;
  const pid_t process = start_child(*this, output, errors);
  Outcome outcome;
  while (output.reading_end() >= 0 || errors.reading_end() >= 0) {
    if (process_control().stop) {
      kill(process, SIGKILL);
      break;
    }
    std::array<pollfd, 2> ends{
        {{output.reading_end(), POLLIN, 0}, {errors.reading_end(), POLLIN, 0}}};
    if (poll(ends.data(), ends.size(), 100) <= 0) continue;
    if (ends[0].revents != 0) output.read_into(outcome.output);
    if (ends[1].revents != 0) errors.read_into(outcome.errors);
  }
  int status = 0;
  waitpid(process, &status, 0);
  outcome.seconds = stopwatch.seconds();
  throw_if_stopped(&process_control());
  if (!WIFEXITED(status))
    throw Error(fmt::format("{} was ended by: {}", program, strsignal(WTERMSIG(status))));
  outcome.status = WEXITSTATUS(status);
  return outcome;
}

std::string own_program() { return std::filesystem::read_symlink("/proc/self/exe"); }

}  // namespace dvbench::cli
