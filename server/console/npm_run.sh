#!/usr/bin/env bash
# Runs a script of package.json on a copy of this folder, so that node_modules
# stays out of the source tree. Paths among the arguments must be absolute.
set -euo pipefail
cd "$(dirname "$0")/../.."
source tools/setup.sh
cd server/console

script=${1:?usage: npm_run.sh bundle DIRECTORY | lint | format DIRECTORY}
shift
# Building needs no linters.
if [[ $script == bundle ]]; then choice=omit; else choice=include; fi
packages=$(npm_packages "$choice")

scratch=$(mktemp -d "$TRIVIUM_CACHE/console.XXXXXX")
trap 'rm -rf "$scratch"' EXIT

cp -r . "$scratch/copy"
cd "$scratch/copy"
rm -rf node_modules
ln -s "$packages/node_modules" node_modules
npm run --silent "$script" -- "$@"
