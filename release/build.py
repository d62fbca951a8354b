#!/usr/bin/env python3
"""Builds what a release holds: an archive for each platform, its list of components, and the checksums."""
import argparse
import hashlib
import json
import shutil
import subprocess
import tempfile
from pathlib import Path

import components

ROOT = Path(__file__).resolve().parent.parent
TOOL = ROOT / "src/PdValidation.Cli"

# A native program can be compiled only on its own system, so the one for Windows brings the .NET runtime along.
PLATFORMS = {
    "linux-x64": (["-p:PublishAot=true"], "gztar"),
    "win-x64": (["--self-contained", "-p:PublishReferencesDocumentationFiles=false"], "zip"),
}
BESIDE_THE_PROGRAM = ["README.md", "LICENSE", "docs", "examples"]


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout.strip()


def publish(platform: str, work: Path, folder: Path) -> None:
    flags, _ = PLATFORMS[platform]
    quiet = ["--verbosity", "quiet", "-p:RunAnalyzers=false", "-p:PublishDocumentationFile=false"]

    # This keeps the paths of the building machine out of the program.
    pathless = ["-p:ContinuousIntegrationBuild=true", "-p:DebugType=none"]
    places = ["--artifacts-path", str(work), "--output", str(folder)]
    subprocess.run(["dotnet", "publish", TOOL, "--runtime", platform, *flags, *quiet, *pathless, *places], check=True)


def copy_tracked(names: list[str], folder: Path) -> None:
    """Only what git tracks, since a report may lie among the examples."""
    for name in output_of("git", "ls-files", "--", *names).splitlines():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(ROOT / name, folder / name)


def write_checksums(folder: Path) -> None:
    """In the form that `sha256sum --check` reads."""
    lines = []
    for file in sorted(path for path in folder.rglob("*") if path.is_file() and path.name != "SHA256SUMS"):
        lines.append(f"{hashlib.sha256(file.read_bytes()).hexdigest()}  {file.relative_to(folder).as_posix()}\n")
    (folder / "SHA256SUMS").write_text("".join(lines), "utf-8", newline="\n")


def build(platform: str, version: str, output: Path) -> None:
    name = f"pdval-{version}-{platform}"
    with tempfile.TemporaryDirectory() as temporary:
        work, folder = Path(temporary, "work"), Path(temporary, name)
        publish(platform, work, folder)
        copy_tracked(BESIDE_THE_PROGRAM, folder)

        parts = components.of_build(work, platform)
        commit = output_of("git", "describe", "--always", "--dirty", "--abbrev=40", "--exclude=*")
        bill = json.dumps(components.bill(parts, version, commit), indent=2, ensure_ascii=False) + "\n"
        for path in (folder / "components.cdx.json", output / f"{name}.cdx.json"):
            path.write_text(bill, "utf-8")
        (folder / "THIRD-PARTY-NOTICES.txt").write_text(components.notices(parts), "utf-8")

        write_checksums(folder)
        print(shutil.make_archive(str(output / name), PLATFORMS[platform][1], temporary, name))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--platform", action="append", choices=PLATFORMS, help="builds only this one; may be repeated")
    parser.add_argument("--output", type=Path, default=ROOT / "artifacts/release", help="a folder that is new or empty")
    arguments = parser.parse_args()
    output = arguments.output.resolve()
    output.mkdir(parents=True, exist_ok=True)
    if any(output.iterdir()):
        parser.error(f"{output} is not empty. Remove it, or name another folder with --output.")

    version = output_of("dotnet", "msbuild", TOOL, "-getProperty:Version")
    for platform in arguments.platform or PLATFORMS:
        build(platform, version, output)
    write_checksums(output)


if __name__ == "__main__":
    main()
