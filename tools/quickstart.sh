#!/usr/bin/env bash
# Builds Trivium, imports the sample graph, runs a path query and serves the
# graph until Ctrl-C. Arguments go to `trivium serve`, such as --port 8000.
set -euo pipefail
cd "$(dirname "$0")/.."

show_and_run() {
  printf '\n$ %s\n' "$*"
  "$@"
}

tools/build.sh
rm -rf build/sample.db
show_and_run build/release/trivium import build/sample.db tools/sample.ttl
show_and_run cat tools/sample.rq
show_and_run build/release/trivium query build/sample.db --file tools/sample.rq
printf '\n$ %s\n' "build/release/trivium serve build/sample.db $*"
exec build/release/trivium serve build/sample.db "$@"
