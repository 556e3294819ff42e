"""The cases in tests/cases, on every instruction set and on one and several threads."""
import subprocess
import unittest

from harness import CASES, DVBENCH, SANITIZED, ProgramTest, cases_in, figures


def supported_isas():
    for isa in ("avx512", "avx2", "sse4", "neon", "portable"):
        done = subprocess.run([DVBENCH, "--nodes", "2", "--isa", isa], capture_output=True)
        if b"lacks" not in done.stderr:
            yield isa


class KnownAnswers(ProgramTest):
    def check(self, names, *extra):
        for case in (case for name in names for case in cases_in(name)):
            with self.subTest(case=case["name"], extra=extra):
                self.assert_holds(self.result(*case["args"], *extra, cwd=CASES), case["expect"])

    def test_small_networks(self):
        names = ["cold.json", "failures.json", "sweeps.json", "harm.json"]
        self.check(names)
        if not SANITIZED:
            for threads, isa in enumerate(supported_isas(), 1):
                self.check(names, "--isa", isa, "--threads", threads)
            self.check(names, "--kernel", "lanes", "--narrow-tiles", "--verify")

    def test_each_kernel_is_named_and_gives_the_same_cold_start(self):
        job = ("--nodes", 40, "--topo", "ring")
        for kernel, words in (("bits", "one bit a destination"), ("lanes", "8-bit lanes"),
                              ("columns", "one destination at a time")):
            result = self.result(*job, "--kernel", kernel)
            self.assertEqual(result["execution"]["kernel"], kernel)
            self.assertEqual(figures(result), figures(self.result(*job)))
            self.assertIn(words, self.dvbench(*job, "--kernel", kernel).stdout)

    @unittest.skipIf(SANITIZED, "too slow under the sanitizers")
    def test_large_networks(self):
        for isa in supported_isas():
            self.check(["large.json"], "--isa", isa)

    def test_a_seed_gives_the_same_network_everywhere(self):
        sums = {family: self.result("--nodes", 60, "--topo", family, "--costs", "1:9", "--seed", 7)
                ["runs"][0]["phases"][0]["hop_sum"]
                for family in ("random", "tree", "scale-free", "waxman")}
        self.assertEqual(sums, {"random": 93298, "tree": 109710, "scale-free": 43748,
                                "waxman": 90929})
