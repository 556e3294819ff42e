#include "bench/cli/machine.h"

#include <gmock/gmock.h>
#include <unistd.h>

#include <fstream>

namespace dvbench::cli {
namespace {

TEST(FreeMemory, IsTheLeastThatTheMachineAndItsCgroupsHave) {
  const std::filesystem::path root = testing::TempDir() + "dvbench-" + std::to_string(getpid());
  const auto put = [&](const char* name, const char* text) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
  };
  put("proc/meminfo", "MemTotal: 9000 kB\nMemAvailable:    4000 kB\n");
  put("proc/self/cgroup", "0::/jobs/ours\n");
  put("sys/fs/cgroup/jobs/ours/memory.max", "max\n");
  EXPECT_EQ(free_memory(root), 4000U * 1024);

  put("sys/fs/cgroup/jobs/memory.max", "1000000\n");
  put("sys/fs/cgroup/jobs/memory.current", "700000\n");
  put("sys/fs/cgroup/jobs/memory.stat", "anon 500000\ninactive_file 200000\n");
  EXPECT_EQ(free_memory(root), 500'000U);

  put("proc/self/cgroup", "4:memory:/\n");
  put("sys/fs/cgroup/memory/memory.limit_in_bytes", "300000\n");
  EXPECT_EQ(free_memory(root), 300'000U);
  std::filesystem::remove_all(root);
}

}  // namespace
}  // namespace dvbench::cli
