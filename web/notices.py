"""The licence notices of the third-party code that the site carries."""

from __future__ import annotations

import json

from . import pins
from .bytecode import unzip
from .downloads import fetch, member

_PYODIDE_SOURCE = f"https://github.com/pyodide/pyodide/tree/{pins.PYODIDE_VERSION}"
_RUNTIME = f"""\
In runtime/, python-*.bin and pyodide-*.js are Pyodide {pins.PYODIDE_VERSION}, unchanged.
memory-*.bin, modules-*.bin and extras/all-modules-*.bin hold its standard library and NumPy,
cut down and compiled.
Its source, and the recipes that name the source of each part below, are at
{_PYODIDE_SOURCE}

Pyodide     Copyright Pyodide contributors and Mozilla                      MPL-2.0
CPython     Copyright (c) 2001 Python Software Foundation                   Python-2.0.1
Emscripten  Copyright (c) 2010-2014 Emscripten authors                      MIT
musl        Copyright (c) 2005-2020 Rich Felker, et al.                     MIT
libffi      Copyright (c) 1996 Anthony Green, Red Hat, Inc. and others      MIT
Expat       Copyright (c) 1998 Thai Open Source Software Center Ltd, et al. MIT
zlib        Copyright (c) 1995 Jean-loup Gailly and Mark Adler              Zlib
bzip2       Copyright (c) 1996-2010 Julian R Seward                         bzip2-1.0.6
Zstandard   Copyright (c) Meta Platforms, Inc. and affiliates               BSD-3-Clause
mpdecimal   Copyright (c) 2008 Stefan Krah                                  BSD-2-Clause

The texts of these licences follow."""

_PDF_DECODERS = ("JBIG2", "PDFJS_JBIG2", "OPENJPEG", "PDFJS_OPENJPEG")
_LICENCES = [
    (pins.ZSTDDEC, "LICENSE", "runtime/zstd-*.js"),
    (pins.UTIF, "LICENSE", "runtime/tiff-*.js"),
    (pins.PAKO, "LICENSE", "runtime/tiff-*.js"),
    (pins.WRITE_EXCEL_FILE, "LICENSE", "extras/workbook-*.js"),
    (pins.FFLATE, "LICENSE", "extras/workbook-*.js"),
    (pins.PDFJS, "LICENSE", "extras/pdf-*.js"),
    *((pins.PDFJS, f"wasm/LICENSE_{name}", "extras/pdf-*.wasm") for name in _PDF_DECODERS),
    (pins.LIBHEIF, "libheif-wasm/LICENSE", "extras/heic-*.js"),
]
"""Each package, the file in it that holds a licence, and the site's files that this covers."""

_LIBHEIF = """\
extras/heic-*.js is libheif-js, unchanged: libheif and libde265, Copyright (c) struktur AG and
Dirk Farin, under the GNU Lesser General Public License, version 3, which follows. It is a file of
its own, and another build can take its place. The sources are at
https://github.com/catdad-experiments/libheif-js
https://github.com/strukturag/libheif
https://github.com/strukturag/libde265"""


def text() -> str:
    """The content of THIRD-PARTY-NOTICES.txt."""
    sections = {"Pyodide": _RUNTIME}
    licences = (line.split()[-1] for line in _RUNTIME.splitlines() if " Copyright " in line)
    for licence in dict.fromkeys(licences):
        record = member(pins.LICENCE_TEXTS, f"package/licenses/{licence}.json")
        sections[licence] = json.loads(record)["licenseText"]
    numpy = unzip(fetch(pins.NUMPY), lambda name: ".dist-info/licenses/" in name)
    for name, content in numpy.items():
        sections[f"NumPy (runtime/numpy-*.bin): {name}"] = content.decode()
    sections["libheif and libde265"] = _LIBHEIF
    for package, name, files in _LICENCES:
        title = f"{package.requirement} ({files}): {name}"
        sections[title] = member(package, f"package/{name}").decode()
    return "\n".join(f"{title}\n{'=' * 80}\n{body.strip()}\n\n" for title, body in sections.items())
