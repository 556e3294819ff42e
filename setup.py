"""Has CMake build the compiled module for setuptools. pyproject.toml says the rest."""
import importlib.util
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
# Apart from ./dev's build/, which setuptools would otherwise take for its own.
FOLDER = "build-python"
ADVICE = ("On Debian, `./dev python` installs what the build needs. Elsewhere, docs/python.md "
          "lists it.")


class BuildWithCMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        for tool in ("cmake", "ninja"):
            if shutil.which(tool) is None:
                raise SystemExit(f"dvbench needs {tool} to be built. {ADVICE}")
        folder = ROOT / FOLDER
        # Afresh, since the folder may have been configured for another Python.
        configure = ["cmake", "--fresh", "-S", str(ROOT), "--preset", "python",
                     f"-DPython_EXECUTABLE={sys.executable}"]
        if subprocess.run(configure).returncode != 0:
            raise SystemExit(f"dvbench cannot be built, for the reason above. {ADVICE}")
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        build = ["cmake", "--build", str(folder), "--target", "dvbench_python", "-j", jobs]
        if subprocess.run(build).returncode != 0:
            raise SystemExit("dvbench did not compile, for the reason above.")
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python" / "dvbench" / target.name, target)


def version() -> str:
    project = (ROOT / "CMakeLists.txt").read_text()
    return str(re.findall(r"project\(dvbench VERSION (\S+)", project)[0])


# Later versions of setuptools make wheels by themselves.
if {"dist_info", "bdist_wheel", "editable_wheel"} & set(sys.argv) and not any(
        map(importlib.util.find_spec, ["wheel", "setuptools.command.bdist_wheel"])):
    raise SystemExit("dvbench needs the package wheel to be built. Install it with pip, or use "
                     "Debian's python3-wheel from a virtual environment that was made with "
                     "/usr/bin/python3 -m venv --system-site-packages.")

setup(version=version(), ext_modules=[Extension("dvbench._core", [])],
      cmdclass={"build_ext": BuildWithCMake}, options={"build": {"build_base": FOLDER}})
