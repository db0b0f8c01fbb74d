#!/usr/bin/env bash
# Installs what is missing, builds everything and runs all tests.
set -euo pipefail
cd "$(dirname "$0")/.."
source tools/setup.sh

install_packages build console deb test
use_python_packages
configure_with_tests release
build release all
# Verbose, because a test that skips says why.
ctest --test-dir build/release --parallel "$(nproc)" --verbose --no-tests=error
TRIVIUM="$PWD/build/release/trivium" pytest --numprocesses "$(nproc)" --dist loadfile
