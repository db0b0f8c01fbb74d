#!/usr/bin/env bash
# Fuzzes the RDF readers and the SPARQL front end with libFuzzer, side by side.
# The argument is the time in seconds. Finds are left in build/fuzz.
set -euo pipefail
cd "$(dirname "$0")/.."
source tools/setup.sh

fuzz() {
  local name=$1 seeds=../shared/w3c/$1 corpus="$TRIVIUM_CACHE/corpus-$1"
  [[ -d $seeds ]] || seeds=tools
  local more=../shared/w3c/json-ld/toRdf
  [[ $name == rdf && -d $more ]] || more=tools
  mkdir -p "$corpus"
  "build/fuzz/tests/fuzz/${name}_fuzzer" -max_total_time="$seconds" -timeout=10 \
    -max_len=2000 -artifact_prefix="build/fuzz/$name-" "$corpus" "$seeds" "$more" \
    2>"build/fuzz/$name.log"
}

seconds=${1:-300}
install_packages build test fuzz
configure_with_tests fuzz
build fuzz rdf_fuzzer sparql_fuzzer
status=0
fuzz rdf &
fuzz sparql || status=1
wait $! || status=1
tail -n 2 build/fuzz/{rdf,sparql}.log
exit "$status"
