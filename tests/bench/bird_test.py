"""A dvbench router and BIRD 2, in two network namespaces that the test makes and joins by veth."""
import os
import re
import shutil
import subprocess

from harness import DVBENCH
from routers import RouterTest

OURS, BEHIND_OURS, BIRDS = "192.0.2.1", "192.0.2.9", "192.0.2.2"
PATH = os.environ.get("PATH", "") + ":/usr/sbin:/sbin"
BIRD_CONFIG = f"""
router id {BIRDS};
protocol device {{ }}
protocol static nearby {{ ipv4; route 203.0.113.0/24 blackhole; }}
protocol static distant {{ ipv4; route 198.51.100.7/32 blackhole {{ rip_metric = 5; }}; }}
protocol rip {{
  ipv4 {{ import all; export all; }};
  interface "veth1" {{ update time 1; timeout time 4; garbage time 4; }};
}}
"""


class Bird(RouterTest):
    def setUp(self):
        super().setUp()
        self.tools = {name: shutil.which(name, path=PATH)
                      for name in ("bird", "birdc", "ip", "nsenter", "unshare")}
        missing = [name for name, path in self.tools.items() if not path]
        if missing:
            self.skipTest(f"not installed: {', '.join(missing)}")
        trial = subprocess.run(
            [self.tools["unshare"], "--net", self.tools["ip"], "link", "add", "type", "veth"],
            capture_output=True, text=True)
        if trial.returncode != 0:
            self.skipTest(f"cannot make a network namespace with veth: {trial.stderr.strip()}")

    def namespace(self):
        """It has no name, so it goes with its last process."""
        holder = self.start("--net", "sleep", 600, launcher=(self.tools["unshare"],))
        own = os.readlink("/proc/self/ns/net")
        self.wait_until(lambda: os.readlink(f"/proc/{holder.pid}/ns/net") != own)
        return holder.pid

    def inside(self, namespace, program):
        return self.tools["nsenter"], "--target", namespace, "--net", program

    def ip(self, namespace, *commands):
        for command in commands:
            self.dvbench(*command.split(), launcher=self.inside(namespace, self.tools["ip"]))

    def birdc(self, *command):
        return subprocess.run([self.tools["birdc"], "-s", "bird.ctl", *command], cwd=self.folder,
                              capture_output=True, text=True, timeout=60).stdout

    def bird_metrics(self):
        routes = re.findall(r"^(\S+)/32 +unicast \[rip1 .*\(120/(\d+)\)",
                            self.birdc("show", "route"), re.MULTILINE)
        return {address: int(metric) for address, metric in routes}

    def start_ours(self, namespace, address, neighbours):
        file = self.write(f"{address}.txt", "".join(f"{other} yes\n" for other in neighbours))
        return self.start_router(address, "--neighbours", file, "--address", address, "--port", 520,
                                 "--period", "500ms", "--timeout", 4,
                                 launcher=self.inside(namespace, DVBENCH))

    def test_each_learns_the_others_routes_and_withdraws_them_after_a_failure(self):
        ours, birds = self.namespace(), self.namespace()
        self.ip(ours, f"link add veth0 type veth peer name veth1 netns {birds}",
                f"address add {OURS}/30 dev veth0", f"address add {BEHIND_OURS}/32 dev lo",
                "link set lo up", "link set veth0 up")
        self.ip(birds, f"address add {BIRDS}/30 dev veth1", "link set veth1 up")
        self.start("-f", "-c", self.write("bird.conf", BIRD_CONFIG), "-s", "bird.ctl",
                   launcher=self.inside(birds, self.tools["bird"]))
        self.start_ours(ours, OURS, [BIRDS, BEHIND_OURS])
        self.start_ours(ours, BEHIND_OURS, [OURS])

        self.wait_for_costs(OURS, {BEHIND_OURS: 1, "203.0.113.0/24": 1, "198.51.100.7": 5})
        self.wait_for_costs(BEHIND_OURS, {OURS: 1, "203.0.113.0/24": 2, "198.51.100.7": 6})
        # BIRD shows RIP's metrics, which are one above costs.
        self.wait_until(lambda: self.bird_metrics() == {OURS: 2, BEHIND_OURS: 3})

        self.birdc("disable", "distant")
        self.wait_for_costs(OURS, {BEHIND_OURS: 1, "203.0.113.0/24": 1, "198.51.100.7": None})

        self.ip(ours, "link set veth0 down")
        self.wait_for_costs(BEHIND_OURS, {OURS: 1, "203.0.113.0/24": None, "198.51.100.7": None})
        self.wait_until(lambda: "203.0.113.0/24" in self.birdc("show", "route")
                        and not self.bird_metrics())
        self.assertEqual(self.events(OURS, "ignored"), [])
