"""What the measurement scripts share."""

import json
import os
import platform
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import mean, stdev
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
CMCS = Path(os.environ.get("CMCS", ROOT / "target/release/cmcs")).resolve()
FAMILIES = ["random", "biclique", "max-induced", "max-cut", "matrix-factor"]


def run(*words: object, cwd: Path | None = None) -> str:
    """The command's output. A failure ends the script with what the command said."""
    done = subprocess.run([str(word) for word in words], cwd=cwd, capture_output=True, text=True, check=False)
    if done.returncode:
        raise SystemExit(f"{' '.join(map(str, words))} failed:\n{done.stderr}{done.stdout[-2000:]}")
    return done.stdout


def cmcs(*words: object, cwd: Path | None = None) -> str:
    if not CMCS.exists():
        raise SystemExit("run `cargo build --release` first, or set CMCS to the binary")
    return run(CMCS, *words, cwd=cwd)


def cmcs_json(*words: object, cwd: Path | None = None) -> Any:
    return json.loads(cmcs(*words, "--json", cwd=cwd))


def generate(folder: Path, family: str, size: str, seed: int = 1) -> Path:
    path = folder / f"{family}-{size}-{seed}.bbqp"
    cmcs("generate", "--family", family, "--size", size, "--seed", seed, "-o", path)
    return path


def generate_qubo(
    folder: Path, family: str, variables: int, degree: int | None, seed: int = 1
) -> tuple[Path, list[str]]:
    """The file, and the options that read it."""
    path = folder / f"{family}-{variables}-{degree}-{seed}.txt"
    shape = ["--size", variables, *(["--degree", degree] if degree else [])]
    cmcs("generate", "--family", family, *shape, "--seed", seed, "-o", path)
    with path.open() as file:
        return path, ["--problem", "qubo" if file.read(1) == "c" else "max-cut"]


def summary_at_2ms(configs: Iterable[object], suite: str, runs: int, seed: int) -> Any:
    """A row for each configuration, on the work clock. Gaps are to the best values that any of the runs found."""
    options = ["--suite", suite, "--time", "2ms", "--clock", "work", "--runs", runs, "--seed", seed]
    return cmcs_json("evaluate", *configs, *options)["summary"]


def mean_gaps_at_2ms(configs: Iterable[object], suite: str, runs: int, seed: int) -> list[float]:
    return [row["mean_gap"] for row in summary_at_2ms(configs, suite, runs, seed)]


def tune_once(out: Path, *options: object, program: Path = CMCS) -> Path:
    """The winner of the tuning in this folder, which is begun with these options, or resumed."""
    is_begun = (out / "checkpoint.json").exists()
    run(program, "tune", *(["--resume"] if is_begun else [*options, "--name", out.name, "--out"]), out)
    return out / "best.yaml"


def tune_at_2ms(folder: Path, schema: str, runs: int, seed: int, program: Path = CMCS) -> Path:
    """The winner of one rung on the work clock, which is the same on every machine."""
    options = ["--schema", schema, "--budget", f"{runs}runs", "--run-time", "2ms", "--clock", "work", "--seed", seed]
    return tune_once(folder / f"{schema}-{runs}-{seed}", *options, program=program)


def mean_and_error(values: Sequence[float]) -> str:
    return f"{mean(values):.3f} ± {stdev(values) / len(values) ** 0.5:.3f}"


def runs_of(report: Any, config: str) -> list[Any]:
    return [run for run in report["runs"] if run["config"] == config]


def machine() -> str:
    """The processor, for the line that says where figures were measured."""
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    fields = {key.strip(): value.strip() for key, _, value in (line.partition(":") for line in lines)}
    if "cpu family" not in fields:
        return f"{platform.machine()}, {os.cpu_count()} cores"
    vectors = "AVX-512" if "avx512f" in fields["flags"] else "no AVX-512"
    model = f"family {fields['cpu family']}, model {fields['model']}"
    return f"{fields['model name']} ({model}; {vectors}), {os.cpu_count()} cores"


def table(header: Sequence[object], rows: Iterable[Sequence[object]], text_columns: int = 1) -> str:
    """A Markdown table whose figures are aligned right."""
    rule = ["---" if column < text_columns else "---:" for column in range(len(header))]
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in [header, rule, *rows])


def sections(name: str) -> dict[str, str]:
    """The text under each second-level heading of results/NAME.md, without the page's last line."""
    body = (ROOT / "results" / f"{name}.md").read_text().rpartition("\n\nMeasured by")[0]
    parts = (part.partition("\n\n") for part in body.split("\n\n## ")[1:])
    return {heading: text for heading, _, text in parts}


def publish(name: str, title: str, command: str, *blocks: str, where: str | None = None) -> None:
    """Replaces results/NAME.md, and prints it."""
    text = "\n\n".join([f"# {title}", *blocks, f"Measured by `{command}` on {where or machine()}."]) + "\n"
    (ROOT / "results" / f"{name}.md").write_text(text)
    print(text)
