#!/usr/bin/env bash
# Installs what is missing and builds build/release/trivium.
set -euo pipefail
cd "$(dirname "$0")/.."
source tools/setup.sh

install_packages build
# The tests need more packages. A folder that has them already keeps them.
if [[ ! -e build/release/build.ninja ]]; then
  cmake --preset release -DTRIVIUM_TESTS=OFF --log-level=WARNING
fi
build release trivium
