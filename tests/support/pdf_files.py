"""PDFs written out object by object, so that a test can have any kind of page."""

import zlib


def pdf(*pages, trailer=""):
    """A file of pages from `page`. Its reader has to find the objects, as it has no index."""
    objects = [b"<< /Type /Catalog /Pages 2 0 R >>", b""]

    def add(entries, stream=None):
        if stream is None:
            objects.append(f"<< {entries} >>".encode())
        else:
            head = f"<< {entries} /Length {len(stream)} >>".encode()
            objects.append(head + b"\nstream\n" + stream + b"\nendstream")
        return f"{len(objects)} 0 R"

    kids = []
    for entries, content, parts in pages:
        named = " ".join(f"/{name} {add(*part)}" for name, part in parts.items())
        links = f"/Contents {add('', content.encode())} /Resources << /XObject << {named} >> >>"
        kids.append(add(f"/Type /Page /Parent 2 0 R {entries} {links}"))
    objects[1] = f"<< /Type /Pages /Count {len(kids)} /Kids [{' '.join(kids)}] >>".encode()
    body = b"".join(b"%d 0 obj\n%b\nendobj\n" % pair for pair in enumerate(objects, 1))
    return b"%PDF-1.7\n" + body + f"trailer\n<< /Root 1 0 R {trailer} >>\n%%EOF\n".encode()


def page(width, height, content="", entries="", **parts):
    """A page, measured in points. Its content can draw the named parts."""
    return f"/MediaBox [0 0 {width} {height}] {entries}", content, parts


def image_part(size, stream, codec="FlateDecode", space="DeviceGray"):
    entries = f"/Subtype /Image /Width {size[0]} /Height {size[1]} /BitsPerComponent 8"
    return f"{entries} /ColorSpace /{space} /Filter /{codec}", stream


def lossless(image):
    space = "DeviceRGB" if image.mode == "RGB" else "DeviceGray"
    return image_part(image.size, zlib.compress(image.tobytes()), space=space)


def place(name, width, height, x=0, y=0):
    return f"q {width} 0 0 {height} {x} {y} cm /{name} Do Q "


def scan(image, dpi=300, entries="", part=None):
    """A page that one picture fills."""
    width, height = (side * 72 / dpi for side in image.size)
    return page(width, height, place("Scan", width, height), entries, Scan=part or lossless(image))


def locked(*pages):
    """A file whose check values no password fits, not even the empty one."""
    keys = f"/O <{'11' * 32}> /U <{'22' * 32}>"
    return pdf(
        *pages, trailer=f"/ID [<00> <00>] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 {keys} >>"
    )
