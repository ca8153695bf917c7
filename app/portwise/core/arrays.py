"""Array types and small helpers shared by the numerics."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from portwise.i18n import tr

Real = NDArray[np.float64]
Complex = NDArray[np.complex128]
Mask = NDArray[np.bool_]

# Called with the fraction done. It may raise Cancelled to stop the work.
Progress = Callable[[float], None]

NAN = complex(np.nan, np.nan)
LIGHT_SPEED = 299_792_458.0

_Array = TypeVar("_Array", bound=NDArray[Any])


class Cancelled(Exception):
    """The user stopped a long computation."""


def no_progress(fraction: float) -> None:
    """The Progress of a caller that doesn't watch."""


def frozen(array: _Array) -> _Array:
    array.flags.writeable = False
    return array


def compact(values: Complex) -> Complex:
    """One row of a (frequency, port) array that is one row repeated; otherwise the array."""
    return values[:1] if values.strides[0] == 0 else values


def per_port(values: ArrayLike, points: int, ports: int, name: str) -> Complex:
    """Copy a scalar, one value per port or (frequency, port) into shape (1 or frequency, port)."""
    array = np.array(values, dtype=np.complex128)
    if array.shape not in {(), (1,), (ports,), (1, ports), (points, ports), (points, 1), (1, 1)}:
        raise ValueError(
            tr("{name} has shape {shape}; give one value, one per port ({ports}), or shape {full}.").format(
                name=name, shape=array.shape, ports=ports, full=(points, ports)
            )
        )
    array = np.atleast_2d(array)
    if len(array) > 1 and (array == array[:1]).all():
        array = array[:1].copy()
    return array if array.shape[1] == ports else array.repeat(ports, axis=1)


def as_ratio(values: Complex) -> tuple[Complex, Complex]:
    """Numerator and denominator, in which infinity is 1/0."""
    infinite = np.isinf(values)
    return np.where(infinite, 1, values), (~infinite).astype(np.complex128)


def decibels(values: ArrayLike) -> Real:
    """20 log10 of the magnitude; −inf at zero."""
    with np.errstate(divide="ignore"):
        return np.asarray(20 * np.log10(np.abs(values)), dtype=np.float64)
