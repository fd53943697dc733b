"""The IDX format of MNIST and its relatives."""

import math
import struct

import numpy as np

from ocrcore.basics.arrays import Array

from .errors import DataError

_TYPES = {0x08: "u1", 0x09: "i1", 0x0B: ">i2", 0x0C: ">i4", 0x0D: ">f4", 0x0E: ">f8"}


def is_idx(data: bytes) -> bool:
    return len(data) >= 4 and data[:2] == b"\0\0" and data[2] in _TYPES and data[3] > 0


def read_idx(data: bytes, name: str) -> Array:
    """The array in an IDX file; `name` is for the error message."""
    if not is_idx(data) or len(data) < 4 + 4 * data[3]:
        raise DataError(f"{name} is not an IDX file.")
    dtype, rank = np.dtype(_TYPES[data[2]]), data[3]
    shape = struct.unpack_from(f">{rank}I", data, 4)
    body = memoryview(data)[4 + 4 * rank :]
    if len(body) != math.prod(shape) * dtype.itemsize:
        raise DataError(f"{name} is cut short or damaged: it should hold {shape} values.")
    return np.frombuffer(body, dtype).reshape(shape)
