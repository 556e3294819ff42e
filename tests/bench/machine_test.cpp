#include "bench/study/system/machine.h"

#include <gmock/gmock.h>
#include <unistd.h>

#include <fstream>

namespace dvbench::study {
namespace {

// A folder that stands for /, on a machine with 4,000 kB available.
class Container : public testing::Test {
 protected:
  Container() { put("proc/meminfo", "MemTotal: 9000 kB\nMemAvailable:    4000 kB\n"); }
  ~Container() override { std::filesystem::remove_all(root); }

  void put(const std::string& name, const char* text) const {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
  }

  const std::filesystem::path root = testing::TempDir() + "dvbench-" + std::to_string(getpid());
};

TEST_F(Container, FreeMemoryIsTheLeastThatTheMachineAndItsCgroupsHave) {
  put("proc/self/cgroup", "0::/jobs/ours\n");
  put("sys/fs/cgroup/jobs/ours/memory.max", "max\n");
  EXPECT_EQ(free_memory(root), 4000U * 1024);

  put("sys/fs/cgroup/jobs/memory.max", "1000000\n");
  put("sys/fs/cgroup/jobs/memory.current", "700000\n");
  EXPECT_EQ(free_memory(root), 300'000U);

  put("proc/self/cgroup", "4:memory:/\n");
  put("sys/fs/cgroup/memory/memory.limit_in_bytes", "200000\n");
  EXPECT_EQ(free_memory(root), 200'000U);
}

TEST_F(Container, APathMayHoldColons) {
  put("proc/self/cgroup", "0::/pods.slice:cri-containerd:1f\n");
  put("sys/fs/cgroup/pods.slice:cri-containerd:1f/memory.max", "1000\n");
  EXPECT_EQ(free_memory(root), 1000U);
}

TEST_F(Container, ControllersMayBeMountedTogether) {
  put("proc/self/cgroup", "5:name=memory:/other\n4:cpu,memory:/ours\n0::/\n");
  put("sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1\n");
  put("sys/fs/cgroup/memory/ours/memory.limit_in_bytes", "2000\n");
  EXPECT_EQ(free_memory(root), 2000U);
  put("sys/fs/cgroup/cpu,memory/ours/memory.limit_in_bytes", "1000\n");
  EXPECT_EQ(free_memory(root), 1000U);
}

TEST_F(Container, ThePageCacheIsFreeWhetherActiveOrNot) {
  put("proc/self/cgroup", "0::/\n");
  put("sys/fs/cgroup/memory.max", "1000\n");
  put("sys/fs/cgroup/memory.current", "1000\n");
  put("sys/fs/cgroup/memory.stat", "anon 100\ninactive_file 200\nactive_file 700\n");
  EXPECT_EQ(free_memory(root), 900U);

  put("proc/self/cgroup", "4:memory:/\n");
  put("sys/fs/cgroup/memory/memory.limit_in_bytes", "1000\n");
  put("sys/fs/cgroup/memory/memory.usage_in_bytes", "1000\n");
  put("sys/fs/cgroup/memory/memory.stat",
      "active_file 1\ntotal_inactive_file 100\ntotal_active_file 500\n");
  EXPECT_EQ(free_memory(root), 600U);
}

TEST_F(Container, ACpuQuotaLimitsTheCores) {
  const unsigned all = usable_cores(root);
  put("proc/self/cgroup", "0::/jobs/ours\n");
  put("sys/fs/cgroup/jobs/ours/cpu.max", "max 100000\n");
  EXPECT_EQ(usable_cores(root), all);
  put("sys/fs/cgroup/jobs/cpu.max", "150000 100000\n");
  EXPECT_EQ(usable_cores(root), std::min(all, 2U));
  put("sys/fs/cgroup/jobs/cpu.max", "10000 100000\n");
  EXPECT_EQ(usable_cores(root), 1U);

  put("proc/self/cgroup", "5:cpuset:/\n4:cpu,cpuacct:/\n");
  put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  EXPECT_EQ(usable_cores(root), all);
  put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "100000\n");
  EXPECT_EQ(usable_cores(root), 1U);
}

}  // namespace
}  // namespace dvbench::study
