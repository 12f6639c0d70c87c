"""Writes the results, or any other outcome, as JSON."""

import json
import math
from collections.abc import Mapping


def as_json(results: Mapping[str, object]) -> str:
    """Give the results as strict JSON, in which an infinity or a NaN becomes null."""
    return json.dumps(_finite(results), indent=2, allow_nan=False) + "\n"


def _finite(value: object) -> object:
    if isinstance(value, dict):
        return {key: _finite(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(each) for each in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
