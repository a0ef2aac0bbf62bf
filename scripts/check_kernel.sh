#!/usr/bin/env bash
# The tests on unusual builds of the kernel: scripts/check_kernel.sh [CHECK...] [-- PYTEST ARGUMENTS]
# docs/checking.rst describes the checks and what they need. The installed kernel is left alone.
set -euo pipefail
cd "$(dirname "$0")/.."
python=$(command -v "${PYTHON:-python3}")
work=${CYCLOFIELD_BUILDS:-${TMPDIR:-/tmp}/cyclofield-builds}
PATH=$(dirname "$python"):$PATH

checks=()
while (($#)) && [[ $1 != -- ]]; do checks+=("$1") && shift; done
((${#checks[@]})) || checks=(address threads lanes avx512 clang aarch64)
chosen=("${@:2}")

core=(tests/kernel tests/modular tests/integers tests/rings tests/engine tests/properties)
sanitize="-g1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all"
vectors=""
if grep -qsw avx2 /proc/cpuinfo; then vectors="-mavx2 -mfma"; fi

# build FOLDER TARGET COMPILER FLAGS [CMAKE ARGUMENTS], with warnings as errors.
build() {
  cmake -S . -B "$work/$1" -G Ninja -DCMAKE_BUILD_TYPE=Checked -DCYCLOFIELD_WERROR=ON \
    -DCMAKE_CXX_COMPILER="$3" -DCMAKE_CXX_FLAGS="$4" -DPython_EXECUTABLE="$python" \
    -DCMAKE_LIBRARY_OUTPUT_DIRECTORY="$work/$1/_cyclofield_kernel" \
    -Dnanobind_DIR="$("$python" -m nanobind --cmake_dir)" "${@:5}" >/dev/null
  ninja --quiet -k 0 -C "$work/$1" -j "${JOBS:-2}" "$2"
}

# run FOLDER TESTS...: whatever its flags, the build under test has the name "portable".
run() {
  local path=$work/$1 tests=("${@:2}")
  ((${#chosen[@]} == 0)) || tests=("${chosen[@]}")
  local command=(env PYTHONPATH="$path" CYCLOFIELD_KERNEL=portable ${launcher:-} "$python")
  "${command[@]}" -c "import _cyclofield_kernel.portable as m; assert '$work/$1/' in m.__file__"
  "${command[@]}" -m pytest -q -p no:cacheprovider --capture=sys "${tests[@]}" \
    --ignore tests/kernel/test_variants.py --ignore tests/runtime/test_executors.py \
    -k "not avx2 and not avx512${without:+ and not ($without)}"
}

# The interpreter is not instrumented, so a sanitizer's runtime must be loaded before it.
preload() { echo "LD_PRELOAD=$(g++ -print-file-name="$1"):$(g++ -print-file-name=libstdc++.so)"; }

# Sanitizers reserve terabytes of addresses, which tests under a cap on memory do not allow.
sanitized() {
  local options="PYTHONMALLOC=malloc ASAN_OPTIONS=detect_leaks=0:malloc_context_size=2"
  launcher="$(preload libasan.so) $options" without="allocation or memory" run "$@"
}

check_address() {
  build address portable g++ "-O1 $sanitize $vectors"
  sanitized address "${core[@]}" tests/field tests/matrix tests/polymatrix tests/representations
}

# ThreadSanitizer needs fixed addresses, and cannot follow threads that start after a fork.
check_threads() {
  build threads portable g++ "-O1 -g1 -fsanitize=thread $vectors"
  launcher="setarch -R env $(preload libtsan.so) TSAN_OPTIONS=halt_on_error=1 OPENBLAS_NUM_THREADS=1" \
    without="allocation or memory or fork" run threads tests/kernel tests/properties/test_large.py
}

check_lanes() {
  build lanes portable g++ "-O1 $sanitize $vectors -DCYCLOFIELD_LANES=16"
  sanitized lanes "${core[@]}"
}

# The real variant is only compiled. Its source then runs with SIMDe in the place of the processor.
check_avx512() {
  build release avx512 g++ "-O3"
  build simde portable g++ "-O2 $vectors -include $PWD/scripts/emulated_avx512.hpp"
  run simde tests/kernel tests/engine
}

check_clang() {
  build clang all clang++ "-O3 -stdlib=libc++ -include $PWD/scripts/apple_integers.hpp"
  run clang "${core[@]}"
  if [[ $vectors ]]; then
    PYTHONPATH=$work/clang "$python" -m pytest -q -p no:cacheprovider tests/kernel/test_{integers,residues}.py
  fi
}

# Debian's arm64 Python and PyPI's wheels, unpacked into a folder. Nothing is installed.
fetch_arm64() {
  local apt=(-qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o Dir::State="$1/apt"
    -o Dir::State::status="$1/apt/status" -o Dir::Cache="$1/apt")
  mkdir -p "$1"/apt/{lists,archives}/partial && touch "$1/apt/status"
  apt-get "${apt[@]}" update
  apt-get "${apt[@]}" install --yes --download-only --no-install-recommends python3 libstdc++6
  for package in "$1"/apt/archives/*.deb; do dpkg-deb --extract "$package" "$1"; done
  "$python" -m pip install --quiet --no-compile --target "$1/usr/lib/python3/dist-packages" \
    --only-binary :all: --platform manylinux2014_aarch64 --platform manylinux_2_28_aarch64 \
    numpy gmpy2 python-flint tqdm pytest hypothesis
}

# Debian's two Pythons have one version, and the same headers. An emulated one cannot start another.
check_aarch64() {
  local root=$work/arm64
  [[ -d $root/usr/lib/python3/dist-packages/numpy ]] || fetch_arm64 "$root"
  mkdir -p "$root/include/aarch64-linux-gnu"
  ln -sfn /usr/include/x86_64-linux-gnu/python3* "$root/include/aarch64-linux-gnu/"
  build aarch64 portable aarch64-linux-gnu-g++ "-O3 -isystem $root/include"
  (cd "$work/aarch64/_cyclofield_kernel" && cp portable.*.so portable.so)
  python=$root/usr/bin/python3 launcher="qemu-aarch64 -cpu cortex-a72 -L $root" \
    without="allocation or memory" run aarch64 tests/kernel/test_{integers,residues}.py \
    tests/modular tests/integers tests/rings tests/engine/test_bounds.py tests/properties/test_large.py
}

for check in "${checks[@]}"; do
  echo "== $check"
  "check_$check"
done
