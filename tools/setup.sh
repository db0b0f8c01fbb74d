# shellcheck shell=bash
# What the other scripts share. They source it from the project's root.

# Outside the checkout, so that every clone shares it.
export TRIVIUM_CACHE="${TRIVIUM_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/trivium}"

# Installs the missing packages of the given purposes in tools/packages.txt.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian: tools/packages.txt lists what to install." >&2
    return
  fi
  local purpose package state missing=()
  while read -r purpose package; do
    [[ " $* " == *" $purpose "* ]] || continue
    # Any npm will do, and Debian's conflicts with other packages of Node.js.
    [[ $purpose == console ]] && command -v npm >/dev/null && continue
    state=$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>&1 || true)
    [[ $state == installed* ]] || missing+=("$package")
  done <tools/packages.txt
  ((${#missing[@]} > 0)) || return 0

  echo "Installing ${missing[*]}" >&2
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q)
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "That needs root or sudo, and this user has neither." >&2
      return 1
    fi
    apt=(sudo "${apt[@]}")
  fi
  "${apt[@]}" update
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}"
}

# Puts the pinned Python packages on the PATH, installing them on first use.
use_python_packages() {
  local lists=(*/requirements.txt) venv
  venv="$TRIVIUM_CACHE/venv-$(cat "${lists[@]}" | sha256sum | cut -c1-12)"
  if [[ ! -e $venv/complete ]]; then
    /usr/bin/python3 -m venv --clear "$venv"
    "$venv/bin/pip" install --quiet "${lists[@]/#/--requirement=}"
    touch "$venv/complete"
  fi
  PATH="$venv/bin:$PATH"
}

# Prints the folder with the node_modules of the lock file here, and installs
# them on first use. The argument is "include" or "omit", for the dev packages.
npm_packages() {
  local packages scratch
  packages="$TRIVIUM_CACHE/npm-$1-dev-$(sha256sum package-lock.json | cut -c1-12)"
  if [[ ! -d $packages ]]; then
    mkdir -p "$TRIVIUM_CACHE"
    scratch=$(mktemp -d "$TRIVIUM_CACHE/npm.XXXXXX")
    cp package.json package-lock.json .npmrc "$scratch"
    if (cd "$scratch" && npm ci "--$1=dev" --no-audit --no-fund >&2); then
      # The rename fails if another build has got there first.
      mv -T "$scratch" "$packages" 2>/dev/null || true
    fi
    rm -rf "$scratch"
  fi
  [[ -d $packages ]] && echo "$packages"
}

# Builds the given targets of a CMake preset, one job for each core.
build() {
  local preset=$1
  shift
  cmake --build "build/$preset" --parallel "$(nproc)" --target "$@"
}

# Configures a preset with the tests.
configure_with_tests() {
  cmake --preset "$1" -DTRIVIUM_TESTS=ON --log-level=WARNING
}
