"""--checkpoint, through interruptions and damage."""
import signal

from harness import SANITIZED, ProgramTest, figures


class Checkpoint(ProgramTest):
    def check_resumes(self, *job):
        for ending, status in ((signal.SIGKILL, -9), (signal.SIGTERM, 130), (signal.SIGINT, 130)):
            self.assertEqual(self.interrupt([*job, "--threads", 1], ending), status)
        resumed = self.finish(*job)
        unbroken = self.result(*job)
        self.assertEqual(figures(resumed), figures(unbroken))
        self.assertEqual(resumed["execution"]["relaxations"], unbroken["execution"]["relaxations"])

    def test_a_comparison_resumes_to_the_unbroken_result(self):
        self.check_resumes("compare", "--nodes", 1500 if SANITIZED else 6000, "--costs", "1:3",
                           "--narrow-tiles", "--policy", "all,loop-free")

    def test_a_sweep_resumes_to_the_unbroken_result(self):
        self.check_resumes("sweep", "--each", "link", "--nodes", 500 if SANITIZED else 1500,
                           "--narrow-tiles", "--kernel", "lanes", "--event", "fail-link 0 1")

    def test_one_that_is_damaged_or_foreign_is_refused_and_left(self):
        job = ["--nodes", 100, "--checkpoint", "progress"]
        self.dvbench(*job)
        good = self.progress()
        flipped = good[:-9] + bytes([good[-9] ^ 1]) + good[-8:]
        for content, extra, phrase in [
            (good, ["--ties", "keep"], "other settings"),
            (good, ["--costs", 2], "other settings"),
            (flipped, [], "damaged"),
            (good[:-1], [], "damaged"),
            (b"", [], "no checkpoint"),
            (good.replace(b"checkpoint 2", b"checkpoint 3"), [], 'version "3"'),
        ]:
            (self.folder / "progress").write_bytes(content)
            self.assert_refused(job + extra, phrase)
            self.assertEqual(self.progress(), content)
