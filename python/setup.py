"""Builds a wheel that carries the pdval program, compiled from this clone with the .NET SDK.

PDVAL_PROGRAM may name a pdval that is built already. Its whole folder is then carried, and no SDK is needed.
"""
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent

# The first needs a linker. The second carries .NET's runtime, and starts more slowly.
KINDS_OF_BUILD = ["-p:PublishAot=true", "--self-contained"]


def compile_program(target: Path) -> None:
    dotnet = shutil.which("dotnet")
    if dotnet is None:
        sys.exit("Building pdval needs the .NET 10 SDK. Install it, or name a built pdval in PDVAL_PROGRAM.")
    for kind in KINDS_OF_BUILD:
        shutil.rmtree(target, ignore_errors=True)
        with tempfile.TemporaryDirectory() as scratch:
            command = [dotnet, "publish", "src/PdValidation.Cli", kind, "--use-current-runtime"]
            command += ["--output", str(target), "--artifacts-path", scratch]
            command += ["--disable-build-servers", "-p:RunAnalyzers=false"]
            if subprocess.run(command, cwd=ROOT, check=False).returncode == 0:
                return
    sys.exit("pdval could not be compiled. The messages of 'dotnet publish' are above.")


class BuildWithProgram(build_py):
    def run(self) -> None:
        super().run()
        target = Path(self.build_lib, "pdval", "bin").resolve()
        if program := os.environ.get("PDVAL_PROGRAM"):
            shutil.rmtree(target, ignore_errors=True)
            shutil.copytree(Path(program).resolve(strict=True).parent, target)
        else:
            compile_program(target)


setup(
    version=ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version"),
    cmdclass={"build_py": BuildWithProgram},
    # The program ties the wheel to a platform, but to no version of Python.
    options={"bdist_wheel": {"plat_name": sysconfig.get_platform()}},
)
