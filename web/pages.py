"""Finishes each HTML page: points it at the hashed assets, and has all it needs fetched at once."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Mapping, Sequence

from .node import RUNTIME

OFFLINE_SCRIPT = "engine/offline.js"
_REFERENCE = re.compile(r'\b(src|href)="(?:\./)?([^"]+)"')
_STATIC_IMPORT = re.compile(r'^(?:import|export)\s(?:[^;"]*\sfrom\s)?"(\.[^"]+)";', re.MULTILINE)


def finish(html: str, assets: Mapping[str, bytes], folder: str, preloads: Sequence[str]) -> str:
    """The page as it is served. `assets` lie in `folder`; `preloads` are the runtime's files."""

    def relocate(reference: re.Match[str]) -> str:
        attribute, path = reference.groups()
        # The example page uses the stable `ocr-pad.js`, just as another site would.
        moved = path in assets and path != "ocr-pad.js"
        return f'{attribute}="{folder}/{path}"' if moved else reference[0]

    modules = [
        each for script in scripts_of(html, assets) for each in _with_imports(script, assets)
    ]
    additions = [
        f"<script>\n{(RUNTIME / 'guard.js').read_text('utf-8')}</script>",
        f'<script type="module" src="{folder}/{OFFLINE_SCRIPT}" async></script>',
        '<link rel="manifest" href="manifest.webmanifest">',
        *(
            f'<link rel="modulepreload" href="{folder}/{module}">'
            for module in dict.fromkeys(modules)
        ),
        # At low priority, so that the pad appears and takes ink before these have arrived.
        *(
            f'<link rel="preload" href="{path}" as="fetch" crossorigin fetchpriority="low">'
            for path in preloads
        ),
    ]
    return _REFERENCE.sub(relocate, html).replace(
        "</title>", "\n".join(["</title>", *additions]), 1
    )


def scripts_of(html: str, assets: Mapping[str, bytes]) -> list[str]:
    """The modules that the finished page runs, the most urgent first."""
    named = (path for _, path in _REFERENCE.findall(html) if path.endswith(".js"))
    return [OFFLINE_SCRIPT, *(path for path in named if path in assets)]


def _with_imports(script: str, assets: Mapping[str, bytes]) -> list[str]:
    """The module and all that it imports, which a browser would find one round trip at a time."""
    found = [script]
    for module in found:
        for relative in _STATIC_IMPORT.findall(assets[module].decode()):
            path = posixpath.normpath(posixpath.join(posixpath.dirname(module), relative))
            if path in assets and path not in found:
                found.append(path)
    return found
