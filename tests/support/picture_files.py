"""One grey picture, saved in all the ways in which users' files differ."""

import io

import numpy as np
from PIL import ExifTags, Image, ImageCms, ImageOps

_AS_STORED = {
    1: lambda a: a,
    2: lambda a: a[:, ::-1],
    3: lambda a: a[::-1, ::-1],
    4: lambda a: a[::-1],
    5: lambda a: a.T,
    6: lambda a: a.T[::-1],
    7: lambda a: a.T[::-1, ::-1],
    8: lambda a: a.T[:, ::-1],
}


def saved(image, file_format="PNG", **options):
    file = io.BytesIO()
    image.save(file, file_format, **options)
    return file.getvalue()


def paged(images, file_format="TIFF", **options):
    return saved(images[0], file_format, save_all=True, append_images=images[1:], **options)


def heic(*images, **options):
    import pillow_heif  # Only here, as this module is also imported where it is not installed.

    photos, file = pillow_heif.HeifFile(), io.BytesIO()
    for image in images:
        photos.add_from_pillow(image.convert("RGB"))
    photos.save(file, **options)
    return file.getvalue()


def oriented(image, orientation, file_format="JPEG"):
    """A file that is stored turned or mirrored, with the EXIF tag that sets it upright."""
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = orientation
    return saved(
        Image.fromarray(_AS_STORED[orientation](np.asarray(image))), file_format, exif=exif
    )


def _in_alpha(image, mode, colour):
    layer = Image.new(mode, image.size, colour)
    layer.putalpha(ImageOps.invert(image))
    return layer


def _one_bit(image):
    return image.convert("1", dither=Image.Dither.NONE)


def _transparent_index(image, file_format):
    indexed = Image.fromarray(np.asarray(_one_bit(image)).astype(np.uint8)).convert("P")
    indexed.putpalette([0, 0, 0, 1, 1, 1])
    return saved(indexed, file_format, transparency=1)


def _with_profile(image):
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    return saved(image.convert("RGB"), "JPEG", icc_profile=profile)


def _deep(image, white, dtype):
    return Image.fromarray((np.asarray(image) / 255 * white).astype(dtype))


VARIANTS = {
    **{f"EXIF {n}": lambda image, n=n: oriented(image, n) for n in _AS_STORED},
    **{
        f"turned {name}": lambda image, name=name: oriented(image, 6, name)
        for name in ("PNG", "TIFF", "WEBP")
    },
    **{
        name: lambda image, name=name: saved(image, name)
        for name in ("PNG", "WEBP", "BMP", "GIF", "TIFF", "PPM", "JPEG2000")
    },
    "progressive JPEG": lambda image: saved(image.convert("RGB"), "JPEG", progressive=True),
    "CMYK": lambda image: saved(image.convert("CMYK"), "JPEG"),
    "colour profile": _with_profile,
    "broken EXIF": lambda image: saved(image, "JPEG", exif=b"Exif\0\0II*\0\x08\0\0\0\xff\xff"),
    "foreign EXIF": lambda image: saved(image, "PNG", exif=b"Exif\0\0nothing of the kind"),
    "phone's MPO": lambda image: paged([image, image.reduce(4)], "MPO"),
    "ink in alpha": lambda image: saved(_in_alpha(image, "RGB", "black")),
    "white on transparency": lambda image: saved(_in_alpha(image, "RGB", "white")),
    "grey and alpha": lambda image: saved(_in_alpha(image, "L", 0)),
    "transparent PNG index": lambda image: _transparent_index(image, "PNG"),
    "transparent GIF index": lambda image: _transparent_index(image, "GIF"),
    "16-bit": lambda image: saved(_deep(image, 65535, np.uint16)),
    "float TIFF": lambda image: saved(_deep(image, 1, np.float32), "TIFF"),
    "Lab TIFF": lambda image: saved(image.convert("RGB").convert("LAB"), "TIFF"),
    "palette": lambda image: saved(ImageOps.colorize(image, "navy", "ivory").quantize(16)),
    "1-bit": lambda image: saved(_one_bit(image)),
    "fax": lambda image: saved(_one_bit(image), "TIFF", compression="group4"),
    "light on dark": lambda image: saved(ImageOps.invert(image)),
    "yellow on white": lambda image: saved(ImageOps.colorize(image, "yellow", "white")),
    "red on green": lambda image: saved(ImageOps.colorize(image, "#d22828", "#28c828")),
}
"""Name -> function from a grey PIL picture to the bytes of a file."""
