"""--checkpoint, through interruptions and damage."""
import shutil
import signal

from harness import CASES, SANITIZED, ProgramTest, figures

SAVING = ("--checkpoint", "progress", "--checkpoint-every", "1ms")


class Checkpoint(ProgramTest):
    def saved(self):
        path = self.folder / "progress"
        return path.read_bytes() if path.exists() else b""

    def check_resumes(self, *job):
        for ending, status in ((signal.SIGKILL, -9), (signal.SIGTERM, 130), (signal.SIGINT, 130)):
            before = self.saved()
            process = self.start(*job, "--threads", 1, *SAVING)
            self.wait_until(lambda: self.saved() != before or process.poll() is not None)
            process.send_signal(ending)
            # On a busy machine the job may be over before the signal comes.
            self.assertIn(process.wait(), (status, 0))
        resumed = self.result(*job, *SAVING[:2])
        unbroken = self.result(*job)
        self.assertTrue(resumed["execution"]["resumed"])
        self.assertEqual(figures(resumed), figures(unbroken))
        self.assertEqual(resumed["execution"]["relaxations"], unbroken["execution"]["relaxations"])

    def test_a_comparison_resumes_to_the_unbroken_result(self):
        self.check_resumes("compare", "--nodes", 600 if SANITIZED else 6000, "--costs", "1:3")

    def test_a_sweep_resumes_to_the_unbroken_result(self):
        self.check_resumes("sweep", "--each", "link", "--nodes", 300 if SANITIZED else 1500)

    def test_one_that_is_damaged_or_foreign_is_refused_and_left(self):
        job = ["--nodes", 100, "--checkpoint", "progress"]
        self.dvbench(*job)
        good = self.saved()
        flipped = good[:-9] + bytes([good[-9] ^ 1]) + good[-8:]
        for content, extra, phrase in [
            (good, ["--ties", "keep"], "other settings"),
            (good, ["--costs", 2], "other settings"),
            (flipped, [], "damaged"),
            (good[:-1], [], "damaged"),
            (b"", [], "no checkpoint"),
            (good.replace(b"checkpoint 1", b"checkpoint 2"), [], "version 2"),
        ]:
            (self.folder / "progress").write_bytes(content)
            self.assert_refused(job + extra, phrase)
            self.assertEqual(self.saved(), content)

    def test_format_version_1_still_resumes(self):
        shutil.copy(CASES.parent / "stored" / "checkpoint-1.bin", self.folder / "progress")
        job = ("compare", "--nodes", 150, "--costs", "1:3")
        resumed = self.result(*job, "--checkpoint", "progress")
        self.assertTrue(resumed["execution"]["resumed"])
        self.assertEqual(figures(resumed), figures(self.result(*job)))
