#include "bench/study/system/output_file.h"

#include <gmock/gmock.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <filesystem>
#include <vector>

namespace {

std::vector<std::filesystem::path> synced_paths;

}  // namespace

// Takes the place of the C library's in this program.
extern "C" int fsync(int fd) {
  synced_paths.push_back(std::filesystem::read_symlink("/proc/self/fd/" + std::to_string(fd)));
  return static_cast<int>(syscall(SYS_fsync, fd));
}

namespace dvbench::study {
namespace {

TEST(OutputFile, SyncsTheNewFileAndThenItsFolder) {
  const auto folder = std::filesystem::canonical(testing::TempDir());
  const auto path = folder / ("dvbench-synced-" + std::to_string(getpid()));
  synced_paths.clear();
  OutputFile(path, "out").replace([](std::ostream& out) { out << "kept"; });
  EXPECT_TRUE(std::filesystem::remove(path));
  ASSERT_EQ(synced_paths.size(), 2U);
  EXPECT_EQ(synced_paths[0].parent_path(), folder);
  EXPECT_EQ(synced_paths[1], folder);
}

}  // namespace
}  // namespace dvbench::study
