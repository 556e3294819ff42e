"""Other people's files, which the project does not hold. These run where ../shared has them."""
import json
import unittest

from harness import BUILD, ROOT, SANITIZED, ProgramTest

SHARED = ROOT.parent / "shared"


@unittest.skipUnless((SHARED / "cases" / "files.json").exists(), "../shared is not here")
class PublishedFiles(ProgramTest):
    def test_topologies_give_their_known_answers(self):
        for case in json.loads((SHARED / "cases" / "files.json").read_text()):
            arguments, expected = case["args"], case["expect"]
            if SANITIZED and expected["topology"]["routers"] > 500:
                arguments = [*arguments, "--destinations", 1]
                expected = {"topology": expected["topology"]}
            with self.subTest(case["name"]):
                self.assert_holds(self.result(*arguments, cwd=SHARED / "cases"), expected)

    def test_course_samples_come_out_byte_for_byte(self):
        for year, output in (("2023", "sample.student.out"), ("2025", "sample.course.out")):
            folder = SHARED / "data" / "adelaide" / year
            done = self.dvbench(launcher=(BUILD / "DistanceVector",),
                                stdin=(folder / "sample.in").read_text())
            self.assertEqual(done.stdout.rstrip("\n"), (folder / output).read_text().rstrip("\n"))
