"""Generated handwriting: a small pen font, so that tests need no data set."""

from itertools import pairwise

import numpy as np

HEIGHT = 100


def arc(x, y, x_radius, y_radius, start, stop):
    """Points of an ellipse; degrees run clockwise from three o'clock, as y is downward."""
    angles = np.radians(np.linspace(start, stop, 24))
    return list(zip(x + x_radius * np.cos(angles), y + y_radius * np.sin(angles), strict=True))


FONT = {
    "0": [arc(30, 50, 30, 50, -90, -455)],
    "1": [[(6, 0), (3, 50), (0, 100)]],
    "2": [[*arc(28, 25, 26, 25, -170, 35), (0, 100), (62, 98)]],
    "3": [arc(26, 24, 26, 24, -155, 95) + arc(27, 74, 30, 26, -95, 155)],
    "4": [[(14, 0), (0, 60), (64, 58)], [(50, 4), (47, 100)]],
    "5": [[(10, 0), *arc(26, 69, 31, 31, -130, 145)], [(10, 0), (58, 0)]],
    "6": [arc(48, 68, 48, 68, -90, -180) + arc(29, 73, 29, 27, 180, -175)],
    "7": [[(0, 2), (60, 0), (20, 100)]],
    "8": [arc(30, 23, 24, 23, -20, -270) + arc(30, 73, 29, 27, -90, 270) + [(53, 16)]],
    "9": [[*arc(28, 25, 28, 25, -15, -375), (50, 100)]],
    ".": [[(0, 97), (1, 98)]],
    ",": [[(9, 90), (7, 104), (0, 116)]],
    "-": [[(0, 53), (42, 51)]],
    "+": [[(0, 52), (52, 51)], [(27, 25), (26, 78)]],
    "/": [[(52, -10), (0, 112)]],
    "=": [[(0, 40), (52, 38)], [(1, 66), (54, 65)]],
    "(": [arc(42, 50, 42, 78, -125, -235)],
    ")": [arc(-24, 50, 42, 78, -55, 55)],
    "×": [[(0, 32), (46, 80)], [(46, 30), (2, 82)]],
    "÷": [[(0, 52), (62, 51)], [(30, 22), (32, 24)], [(30, 80), (32, 82)]],
    ":": [[(2, 34), (3, 36)], [(1, 82), (2, 84)]],
    "%": [arc(14, 20, 14, 16, 0, 360), [(68, 0), (8, 100)], arc(62, 82, 14, 16, 0, 360)],
    "$": [arc(28, 28, 26, 22, -30, -270) + arc(28, 73, 27, 23, -90, 150), [(29, -14), (27, 114)]],
    "A": [[(0, 100), (35, 0), (70, 100)], [(13, 64), (57, 63)]],
    "C": [arc(42, 50, 42, 50, -50, -310)],
    "E": [[(55, 0), (0, 0), (0, 100), (56, 100)], [(0, 50), (45, 50)]],
    "H": [[(0, 0), (0, 100)], [(60, 0), (60, 100)], [(0, 50), (60, 50)]],
    "L": [[(0, 0), (0, 100), (55, 100)]],
    "O": [arc(40, 50, 40, 50, -90, -455)],
    "T": [[(0, 0), (70, 0)], [(35, 0), (35, 100)]],
    "a": [[*arc(23, 74, 23, 26, -25, -385), (46, 88), (55, 100)]],
    "c": [arc(24, 74, 24, 26, -50, -310)],
    "d": [arc(23, 74, 23, 26, -30, -335), [(46, 0), (47, 100)]],
    "e": [[(1, 75), *arc(24, 74, 24, 26, 0, -315)]],
    "h": [[(0, 0), (0, 100), *arc(22, 72, 21, 23, -180, 0), (44, 100)]],
    "i": [[(1, 48), (0, 100)], [(2, 22), (3, 23)]],
    "j": [[(30, 48), *arc(14, 120, 16, 20, 0, 160)], [(30, 22), (31, 23)]],
    "l": [[(1, 0), (0, 100)]],
    "o": [arc(24, 74, 24, 26, -90, -455)],
    "क": [[(45, 0), (45, 100)], arc(23, 52, 22, 19, 0, -360) + arc(66, 62, 20, 21, -160, 80)],
    "ग": [[(22, 0), (22, 52), *arc(11, 54, 11, 11, 0, 270), (22, 48)], [(62, 0), (62, 100)]],
    "म": [
        [(20, 0), (20, 62), *arc(10, 65, 10, 10, 0, 270), (66, 56)],
        [(66, 0), (66, 100)],
    ],
    "न": [[(66, 44), (12, 44), *arc(11, 55, 11, 11, -90, -450)], [(66, 0), (66, 100)]],
    "प": [[(0, 0), *arc(28, 36, 28, 26, 180, 20)], [(56, 0), (56, 100)]],
    "०": [arc(32, 52, 32, 34, -90, -455)],
}


def write(text, gap=0.25, font=FONT):
    """Strokes of `text`, HEIGHT tall, with `gap` heights between glyphs. Headlines are drawn."""
    strokes = []
    for row, line in enumerate(text.split("\n")):
        x, y = 0.0, row * 1.7 * HEIGHT
        for word in line.split(" "):
            start = x
            for character in word:
                paths = [np.array(path, float) for path in font[character]]
                left = min(path[:, 0].min() for path in paths)
                strokes += [path + np.array([x - left, y]) for path in paths]
                x += max(path[:, 0].max() for path in paths) - left + gap * HEIGHT
            if word and "क" <= word[0] <= "ह":
                strokes.append(np.array([(start - 12, y), (x - gap * HEIGHT + 14, y)]))
            x += HEIGHT
    return [[(float(x), float(y)) for x, y in stroke] for stroke in strokes]


def paint(strokes, height=48, pen=4.0, margin=24):
    """A grey PIL picture, dark on white, with glyphs `height` pixels tall and a `pen` that wide."""
    from PIL import Image, ImageDraw

    fine = 4
    paths = [np.array(stroke) * (fine * height / HEIGHT) for stroke in strokes]
    corner = np.concatenate(paths).min(axis=0) - fine * margin
    size = (np.concatenate(paths).max(axis=0) - corner) / fine + margin
    picture = Image.new("L", tuple(fine * (int(side) + 1) for side in size), 255)
    draw = ImageDraw.Draw(picture)
    for path in paths:
        points = [tuple(point) for point in (path - corner).tolist()]
        draw.line(points, fill=0, width=round(fine * pen))
        for point in points:
            draw.circle(point, fine * pen / 2, fill=0)
    return picture.reduce(fine)


def pixels(strokes, height=48, pen=4.0, margin=24):
    """Like `paint`, but as an array and with NumPy alone, so that it works in Pyodide."""
    paths = [np.array(stroke) * (height / HEIGHT) for stroke in strokes]
    corner = np.concatenate(paths).min(axis=0) - margin
    width, tall = (np.concatenate(paths).max(axis=0) - corner + margin).astype(int) + 1
    y, x = np.mgrid[:tall, :width]
    distance = np.full(x.shape, np.inf)
    for path in paths:
        for (x0, y0), (x1, y1) in pairwise(path - corner):
            along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / max(
                (x1 - x0) ** 2 + (y1 - y0) ** 2, 1e-9
            )
            along = along.clip(0, 1)
            away = np.hypot(x - x0 - along * (x1 - x0), y - y0 - along * (y1 - y0))
            np.minimum(distance, away, out=distance)
    return (255 * (distance - pen / 2 + 0.5).clip(0, 1)).astype(np.uint8)
