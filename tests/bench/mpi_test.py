"""dvbench-mpi, with its ranks on this machine and talking through shared memory."""
import os
import signal
import unittest

from harness import BUILD, CASES, SANITIZED, ProgramTest, cases_in, figures


def mpirun(ranks, binding="none", program="dvbench-mpi"):
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    # Open MPI does not free all that it allocates.
    return ["mpirun", *as_root, "--oversubscribe", "--mca", "btl", "self,vader",
            "--mca", "pml", "ob1", "--mca", "oob_tcp_if_include", "lo",
            "--mca", "odls_base_sigkill_timeout", "0", "-x", "ASAN_OPTIONS=detect_leaks=0",
            "--bind-to", binding, "-n", ranks, BUILD / program]


@unittest.skipUnless((BUILD / "dvbench-mpi").exists(), "MPI was not found")
class Ranks(ProgramTest):
    def check_same(self, ranks, *arguments):
        shared = self.result(*arguments, launcher=mpirun(ranks), cwd=CASES)
        self.assertEqual(shared["execution"]["ranks"], ranks)
        self.assertEqual(figures(shared), figures(self.result(*arguments, cwd=CASES)))

    def test_ranks_give_the_figures_of_the_plain_run(self):
        for case in cases_in("failures.json")[::7 if SANITIZED else 1]:
            for ranks in (1, 2, 3):
                with self.subTest(case=case["name"], ranks=ranks):
                    self.check_same(ranks, *case["args"])

    def test_ranks_give_the_known_harm(self):
        for case in cases_in("harm.json")[-1 if SANITIZED else 0:]:
            self.assert_holds(self.result(*case["args"], launcher=mpirun(2), cwd=CASES),
                              case["expect"], case["name"])

    def test_comparisons_and_sweeps_of_many_tiles(self):
        self.check_same(3, "compare", "--nodes", 1100, "--topo", "random", "--destinations", 1050)
        self.check_same(2, "sweep", "--each", "router", "--nodes", 150, "--sample", 9,
                        "--costs", "1:4")
        self.check_same(2, "sweep", "--each", "pair", "--nodes", 150, "--sample", 9, "--costs",
                        "1:4", "--policy", "loop-free", "--event", "set-cost 0 99 3")

    def test_ranks_save_and_resume_checkpoints(self):
        job = ("compare", "--nodes", 1500 if SANITIZED else 6000, "--costs", "1:3",
               "--narrow-tiles")
        slowly = [*job, "--threads", 1]
        self.assertEqual(self.interrupt(slowly, signal.SIGKILL), -9)
        # mpirun passes the signal on to the ranks, and gives its own status.
        self.assertNotEqual(self.interrupt(slowly, signal.SIGTERM, launcher=mpirun(2)), 0)
        self.assertEqual(self.interrupt(slowly, signal.SIGTERM), 130)
        self.assertEqual(figures(self.finish(*job, launcher=mpirun(3))), figures(self.result(*job)))

    def test_ranks_do_not_rely_on_buffered_sends(self):
        job = ("compare", "--nodes", 500 if SANITIZED else 2500, "--topo", "random", "--costs",
               "1:3", "--narrow-tiles", "--threads", 2)
        shared = self.result(*job, launcher=mpirun(3, program="tests/synchronous-mpi"))
        self.assertEqual(figures(shared), figures(self.result(*job)))

    def test_a_rank_that_is_bound_to_less_than_its_share_is_noted(self):
        if len(os.sched_getaffinity(0)) < 2:
            self.skipTest("one core is every rank's share")
        self.assertIn("--bind-to none",
                      self.dvbench("--nodes", 9, launcher=mpirun(1, "hwthread")).stderr)
        self.assertEqual(self.dvbench("--nodes", 9, launcher=mpirun(1)).stderr, "")

    def test_many_seeds_are_refused(self):
        done = self.dvbench("--nodes", 9, "--seeds", "1:2", launcher=mpirun(2), status=1)
        self.assertIn("--seeds are not shared between ranks", done.stderr)

    def test_an_error_ends_the_job_with_one_message(self):
        for arguments in (["--input", "absent"], ["--nodes", 9, "--costs", 2000000000]):
            done = self.dvbench(*arguments, launcher=mpirun(3), status=1)
            self.assertEqual(done.stderr.count("dvbench: "), 1, done.stderr)
