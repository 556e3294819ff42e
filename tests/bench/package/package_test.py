"""Installs the build, and uses what was installed as an outsider would. The programs in
example/ and tour/ were written against release 1.0, and must never change."""
import os
import re
import subprocess
import tempfile
from pathlib import Path

from harness import BUILD, ROOT, ProgramTest

HERE = Path(__file__).parent
LIBRARY_PAGE = (ROOT / "docs" / "library.md").read_text()


def output_of(*command, **how):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **how)
    if done.returncode != 0:
        raise AssertionError(f"{command} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


class PackageTest(ProgramTest):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        # Moved after installing, since nothing may depend on where it was put.
        output_of("cmake", "--install", BUILD, "--prefix", Path(folder.name) / "first")
        cls.prefix = (Path(folder.name) / "first").rename(Path(folder.name) / "moved here")
        cls.installed = [cls.prefix / "bin" / "dvbench"]

    def assert_documented(self, text):
        self.assertTrue(f"\n{text}```" in LIBRARY_PAGE, f"docs/library.md lacks:\n{text}")

    def assert_prints_as_documented(self, project, program, *options):
        output_of("cmake", "-S", HERE / project, "-B", self.folder, "-G", "Ninja", *options)
        output_of("cmake", "--build", self.folder, "--target", program, "-j", os.cpu_count())
        printed = output_of(self.folder / program)
        self.assertNotEqual(printed, "")
        self.assert_documented(printed)

    def declared_options(self):
        """Each command's options, as its --help lists them."""
        overview = self.dvbench("--help").stdout.split("Commands")[1].split("\n\n")[0]
        commands = re.findall(r"^  ([a-z]+) ", overview, re.M)
        self.assertIn("report", commands)
        return {command: re.findall(r"^  (--[a-z-]+)", self.dvbench(command, "--help").stdout, re.M)
                for command in commands}

    def completions(self, *words):
        script = ('source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); '
                  '_dvbench dvbench "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; '
                  'echo "${COMPREPLY[@]}"')
        completion = self.prefix / "share/bash-completion/completions/dvbench"
        return output_of("bash", "-c", script, "-", completion, "dvbench", *words,
                         cwd=self.folder).split()

    def test_every_program_is_installed_and_runs_from_elsewhere(self):
        built = {path.name for path in BUILD.iterdir()
                 if path.name in ("dvbench", "dvbench-mpi", "DistanceVector", "PoisonedReverse")}
        self.assertEqual({path.name for path in (self.prefix / "bin").iterdir()}, built)
        result = self.result("--nodes", "100", launcher=self.installed)
        self.assertEqual(result["runs"][0]["phases"][0]["reachable"], 9900)

    def test_the_man_page_has_every_commands_options(self):
        page = self.prefix / "share/man/man1/dvbench.1"
        shown = subprocess.run(["man", "--warnings", "-l", page], capture_output=True, text=True,
                               env={**os.environ, "MANWIDTH": "200", "LC_ALL": "C.UTF-8"})
        self.assertEqual((shown.returncode, shown.stderr), (0, ""))
        for command, options in self.declared_options().items():
            section = re.search(rf"^dvbench {command}\n(.*?)^\S", shown.stdout, re.M | re.S)[1]
            self.assertLessEqual(set(options), set(re.findall(r"--[a-z-]+", section)), command)

    def test_completion_offers_commands_options_values_and_files(self):
        declared = self.declared_options()
        self.assertEqual(self.completions(""), list(declared))
        for command, options in declared.items():
            self.assertEqual(self.completions(command, "--"), ["--help", *options])
        self.write("result.json", "")
        for words, expected in ((["--topo", "ri"], ["ring"]),
                                (["sweep", "--each", "="], ["link", "router", "pair"]),
                                (["compare", "--policy", "none,s"], ["none,split-horizon"]),
                                (["--nodes", ""], []),
                                (["--input", "r"], ["result.json"]),
                                (["report", ""], ["result.json"])):
            self.assertEqual(self.completions(*words), expected)

    def test_the_page_shows_the_programs_that_are_tested(self):
        for name in ("example/example.cpp", "example/CMakeLists.txt", "tour/tour.cpp",
                     "study/study.cpp"):
            self.assert_documented((HERE / name).read_text())

    def test_a_program_builds_against_the_installed_engine(self):
        self.assert_prints_as_documented("example", "example", f"-DCMAKE_PREFIX_PATH={self.prefix}")

    def test_a_program_builds_against_the_installed_generators(self):
        self.assert_prints_as_documented("tour", "tour", f"-DCMAKE_PREFIX_PATH={self.prefix}")

    def test_a_program_builds_against_the_installed_study(self):
        self.assert_prints_as_documented("study", "study", f"-DCMAKE_PREFIX_PATH={self.prefix}")

    def test_fetch_content_builds_only_the_library(self):
        # Unoptimised and in one unit, to save time.
        self.assert_prints_as_documented("fetched", "example", f"-DDVBENCH_CHECKOUT={ROOT}",
                                         "-DCMAKE_UNITY_BUILD=ON",
                                         "-DCMAKE_UNITY_BUILD_BATCH_SIZE=0")
        parts = {path.name for path in (self.folder / "_deps/dvbench-build").iterdir()}
        self.assertIn("engine", parts)
        self.assertFalse(parts & {"bench", "tests"})
