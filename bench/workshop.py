"""The benchmark's folder, with the tools that are built and installed there."""
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RELEASE = "de21792"


def run(*command):
    print(*command, file=sys.stderr)
    done = subprocess.run(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", check=False
    )
    if done.returncode:
        sys.exit(done.stdout)


class Workshop:
    def __init__(self, folder, rows):
        self.rows = rows
        self.tools = folder
        self.tool = None
        self.folder = folder / f"{rows}-rows"
        self.folder.mkdir(parents=True, exist_ok=True)

    def generate(self, path, rows, *flags):
        run(
            "dotnet",
            "run",
            "--project",
            "bench/PdValidation.Generator",
            "--configuration",
            "Release",
            "--",
            path,
            str(rows),
            *flags,
        )

    def current_tool(self):
        """The native tool of the checkout as it is now."""
        return self.install(ROOT, self.emptied("current"), "-p:Native=true")

    def released_tool(self):
        """The tool of the release, built once for a folder."""
        kept = self.tools / "released/pdval"
        if kept.exists():
            return kept
        home = self.emptied("released")
        run("git", "archive", "--output", home / "source.tar", RELEASE)
        shutil.unpack_archive(home / "source.tar", home / "source")
        return self.install(home / "source", home)

    def emptied(self, name):
        home = self.tools / name
        shutil.rmtree(home, ignore_errors=True)
        home.mkdir()
        return home

    @staticmethod
    def install(source, home, *flags):
        run(
            "dotnet",
            "pack",
            source / "src/PdValidation.Cli",
            "--output",
            home / "packages",
            "-p:RunAnalyzers=false",
            *flags,
        )
        run("dotnet", "tool", "install", "PdValidation.Tool", "--tool-path", home, "--source", home / "packages")
        return home / "pdval"
