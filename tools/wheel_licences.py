"""Adds to a wheel the licences of the libraries that auditwheel has copied into it.

Usage: wheel_licences.py WHEEL FOLDER

They come from the Debian packages that own those libraries. A library that no package owns is an
error, so nothing is carried without its licence.
"""

import hashlib
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

NOTICE = """\
Wardrop's own code is under the MIT licence, in LICENSE. This wheel also carries the libraries
below. Among them igraph and GLPK are under the GNU General Public License, so the wheel as a whole
may be passed on only under that licence, version 3 or later: see common-licenses/GPL-3.

Each library's authors and terms are in packages/PACKAGE. Where those refer to
/usr/share/common-licenses, the text is in common-licenses here. The libraries come from
{system}, changed only in their names and search paths.
There, `apt-get source SOURCE=VERSION` fetches their sources.

LIBRARY PACKAGE SOURCE=VERSION
"""
COMMON_LICENCES = Path("/usr/share/common-licenses")


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def owning_packages(libraries: list[Path]) -> dict[str, str]:
    """Maps each library's name to its package.

    auditwheel puts the start of the original's SHA-256 into the name. That tells apart packages
    with a file of the same name, as those of BLAS have.
    """
    originals = {re.sub(r"-[0-9a-f]{8}(?=\.)", "", path.name): path.name for path in libraries}
    owners = {}
    for line in output_of("dpkg-query", "--search", *(f"*/{n}" for n in originals)).splitlines():
        package, file = line.split(": ", 1)
        carried = originals[Path(file).name]
        if hashlib.sha256(Path(file).read_bytes()).hexdigest()[:8] in carried:
            owners[carried] = package
    if unowned := set(originals.values()) - set(owners):
        sys.exit(f"No Debian package gives the licence of: {' '.join(sorted(unowned))}")
    return owners


def gather_licences(libraries: list[Path], folder: Path) -> None:
    """Writes the notice, each package's copyright file, and the licences that those cite."""
    system = output_of("sh", "-c", '. /etc/os-release && printf %s "$PRETTY_NAME"')
    notice = NOTICE.format(system=system)
    (folder / "packages").mkdir(parents=True)
    for library, package in sorted(owning_packages(libraries).items()):
        name = package.split(":")[0]
        source = output_of("dpkg-query", "-Wf", "${source:Package}=${source:Version}", package)
        notice += f"{library} {name} {source}\n"
        shutil.copyfile(f"/usr/share/doc/{name}/copyright", folder / "packages" / name)
    (folder / "NOTICE").write_text(notice)

    cited = b"".join(path.read_bytes() for path in folder.rglob("*") if path.is_file())
    (folder / "common-licenses").mkdir()
    for licence in COMMON_LICENCES.iterdir():
        if f"common-licenses/{licence.name}".encode() in cited:
            shutil.copyfile(licence, folder / "common-licenses" / licence.name)


def declare_licences(metadata: Path, folder: Path) -> None:
    """Makes the wheel's metadata give the licence of the whole, and list the files in folder."""
    files = sorted(path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    fields = "License-Expression: GPL-3.0-or-later\n"
    fields += "".join(f"License-File: {file}\n" for file in files)
    text, count = re.subn(r"(?m)(^License-.*\n)+", fields, metadata.read_text("utf-8"), count=1)
    if count != 1:
        sys.exit(f"{metadata.name} has no licence fields to replace.")
    metadata.write_text(text, "utf-8")


def main(wheel: str, destination: str) -> None:
    with tempfile.TemporaryDirectory() as work:
        output_of(sys.executable, "-m", "wheel", "unpack", "--dest", work, wheel)
        (root,) = Path(work).iterdir()
        (information,) = root.glob("*.dist-info")
        gather_licences(sorted(root.glob("*.libs/*")), information / "licenses")
        declare_licences(information / "METADATA", information / "licenses")
        Path(destination).mkdir(exist_ok=True)
        output_of(sys.executable, "-m", "wheel", "pack", "--dest-dir", destination, root)


if __name__ == "__main__":
    main(*sys.argv[1:])
