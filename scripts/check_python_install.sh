#!/usr/bin/env bash
# Installs the Python package into a new environment, and then tunes, evaluates and plots with no Rust on the path.
#
#     scripts/check_python_install.sh WHEEL | SOURCE.tar.gz | git+URL
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

python3 -m venv "$work/environment"
bare="$work/environment/bin"
# Only a build needs Rust.
path=$([[ $1 == *.whl ]] && echo "$bare" || echo "$PATH")
PATH=$path "$bare/pip" install --quiet --no-cache-dir "$1"

mkdir "$work/empty" && cd "$work/empty"
PATH=$bare python - << 'END'
import cmcs

tuned = cmcs.tune(schema="cmcs-2row", budget="400runs", run_time="0.2ms", out="first")
table = cmcs.evaluate([tuned.best, "paper-2row"], suite="small", time="1ms")
cmcs.plot.transitions(tuned).save("diagram.png")
cmcs.plot.usage(table).save("usage.svg")
assert table.is_finished and "<svg" in tuned._repr_html_()
print(tuned.verdict)
END
PATH=$bare cmcs evaluate first/best.yaml best --suite small --time 1ms | grep Average
test -s diagram.png && test -s usage.svg && test -s first/report.html
