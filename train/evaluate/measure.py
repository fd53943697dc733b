"""What a measure is: a way from a trial to a result, and how to present it."""

from collections.abc import Callable
from dataclasses import dataclass

from .trial import Result, Trial


@dataclass(frozen=True)
class Measure:
    """One row of the table, for the shipped `model` of that name."""

    model: str
    title: str
    run: Callable[[Trial], Result]
    has_peers: bool = False
    show: Callable[[float], str] = "{:.2%}".format
