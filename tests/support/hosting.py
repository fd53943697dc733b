"""A static host on loopback that serves a folder under a sub-path, and can be made to misbehave."""

import threading
from fnmatch import fnmatch
from pathlib import Path

from ocrcore_web.server import SiteHandler, SiteServer

ORIGINS = set()
"""Of every host that a test has started. A page may ask no other."""


class Host:
    """Serves `folder` at `url`, and like Jekyll drops every name that starts with `_`.

    Attributes:
        requests: the paths asked for so far, relative to `url`.
        faults: by glob pattern of such a path, a function of the request's handler to answer it.
    """

    def __init__(self, folder, prefix="/repo/"):
        self.requests = []
        self.faults = {}
        host = self

        class Handler(SiteHandler):
            def do_GET(self):  # noqa: N802
                path = self.path.partition("?")[0].removeprefix(prefix)
                host.requests.append(path)
                if not self.path.startswith(prefix) or "/_" in self.path:
                    return self.send_error(404)
                faults = (fault for glob, fault in host.faults.items() if fnmatch(path, glob))
                return next(faults, SiteHandler.do_GET)(self)

            def translate_path(self, path):
                return super().translate_path("/" + path.removeprefix(prefix))

        self._server = SiteServer(folder, "127.0.0.1", 0, Handler)
        self.origin = self._server.url.rstrip("/")
        self.url = self.origin + prefix
        ORIGINS.add(self.origin)
        threading.Thread(target=self._server.serve_forever, args=[0.05], daemon=True).start()

    def stop(self):
        self._server.shutdown()
        self._server.server_close()


def answering(content, content_type):
    """A fault: answers with what `content` makes of the file's true bytes."""

    def fault(handler):
        body = content(Path(handler.translate_path(handler.path)).read_bytes())
        handler.send_response(200)
        handler.send_header("Content-Type", content_type)
        handler.send_header("Content-Length", str(len(body)))
        handler.end_headers()
        handler.wfile.write(body)

    return fault
