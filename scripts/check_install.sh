#!/usr/bin/env bash
# Installs the committed project from a git URL and from its packaged crate, and uses each binary in an empty folder.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# An unoptimised build on the tests' dependencies saves minutes.
install=(cargo install --locked --debug --config profile.dev.package.cmcs.opt-level=0 --quiet --target-dir "$root/target")

exercise() (
    mkdir "$1/empty" && cd "$1/empty"
    PATH="$1/bin:$PATH"
    cmcs tune --schema cmcs-2row --budget 400runs --run-time 0.2ms --out first > /dev/null
    cmcs evaluate first/best.yaml best --suite small --time 1ms | grep Average
    cmcs plot transitions first -o diagram.png
    test -s diagram.png && test -s first/report.html
)

git init --quiet "$work/source"
git -C "$root" archive HEAD | tar -x -C "$work/source"
git -C "$work/source" add --all
git -C "$work/source" -c user.name=cmcs -c user.email=cmcs@example.invalid commit --quiet --message Snapshot
"${install[@]}" --git "file://$work/source" --root "$work/from-git" cmcs
exercise "$work/from-git"

(cd "$work/source" && cargo package --locked --no-verify --quiet --target-dir "$work")
tar -xzf "$work"/package/cmcs-*.crate -C "$work"
"${install[@]}" --path "$work"/cmcs-*/ --root "$work/from-crate"
exercise "$work/from-crate"
