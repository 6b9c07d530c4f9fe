#!/usr/bin/env python3
"""Sets every kind of picture, and the tables, in a two-column LaTeX document, and checks the result.

It needs pdflatex with TikZ, and poppler's commands. The folder gets the document, and its pages in colour and in grey.
"""

import argparse
import json
import random
import re
from pathlib import Path

from common import cmcs, generate, run, tune_once

PAPER_POOL = ["OptX", "OptY", "FlpX", "FlpY", "Repair", "MutX4", "MutY4", "MutX16", "MutY16"]
EXTENDED = ["Anneal", "Restart", "ShakeX", "ShakeY", "BifurcateXY", "Star"]
HOSTILE_NAME = 'Martí–Sánchez \\input{x} 50% $x_1$ & <b>#~^^5c "q" 漢字 ąЖ --'
HOSTILE_COMPONENTS = {
    "Optimisation of the rows, with a very long name indeed": "OptX",
    "Énumération-Łódź": "OptY",
    "\\end{tikzpicture}%": "FlpX",
    "</text>&(a)\\": "MutX4",
    "=1+1 漢字 α": "MutY4",
}
# Two columns of 8.5 cm.
PREAMBLE = r"""\documentclass[twocolumn]{article}
\usepackage[a4paper, textwidth=17.5cm, columnsep=0.5cm, textheight=26cm]{geometry}
\usepackage{graphicx, tikz}
\begin{document}
"""


def write_config(path: Path, name: str, components: dict[str, str]) -> None:
    """Each row leads to the next component, and most to a random one too."""
    names, draw = list(components), random.Random(1)

    def row(position: int) -> dict[str, int]:
        others = [other for other in names if other != names[position] or "Mut" in components[other]]
        percent = draw.randint(5, 95)
        return {draw.choice(others): percent} | {names[(position + 1) % len(names)]: 100 - percent}

    def matrix() -> dict[str, dict[str, float]]:
        rows = {name: row(position) for position, name in enumerate(names)}
        return {name: {to: weight / sum(row.values()) for to, weight in row.items()} for name, row in rows.items()}

    entries = [{"name": own, "use": base} for own, base in components.items()]
    config = {"format": 1, "name": name, "components": entries, "M_succ": matrix(), "M_fail": matrix()}
    path.write_text(json.dumps(config, ensure_ascii=False), encoding="utf-8")


def write_configs(folder: Path) -> None:
    nine = {name: name for name in PAPER_POOL}
    twenty = nine | {name: name for name in EXTENDED} | {f"Mut{number}": "MutX4" for number in range(5)}
    write_config(folder / "two.yaml", "two", {"FlpX": "FlpX", "MutX4": "MutX4"})
    write_config(folder / "nine.yaml", "nine", nine)
    write_config(folder / "twenty.yaml", "twenty", twenty)
    write_config(folder / "hostile.yaml", HOSTILE_NAME, HOSTILE_COMPONENTS)


def figures(folder: Path) -> list[str]:
    """Draws each, and returns its float."""
    quick = "--time 2ms --clock work"
    floats: list[str] = []
    tune_once(folder / "tuning", "--budget", "1m")
    instance = generate(folder, "max-cut", "100x200").name
    in_one_column = [
        f"transitions two.yaml {quick} --probabilities --no-title",
        f"transitions nine.yaml {quick} --no-title",
        f"transitions hostile.yaml {quick} --probabilities",
        f"transitions twenty.yaml {quick} --no-title",
        "usage tuning/best.yaml paper-2row hostile.yaml --time 2ms --no-title",
        "usage paper-2row --by-family --time 2ms --no-title",
        "convergence best paper-2row hybrid hostile.yaml --time 10ms --clock work --no-title",
        f"landscape {instance} --config flip-float --runs 300 --time 10ms --no-title",
        "progress tuning --no-title",
        "ladder tuning --no-title",
    ]
    across_both = [
        f"transitions paper-2row-reduced paper-2row {quick} --probabilities --no-title",
        "usage twenty.yaml nine.yaml --time 2ms --no-title",
        "usage tuning --by-family --no-title",
    ]
    for commands, width, environment in [(in_one_column, "8.5cm", "figure"), (across_both, "17.5cm", "figure*")]:
        for command in commands:
            name = f"figure-{len(floats)}"
            forms = {"pdf": "includegraphics"} | ({"tex": "input"} if command.startswith("transitions") else {})
            outputs = [word for ending in forms for word in ("-o", f"{name}.{ending}")]
            cmcs("plot", *command.split(), "--width", width, *outputs, cwd=folder)
            for ending, macro in forms.items():
                body = f"\\{macro}{{{name}.{ending}}}\\caption{{{command.split()[0]}, as .{ending}}}"
                floats.append(f"\\begin{{{environment}}}[tp]\\centering{body}\\end{{{environment}}}")
    return floats


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder.resolve()
    folder.mkdir(parents=True, exist_ok=True)
    write_configs(folder)
    floats = figures(folder)
    configs = ["paper-2row", "two.yaml", "hostile.yaml"]
    tables = cmcs("evaluate", *configs, "--suite", "small", "--time", "1ms", "--latex", cwd=folder)
    document = PREAMBLE + "Every kind of picture.\n" + "\n".join(floats) + f"\n{tables}\\end{{document}}\n"
    (folder / "paper.tex").write_text(document, encoding="utf-8")

    log = run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex", cwd=folder)
    faults = re.findall(r"Overfull.*|Float too large.*|pdfTeX warning.*|Font Warning.*", log)
    fonts = run("pdffonts", "paper.pdf", cwd=folder).splitlines()[2:]
    faults += [font for font in fonts if "Type 3" in font or font.split()[-5] != "yes"]
    run("pdftoppm", "-r", 110, "-png", "paper.pdf", "colour", cwd=folder)
    run("pdftoppm", "-r", 110, "-png", "-gray", "paper.pdf", "grey", cwd=folder)
    if faults:
        raise SystemExit("\n".join(faults))
    print(f"{folder / 'paper.pdf'} has {len(floats)} figures and {len(fonts)} fonts: all embedded, and none of Type 3")


if __name__ == "__main__":
    main()
