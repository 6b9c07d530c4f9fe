"""Designs optimisation algorithms automatically, and solves BBQP, QUBO, max-cut and Ising problems.

>>> import cmcs
>>> cmcs.solve([[3, -2], [-4, 5]], time=0.01).objective
5

`solve` searches one instance. `tune` designs a configuration, `evaluate` compares some, and `plot` draws them.
`Problem` describes a problem of your own, and `Sampler` is for dimod.
"""

import importlib
import importlib.util
from typing import TYPE_CHECKING

from ._native import VERSION

if TYPE_CHECKING:
    from . import plot
    from ._answer import Answer
    from ._comparison import Comparison
    from ._component import Component
    from ._config import Config
    from ._evaluate import evaluate
    from ._model import Model
    from ._problem import Problem
    from ._progress import Progress
    from ._sampler import Sampler as Sampler
    from ._solve import solve
    from ._tune import tune
    from ._tuned import Tuned
    from ._wording import CmcsWarning

__version__ = VERSION

# `Sampler` is left out, so that `import *` needs no dimod.
__all__ = [
    "Answer",
    "CmcsWarning",
    "Comparison",
    "Component",
    "Config",
    "Model",
    "Problem",
    "Progress",
    "Tuned",
    "evaluate",
    "plot",
    "solve",
    "tune",
]

if not TYPE_CHECKING:
    # Modules load on first use, so that the command starts without NumPy.
    def __getattr__(name: str) -> object:
        if name == "plot":
            return importlib.import_module(".plot", __name__)
        if name not in (*__all__, "Sampler"):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        module = "._wording" if name == "CmcsWarning" else f"._{name.lower()}"
        globals()[name] = getattr(importlib.import_module(module, __name__), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__all__, "__version__", *(["Sampler"] if importlib.util.find_spec("dimod") else [])]
