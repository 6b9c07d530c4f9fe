"""Packages that only some features need."""

import importlib
from typing import Any

from ._wording import with_help


def require(package: str, feature: str) -> Any:
    try:
        return importlib.import_module(package)
    except ModuleNotFoundError as error:
        if error.name != package:
            raise
        raise ModuleNotFoundError(
            with_help(f"{feature} needs {package}", f"pip install {package}"), name=package
        ) from None
