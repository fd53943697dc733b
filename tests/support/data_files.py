"""Generated files in the formats that training data comes in."""

import io
import json
import lzma
import struct
import tarfile
import zipfile

import numpy as np
from PIL import Image


def marked(number, shape=(12, 10)):
    """A white picture whose first pixel tells it from the others."""
    pixels = np.full(shape, 255, np.uint8)
    pixels[0, 0] = number
    return pixels


def png(pixels):
    file = io.BytesIO()
    Image.fromarray(np.asarray(pixels)).save(file, "PNG")
    return file.getvalue()


def idx(values):
    array = np.asarray(values, np.uint8)
    return struct.pack(f">4B{array.ndim}I", 0, 0, 8, array.ndim, *array.shape) + array.tobytes()


def unipen(digits):
    """The text of a pendigits file, from (label, writer, strokes with y upward)."""
    lines = [".INCLUDE dene.doc", ".HIERARCHY DIGIT"]
    for number, (label, writer, strokes) in enumerate(digits):
        lines += [f'.SEGMENT DIGIT {number} ? "{label}"', f".COMMENT {label} {writer} {number}"]
        for stroke in strokes:
            points = [f" {round(x)} {round(y)}" for x, y in stroke]
            lines += [".PEN_DOWN", *points, ".PEN_UP", ".DT 100"]
    return "\n".join(lines).encode()


def pen_lines(rows):
    """A converted file of lines, from dictionaries whose `strokes` become `steps`."""
    lines = []
    for row in rows:
        points = [np.rint(stroke) for stroke in row["strokes"]]
        steps = [np.diff(stroke, axis=0, prepend=0).ravel().tolist() for stroke in points]
        others = {key: value for key, value in row.items() if key != "strokes"}
        lines.append(json.dumps({"split": "test", **others, "steps": steps}))
    return lzma.compress("\n".join(lines).encode())


def store(path, files):
    """Write {name: bytes} as a zip, a tar.gz or a folder, by the path's ending."""
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.suffix == ".zip":
        with zipfile.ZipFile(path, "w") as archive:
            for name, data in files.items():
                archive.writestr(name, data)
    elif path.suffix == ".gz":
        with tarfile.open(path, "w:gz") as archive:
            for name, data in files.items():
                member = tarfile.TarInfo(name)
                member.size = len(data)
                archive.addfile(member, io.BytesIO(data))
    else:
        for name, data in files.items():
            (path / name).parent.mkdir(parents=True, exist_ok=True)
            (path / name).write_bytes(data)
    return path
