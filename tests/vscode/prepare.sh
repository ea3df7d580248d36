# shellcheck shell=bash
# What `run` and `draw-pictures` need before they can drive the editor. Sourcing it moves into this folder.

[[ -z ${TURTLE12_BIN:-} ]] || TURTLE12_BIN=$(realpath "$TURTLE12_BIN")
cd "$(dirname "${BASH_SOURCE[0]}")" || exit
root=$(cd ../.. && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

export TURTLE12_EDITOR=${XDG_CACHE_HOME:-$HOME/.cache}/turtle12/vscode TURTLE12_VSIX=$scratch/turtle12.vsix

has() {
  command -v "$1" >/dev/null
}

# Prints the reason if this machine cannot run the editor.
install_browser() {
  if [[ $(uname -sm) != "Linux x86_64" ]]; then
    echo "they need Linux on x86-64."
    return 1
  fi
  local missing=()
  has "${CHROMIUM:-chromium}" || missing+=(chromium fonts-dejavu-core)
  has ip || missing+=(iproute2)
  ((${#missing[@]})) || return 0
  if [[ $EUID != 0 ]] || ! has apt-get; then
    has "${CHROMIUM:-chromium}" && return
    echo "there is no chromium on PATH. Install it, or set CHROMIUM to a Chromium or Chrome program."
    return 1
  fi
  {
    apt-get update -qq &&
      DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300 install -y -qq --no-install-recommends \
        "${missing[@]}"
  } >"$scratch/apt.log" 2>&1 || {
    echo "${missing[*]} could not be installed. $(tail -n 5 "$scratch/apt.log")"
    return 1
  }
}

package_extension() {
  ./install-editor "$TURTLE12_EDITOR"
  if [[ -z ${TURTLE12_BIN:-} ]]; then
    TURTLE12_BIN=$(cd "$root" && cargo build --locked --package turtle12 --message-format json-render-diagnostics |
      node --print 'fs.readFileSync(0, "utf8").trim().split("\n").map(line => JSON.parse(line)).findLast(m => m.executable).executable')
  fi
  export TURTLE12_BIN
  npm --prefix "$root/editors/vscode" run --silent package -- --server "$TURTLE12_BIN" --out "$TURTLE12_VSIX"
}

# Chromium probes the internet at start, so it gets only loopback where the system allows that.
offline() {
  local isolate=(unshare --net)
  [[ $EUID == 0 ]] || isolate+=(--map-root-user)
  if "${isolate[@]}" ip link set lo up 2>/dev/null; then
    "${isolate[@]}" sh -c 'ip link set lo up && exec "$@"' sh "$@"
  else
    echo "No network namespace can be made here, so the browser runs without one." >&2
    "$@"
  fi
}
