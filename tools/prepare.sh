# shellcheck shell=bash
# Sourced by the other scripts: gets the packages and builds. Leaves the shell in the project root.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Each Debian package, and a command that finds out on any system whether its content is there.
# shellcheck disable=SC2016 # the commands are expanded when they run
BUILD_NEEDS=(
    'gcc: command -v "${CC:-cc}"'
    'libc6-dev: has_header stdio.h'
    'make: command -v make'
    'cmake: command -v cmake'
    'pkg-config: command -v pkg-config'
    'libigraph-dev: pkg-config --atleast-version=0.10 igraph'
    'liblapacke-dev: pkg-config --exists lapacke blas'
    'libarpack2-dev: pkg-config --exists arpack'
    'libglpk-dev: has_header glpk.h'
    'libmetis-dev: has_header metis.h'
    'nettle-dev: pkg-config --exists nettle'
    'libxml2-dev: pkg-config --exists libxml-2.0'
    'zlib1g-dev: pkg-config --exists zlib'
    'libdeflate-dev: pkg-config --exists libdeflate'
    'libsqlite3-dev: pkg-config --exists sqlite3'
    'libminizip-dev: pkg-config --exists minizip'
    'libjansson-dev: pkg-config --exists jansson'
    'libhdf5-dev: pkg-config --exists hdf5'
)
# A build works without it, but reads no GIS files or workbooks.
GDAL_NEED='libgdal-dev: pkg-config --atleast-version=3.2 gdal'
ABI_NEEDS=(
    'abigail-tools: command -v abidiff'
    'python3: command -v python3'
)
PYTHON_NEEDS=(
    'python3: command -v python3'
    'python3-venv: python3 -c "import ensurepip"'
    'python3-dev: has_python_header'
)
TEST_NEEDS=(
    "${ABI_NEEDS[@]}"
    'libxml2-utils: command -v xmllint'
    'glpk-utils: command -v glpsol'
    'python3-h5py: /usr/bin/python3 -c "import h5py"'
    'groff-base: command -v groff'
    "$GDAL_NEED"
    'gdal-bin: command -v ogr2ogr'
    'ccache: command -v ccache'
    'libcunit1-dev: pkg-config --exists cunit'
)
# Clang with its sanitizers and its OpenMP. llvm has the program that puts names in their reports.
# shellcheck disable=SC2034 # for the scripts that source this one
CLANG_NEEDS=(
    'clang: command -v clang'
    'llvm: command -v llvm-symbolizer'
    'libclang-rt-dev: compgen -G "/usr/lib/llvm-*/lib/clang/*/lib/linux/libclang_rt.tsan*"'
    'libomp-dev: compgen -G "/usr/lib/llvm-*/lib/clang/*/include/omp.h"'
)

# Succeeds if the C compiler finds this header.
has_header() {
    echo "#include <$1>" | "${CC:-cc}" -E -
}

# Succeeds if python3, which need not be the system's, has its header.
has_python_header() {
    [[ -f $(python3 -c 'import sysconfig; print(sysconfig.get_path("include"))')/Python.h ]]
}

# Prints the Debian names of those needs whose commands fail.
missing_packages() {
    local need
    for need in "$@"; do
        eval "${need#*: }" >/dev/null 2>&1 || printf '%s ' "${need%%: *}"
    done
}

# Prints each argument as a line of an error, and ends the script.
give_up() {
    printf '%s\n' "$@" >&2
    exit 1
}

# Installs those needs that are missing, or gives up with the command to do so by hand. It uses sudo
# only if something is missing and the user is not root.
install_missing() {
    local missing as_root=()
    read -ra missing <<<"$(missing_packages "$@")"
    ((${#missing[@]} > 0)) || return 0
    command -v apt-get >/dev/null ||
        give_up "Missing, by their Debian names: ${missing[*]}" \
            "Install your system's packages for them, then run this again."
    local by_hand="  apt-get update && apt-get install ${missing[*]}"
    echo "Installing: ${missing[*]}"
    if (($(id -u) != 0)); then
        { command -v sudo >/dev/null && sudo true; } ||
            give_up "That needs root, and sudo is not to be had. As root, run:" "$by_hand"
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -qq || echo "Going on with the package lists as they are." >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --yes --no-install-recommends "${missing[@]}" >/dev/null ||
        give_up "Could not install the packages. As root, run:" "$by_hand"
    read -ra missing <<<"$(missing_packages "$@")"
    ((${#missing[@]} == 0)) || give_up "Installed, but too old or not usable: ${missing[*]}"
}

# share_objects FOLDER_ABOVE_THE_SOURCES
# The tests, the package and the wheel compile the same sources. With ccache, only the first does.
share_objects() {
    if command -v ccache >/dev/null; then
        export CMAKE_C_COMPILER_LAUNCHER=${CMAKE_C_COMPILER_LAUNCHER-ccache}
        export CCACHE_BASEDIR=$1 CCACHE_DEPEND=1
    fi
    # pip would choose gcc and Ninja, and with them other keys in the cache.
    export CC=${CC:-cc} CMAKE_GENERATOR=${CMAKE_GENERATOR:-Unix Makefiles}
    export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
}

# build PRESET with-tests|without-tests [TARGET...]
# Installs what the build needs, configures a CMake preset, and builds the targets or else all.
build() {
    local options=() needs=("${BUILD_NEEDS[@]}")
    if [[ $2 == with-tests ]]; then
        options=(-DWARDROP_TESTS=ON)
        needs+=("${TEST_NEEDS[@]}")
    fi
    install_missing "${needs[@]}"
    share_objects "$PWD"
    echo "Building ($1, ${2/-/ }); the first time takes a minute or two"
    cmake --preset "$1" --log-level=WARNING "${options[@]}" -DCMAKE_RULE_MESSAGES=OFF \
        -DCMAKE_TARGET_MESSAGES=OFF >/dev/null
    cmake --build --preset "$1" ${3:+--target "${@:3}"}
}

# use_python GROUP...
# Enters the virtual environment build-python, with these dependency groups of pyproject.toml.
use_python() {
    if ! build-python/bin/pip --version >/dev/null 2>&1; then
        install_missing "${PYTHON_NEEDS[@]}"
        python3 -m venv --clear build-python
    fi
    export PATH=$PWD/build-python/bin:$PATH PIP_DISABLE_PIP_VERSION_CHECK=1
    # Older ones know no groups.
    pip install --quiet 'pip>=25.1'
    pip install --quiet --no-compile "${@/#/--group=}"
}
