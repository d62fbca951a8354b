"""Runs the examples in the docs, with pdval on the PATH. docs/contributing.md says which blocks run.

    python3 .ci/docs.py PACKAGE_FOLDER SCRATCH_FOLDER
"""
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PACKAGES, SCRATCH = (Path(argument).resolve() for argument in sys.argv[1:])
VERSION = re.search("<Version>(.*)</Version>", (ROOT / "Directory.Build.props").read_text("utf-8"))[1]
LIBRARIES = ["PdValidation", "PdValidation.Import", "PdValidation.Reports"]

RUNNERS = {
    "sh": ["bash", "-euo", "pipefail"],
    "python": [sys.executable],
    "r": ["Rscript"],
    "toml": ["pdval", "validate", "examples/loans-generated.csv", "--quiet", "--config"],
}


def csharp(code):
    """The command that builds and runs a snippet against the packed libraries."""
    project = SCRATCH / "snippet"
    project.mkdir(exist_ok=True)
    references = "".join(f'<PackageReference Include="{name}" Version="{VERSION}" />' for name in LIBRARIES)

    # A package folder of its own, so that an earlier build of this version cannot stand in.
    (project / "snippet.csproj").write_text(
        f"""<Project Sdk="Microsoft.NET.Sdk">
      <PropertyGroup>
        <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings>
        <RestoreAdditionalProjectSources>{PACKAGES}</RestoreAdditionalProjectSources>
        <RestorePackagesPath>{SCRATCH / "packages"}</RestorePackagesPath>
      </PropertyGroup>
      <ItemGroup>{references}</ItemGroup>
    </Project>""",
        "utf-8",
    )
    (project / "Program.cs").write_text(code, "utf-8")
    return ["dotnet", "run", "--project", project]


def run(language, code, folder):
    script = folder / f"example.{language}"
    script.write_text(code, "utf-8")
    command = csharp(code) if language == "csharp" else [*RUNNERS[language], script]
    return subprocess.run(
        command,
        cwd=folder,
        env={**os.environ, "LC_ALL": "C.UTF-8"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=600,
        check=False,
    )


def check_page(page):
    """Yields a fault, or None, for each example. Those of a page share a folder, so one may use another's files."""
    folder = SCRATCH / "-".join(page.relative_to(ROOT).parts)
    shutil.copytree(ROOT / "examples", folder / "examples")
    printed = ""
    for language, code in re.findall(r"^```(\w+)\n(.*?)^```", page.read_text("utf-8"), re.M | re.S):
        if language == "output":
            absent = [line for line in code.splitlines() if " ".join(line.split()) not in " ".join(printed.split())]
            yield f"{absent} is not in:\n{printed}" if absent else None
        elif language == "csharp" or language in RUNNERS:
            result = run(language, code, folder)
            printed = result.stdout
            yield f"{code}ended with status {result.returncode}:\n{printed}" if result.returncode else None


def main():
    outcomes = [
        (page, fault)
        for page in [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
        for fault in check_page(page)
    ]
    faults = [f"{page.relative_to(ROOT)}: {fault}" for page, fault in outcomes if fault]
    print(*faults, f"docs: {len(outcomes) - len(faults)} passed, {len(faults)} failed", sep="\n")
    return 1 if faults or not outcomes else 0


if __name__ == "__main__":
    sys.exit(main())
