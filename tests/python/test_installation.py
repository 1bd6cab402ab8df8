"""What pip installs: the command, and the libraries and licences that the wheel carries."""

import importlib.metadata
import os
import re
import signal
import subprocess
import sysconfig
import time
from pathlib import Path

import pytest

try:
    DISTRIBUTION = importlib.metadata.distribution("wardrop")
except importlib.metadata.PackageNotFoundError:
    pytest.skip("wardrop is not installed by pip", allow_module_level=True)

COMMAND = Path(sysconfig.get_path("scripts"), "wardrop")
FILES = [Path(file.locate()).resolve() for file in DISTRIBUTION.files]
GRID = [Path(__file__).parents[2] / f"networks/grid/grid_{part}.tntp" for part in ("net", "trips")]
# Those of the manylinux policy that Wardrop uses. Every Linux with glibc has them.
SYSTEM_LIBRARY = re.compile(
    r"(ld-linux.*|lib(c|m|mvec|dl|rt|pthread|resolv|z|gcc_s|stdc\+\+))\.so\.\d+"
)

only_manylinux = pytest.mark.skipif(
    "manylinux" not in DISTRIBUTION.read_text("WHEEL"),
    reason="a build from source uses the system's libraries",
)


def run(*arguments, **options):
    options.setdefault("stdout", subprocess.PIPE)
    return subprocess.run([COMMAND, *arguments], stderr=subprocess.PIPE, text=True, **options)


def test_the_command_has_the_version_of_the_package():
    assert run("--version").stdout.split()[:2] == ["wardrop", DISTRIBUTION.version]


def test_the_command_solves(tmp_path):
    assert run("assign", *GRID, "-o", "a result", cwd=tmp_path).returncode == 0
    assert (tmp_path / "a result/links.csv").stat().st_size > 0


def test_the_command_gives_the_status_of_bad_input(tmp_path):
    outcome = run("check", "absent.tntp", cwd=tmp_path)
    assert outcome.returncode == 2
    assert "absent.tntp" in outcome.stderr


def test_the_command_ends_at_a_closed_pipe_as_the_program_does():
    reader, writer = os.pipe()
    os.close(reader)
    program = DISTRIBUTION.locate_file("wardrop/wardrop")
    direct = subprocess.run([program, "--help"], stdout=writer, stderr=subprocess.PIPE, text=True)
    installed = run("--help", stdout=writer)
    os.close(writer)
    assert (installed.returncode, installed.stderr) == (direct.returncode, direct.stderr)


def test_ctrl_c_stops_the_command_with_its_result_written(tmp_path):
    arguments = ["assign", *GRID, "--method", "fw", "--gap", "0", "--max-iterations", "1000000000"]
    with subprocess.Popen(
        [COMMAND, *arguments, "-o", tmp_path],
        stderr=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        # A background job would pass on that SIGINT is ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            wait_until_the_program_listens(process)
            process.send_signal(signal.SIGINT)
            errors = process.communicate(timeout=60)[1]
        finally:
            process.kill()
    assert process.returncode == 3, errors
    assert (tmp_path / "links.csv").stat().st_size > 0


def wait_until_the_program_listens(process):
    """It then blocks SIGINT and SIGTERM, and no others, for a thread that awaits them."""
    mask = 1 << (signal.SIGINT - 1) | 1 << (signal.SIGTERM - 1)
    for _ in range(6000):
        assert process.poll() is None
        if f"SigBlk:\t{mask:016x}" in Path(f"/proc/{process.pid}/status").read_text():
            return
        time.sleep(0.01)
    pytest.fail("the program never listened for Ctrl-C")


@only_manylinux
def test_the_wheel_needs_no_library_but_its_own_and_those_of_every_linux():
    binaries = [file for file in FILES if file.parent.name == "wardrop" and is_elf(file)]
    assert len(binaries) >= 2
    for binary in binaries:
        listing = subprocess.check_output(["ldd", binary], text=True)
        assert "not found" not in listing
        loaded = [Path(path) for path in re.findall(r"(/.*) \(0x", listing)]
        outside = [path.name for path in loaded if path.resolve() not in FILES]
        assert "libc.so.6" in outside
        assert [name for name in outside if not SYSTEM_LIBRARY.fullmatch(name)] == []


def is_elf(file):
    return file.read_bytes().startswith(b"\x7fELF")


@only_manylinux
def test_the_wheel_has_the_licence_of_every_library_that_it_carries():
    notice = DISTRIBUTION.read_text("licenses/NOTICE")
    packages = dict(re.findall(r"(?m)^(\S+) (\S+) \S+=\S+$", notice))
    libraries = [file.name for file in FILES if file.parent.name == "wardrop.libs"]
    assert any(name.startswith("libglpk") for name in libraries)
    assert not any("gdal" in name or "libmpi" in name for name in libraries)
    for library in libraries:
        assert (
            "copyright" in DISTRIBUTION.read_text(f"licenses/packages/{packages[library]}").lower()
        )
    assert DISTRIBUTION.metadata["License-Expression"] == "GPL-3.0-or-later"
    assert "GNU GENERAL PUBLIC" in DISTRIBUTION.read_text("licenses/common-licenses/GPL-3")
