"""Touching a page."""

import time


class Fingers:
    """Real touches, sent through the browser's own input pipeline."""

    def __init__(self, page):
        self._session = page.context.new_cdp_session(page)
        self._down = {}

    def put(self, finger, point, radius=10):
        kind = "touchMove" if finger in self._down else "touchStart"
        x, y = point
        self._down[finger] = {"id": finger, "x": x, "y": y, "radiusX": radius, "radiusY": radius}
        self._send(kind, [*self._down.values()])

    def lift(self, finger):
        self._send("touchEnd", [self._down.pop(finger)])

    def cancel(self):
        self._down.clear()
        self._send("touchCancel", [])

    def write(self, finger, points):
        for point in points:
            self.put(finger, point)
        self.lift(finger)

    def flick(self, start, way):
        """So fast that the browser sees a fling, however slowly the events reach it."""
        (x, y), (across, down), now = start, way, time.time()
        for step, kind in enumerate(["touchStart", *["touchMove"] * 4, "touchEnd"]):
            point = {"x": x + across * step / 4, "y": y + down * step / 4}
            self._send(kind, [point] * (kind != "touchEnd"), timestamp=now + step * 0.008)

    def write_with_stylus(self, points):
        kinds = ["mousePressed", *["mouseMoved"] * (len(points) - 1), "mouseReleased"]
        for kind, (x, y) in zip(kinds, [*points, points[-1]], strict=True):
            event = {"type": kind, "x": x, "y": y, "pointerType": "pen", "button": "left"}
            self._session.send("Input.dispatchMouseEvent", event)

    def _send(self, kind, points, **more):
        event = {"type": kind, "touchPoints": points, **more}
        self._session.send("Input.dispatchTouchEvent", event)
