"""What makes the site installable, and usable with no network."""

from __future__ import annotations

import base64
import hashlib
import json
from collections.abc import Mapping

from . import cache
from .node import RUNTIME


def manifest(assets_folder: str) -> bytes:
    icon = {"src": f"{assets_folder}/icon.svg", "sizes": "any", "type": "image/svg+xml"}
    fields = {
        "name": "ocrcore",
        "description": "Handwriting, read in your browser",
        "start_url": "./",
        "scope": "./",
        "display": "standalone",
        "icons": [icon],
    }
    return json.dumps(fields, indent=2).encode()


def service_worker(
    assets_folder: str, entries: Mapping[str, bytes], hashed: Mapping[str, bytes]
) -> bytes:
    """`sw.js`. The `entries` keep their names between deploys; the `hashed` files do not."""
    build = {
        "assets": assets_folder,
        "entries": list(entries),
        "hashed": {path: _integrity(path, content) for path, content in hashed.items()},
        "optional": [path for path in hashed if path.startswith(("models/", "extras/"))],
    }
    # Browsers install anew only if this file changes, so it must change with the pages too.
    header = f"// {cache.digest(*entries.values())}"
    code = (RUNTIME / "service-worker.js").read_text("utf-8")
    return f"{header}\nconst BUILD = {json.dumps(build, indent=2)};\n\n{code}".encode()


def _integrity(path: str, content: bytes) -> str:
    """Text has none, as some hosts minify it."""
    if not path.endswith((".wasm", ".bin", ".npz")):
        return ""
    return "sha256-" + base64.b64encode(hashlib.sha256(content).digest()).decode()
