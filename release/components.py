"""What a build of pdval holds of other people's work, as a CycloneDX bill of materials and as licence notices."""
import json
import re
import sys
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

# The texts of the licences that a component may have. Any other stops the release, until someone has read it.
LICENCES = Path(__file__).resolve().parent / "licences"

# Packages that name a file in place of a licence.
LICENCE_OF = {"Apache.Arrow": "Apache-2.0"}

# Packages do not list what is compiled into them. These were found in the strings of ParquetSharp's native library.
COMPILED_INTO = {
    "ParquetSharp": [
        ("Apache Arrow C++", "Apache-2.0", "The Apache Software Foundation"),
        ("Apache Thrift", "Apache-2.0", "The Apache Software Foundation"),
        ("Brotli", "MIT", "The Brotli Authors"),
        ("bzip2", "bzip2-1.0.6", "Julian R Seward"),
        ("FlatBuffers", "Apache-2.0", "Google Inc."),
        ("jemalloc", "BSD-2-Clause", "Jason Evans, Mozilla Foundation and Facebook, Inc."),
        ("LZ4", "BSD-2-Clause", "Yann Collet"),
        ("mimalloc", "MIT", "Microsoft Corporation and Daan Leijen"),
        ("OpenSSL", "Apache-2.0", "The OpenSSL Project Authors"),
        ("RapidJSON", "MIT", "THL A29 Limited and Milo Yip"),
        ("Snappy", "BSD-3-Clause", "Google Inc."),
        ("xsimd", "BSD-3-Clause", "QuantStack and the xsimd authors"),
        ("zlib", "Zlib", "Jean-loup Gailly and Mark Adler"),
        ("Zstandard", "BSD-3-Clause", "Meta Platforms, Inc. and affiliates"),
    ],
}


@dataclass(frozen=True)
class Component:
    """A NuGet package. Its texts are the licence and any notices that it brings along."""
    name: str
    version: str
    licence: str
    holder: str
    address: str
    texts: list[str]


def of_build(work: Path, platform: str) -> list[Component]:
    """Those that the program's own list of dependencies names, the .NET runtime among them."""
    restored = json.loads((work / "obj/PdValidation.Cli/project.assets.json").read_text("utf-8"))
    built = json.loads((work / f"bin/PdValidation.Cli/release_{platform}/pdval.deps.json").read_text("utf-8"))
    parts = []
    for key, library in sorted(built["libraries"].items()):
        if library["type"] != "project":
            name, version = key.removeprefix("runtimepack.").split("/")
            folders = (Path(root, name.lower(), version) for root in restored["packageFolders"])
            parts.append(in_folder(name, version, next(folder for folder in folders if folder.exists())))
    return parts


def in_folder(name: str, version: str, folder: Path) -> Component:
    specification = ElementTree.parse(folder / f"{name.lower()}.nuspec")

    def stated(tag: str) -> str:
        return specification.findtext(f".//{{*}}{tag}") or ""

    licence = LICENCE_OF.get(name) or stated("license")
    standard_text = LICENCES / f"{licence}.txt"
    if not standard_text.exists():
        sys.exit(f"{name} has the licence '{licence}'. If that permits shipping it, add its text to {LICENCES}.")

    own_files = sorted(file for file in folder.iterdir() if re.search("licen[cs]e|notice", file.name, re.IGNORECASE))
    texts = [file.read_text("utf-8", "replace").strip() for file in [standard_text, *own_files]]
    return Component(name, version, licence, stated("copyright") or stated("authors"), stated("projectUrl"), texts)


def bill(parts: list[Component], version: str, commit: str) -> dict[str, object]:
    def entry(kind: str, name: str, licence: str, **more: object) -> dict[str, object]:
        return {"type": kind, "name": name, "licenses": [{"license": {"id": licence}}], **more}

    def of_package(part: Component) -> dict[str, object]:
        inner = [entry("library", name, licence, copyright=holder)
                 for name, licence, holder in COMPILED_INTO.get(part.name, [])]
        address = f"pkg:nuget/{part.name}@{part.version}"
        return entry("library", part.name, part.licence,
                     version=part.version, copyright=part.holder, purl=address, components=inner)

    program = entry("application", "pdval", "MIT", version=version, properties=[{"name": "commit", "value": commit}])
    return {
        "bomFormat": "CycloneDX",
        "specVersion": "1.6",
        "version": 1,
        "metadata": {"component": program},
        "components": [of_package(part) for part in parts],
    }


def notices(parts: list[Component]) -> str:
    """A list of the components, and then each text once, under the names of those that it is for."""
    lines = ["pdval holds these components. The texts of their licences and notices follow.", ""]
    users: dict[str, list[str]] = {}
    for part in parts:
        lines += [f"{part.name} {part.version}, {part.licence}", f"    {part.holder}"]
        lines += [f"    {part.address}"] if part.address else []
        for text in part.texts:
            users.setdefault(text, []).append(part.name)
        for name, licence, holder in COMPILED_INTO.get(part.name, []):
            lines.append(f"    Compiled into it: {name}, {licence}, copyright {holder}")
            users.setdefault((LICENCES / f"{licence}.txt").read_text("utf-8").strip(), []).append(name)
    for text, names in users.items():
        lines += ["", "=" * 79, *dict.fromkeys(names), "=" * 79, "", text]
    return "\n".join(lines) + "\n"
