"""Who made each set, where it comes from, and where it lies on this machine."""

from __future__ import annotations

import gzip
import os
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import platformdirs
import pooch

from .errors import DataError, MissingDataError


class Download(NamedTuple):
    """One file of a set. `checksum` is of its content: after gunzip, if the url ends in .gz."""

    file: str
    url: str
    checksum: str


@dataclass(frozen=True)
class Source:
    """A set's provenance. `holds` says what its folder must contain.

    The folder has the set's name, unless several sets share one `folder`.
    """

    credit: str
    terms: str
    origin: str
    holds: str
    downloads: tuple[Download, ...] = ()
    folder: str = ""


_MNIST = "https://ossci-datasets.s3.amazonaws.com/mnist/"
_MNIST_MD5 = {
    "train-images-idx3-ubyte": "6bbc9ace898e44ae57da46a324031adb",
    "train-labels-idx1-ubyte": "a25bea736e30d166cdddb491f175f624",
    "t10k-images-idx3-ubyte": "2646ac647ad5339dbf082846283269ea",
    "t10k-labels-idx1-ubyte": "27ae3e4e09519cfbb04c329615203637",
}
_PENDIGITS = (
    "https://raw.githubusercontent.com/choucavalier/pendigits-hmm/"
    "03382e1457941714439d40b67e53eaf117fe4d08/data/"
)
_CHARS74K = "de Campos, Babu and Varma 2009 (Chars74K)"
_CHARS74K_ORIGIN = "http://www.ee.surrey.ac.uk/CVSSP/demos/chars74k/EnglishHnd.tgz"
_CITE = "the authors ask for a citation"
_UNSTATED = "no stated licence; used for measuring only"
_PICTURES = "pictures and a labels.json"
_COLLECTED = "public GitHub repositories, each named in labels.json"
_UNIPEN = Source(
    "Guyon, Schomaker, Plamondon, Liberman and Janet 1994; the International Unipen Foundation "
    "(UNIPEN train_r01_v07)",
    "CC BY 4.0 on Zenodo (record 1195803), as reported second-hand; "
    "its notice of 1999 says research only",
    "https://github.com/GreenCappuccino/train_r01_v07/tree/"
    "552a4d440bc94bb34710650c0826be7deb986f7c",
    "its folders data and include",
    folder="unipen",
)

SOURCES = {
    "mnist": Source(
        "LeCun, Cortes and Burges (MNIST)",
        "not checked",
        _MNIST,
        "the four IDX files",
        tuple(
            Download(file, f"{_MNIST}{file}.gz", f"md5:{md5}") for file, md5 in _MNIST_MD5.items()
        ),
    ),
    "pendigits": Source(
        "Alpaydin and Alimoglu (UCI pen-based digits)",
        "CC BY 4.0, as reported second-hand",
        "https://archive.ics.uci.edu/dataset/81",
        "pendigits-orig.tra and pendigits-orig.tes",
        (
            Download(
                "pendigits-orig.tra",
                f"{_PENDIGITS}pendigits-train",
                "sha256:a66225d68d7d68591e62944df1ad33b3f5aa608e2df2505844b41f5568a80da4",
            ),
            Download(
                "pendigits-orig.tes",
                f"{_PENDIGITS}pendigits-test",
                "sha256:ddb1c19e277a56c7ffe682cc024d6ab73696f9adcc1643ef9ed5aa753007e081",
            ),
        ),
    ),
    "swiss-numbers": Source(
        "the kensanata/numbers contributors",
        "CC0",
        "https://github.com/BSI-Business-Systems-Integration-AG/anagnostes/tree/"
        "fd24d4bf18dd042708ff928c30151f65678ddc34",
        "numbers/WRITER/DIGIT/*.png",
    ),
    "bhmsds": Source(
        "wblachowski (bhmsds)",
        "MIT",
        "https://github.com/wblachowski/bhmsds/tree/07d208e41923b061e338c241e59daacdd2752d53",
        "symbols/LABEL-N.png",
    ),
    "chars74k": Source(_CHARS74K, _CITE, _CHARS74K_ORIGIN, "EnglishHnd.tgz"),
    "chars74k-strokes": Source(
        _CHARS74K,
        _CITE,
        _CHARS74K_ORIGIN,
        "EnglishHnd.tgz with its Trj files",
        folder="chars74k",
    ),
    "emnist": Source(
        "Cohen, Afshar, Tapson and van Schaik 2017 (EMNIST)",
        _CITE,
        "https://www.nist.gov/itl/products-and-services/emnist-dataset",
        "the two emnist-byclass-test IDX files",
    ),
    "latin-photo-chars": Source(
        "Bishwaprotapi (Hand-Written)",
        "MIT",
        "https://github.com/Bishwaprotapi/Hand-Written/tree/"
        "7e0bb375c3c2207a9b160e63fb44a6bf673fb747",
        "PNG/KIND_LABEL_N.png",
    ),
    "dhcd": Source(
        "Acharya, Pant and Gyawali 2015 (DHCD)",
        "CC BY 4.0, as reported second-hand",
        "https://archive.ics.uci.edu/dataset/389",
        "Train/CLASS/*.png and Test/CLASS/*.png",
    ),
    "unipen-characters": _UNIPEN,
    "unipen-numbers": _UNIPEN,
    "unipen-words": _UNIPEN,
    "unipen-sentences": _UNIPEN,
    "hasy": Source(
        "Thoma 2017 (HASYv2)",
        "ODbL 1.0",
        "https://github.com/Proyecto-7-MathVision-IA/Math-Client-App-HasyV2/tree/"
        "a9a4ee2af21a249c4f7f976d516958e0ee0f8404",
        "hasy-data/*.png and hasy-data-labels.csv",
    ),
    "opencv": Source(
        "the OpenCV project",
        "Apache-2.0",
        "https://github.com/opencv/opencv/tree/4.x/samples/data",
        "digits.png",
        (
            Download(
                "digits.png",
                "https://raw.githubusercontent.com/opencv/opencv/4.10.0/samples/data/digits.png",
                "sha256:60c917758ef97cc090f35cd8e293e4de691ef942847da0ff80dedab33d57c662",
            ),
        ),
    ),
    "sklearn-digits": Source(
        "Alpaydin and Kaynak (UCI optical digits)",
        "distributed with scikit-learn",
        "sklearn.datasets.load_digits",
        "nothing: scikit-learn brings it",
    ),
    "usps": Source(
        "the US Postal Service; LeCun et al. 1990",
        _UNSTATED,
        "the ZIP code data of The Elements of Statistical Learning",
        "zip.test",
    ),
    "nhcd": Source(
        "Ashok Kumar Pant (NHCD)",
        _UNSTATED,
        "the Nepali Handwritten Character Dataset",
        "nhcd.npz with images, labels and classes",
    ),
    "cheque-amounts": Source(
        "ORAND-CAR-A (ICFHR 2014); labels by GitHub user Fzkuji",
        _UNSTATED,
        "the ICFHR 2014 competition on handwritten digit strings",
        _PICTURES,
    ),
    "cheque-amounts-b": Source(
        "Diem et al. 2014 (ORAND-CAR-B)",
        "CC BY-NC-ND 4.0, as reported second-hand; used for measuring only",
        "the ICFHR 2014 competition on handwritten digit strings",
        _PICTURES,
    ),
    "crohme-arithmetic": Source(
        "Mouchère, Viard-Gaudin, Zanibbi, Garain et al. (CROHME 2011-2019)",
        "research only; used for measuring only",
        "the CROHME competitions on handwritten mathematics",
        "its one-line sums as lines.jsonl.xz (see docs/data.md)",
    ),
    "column-sums": Source(
        "Rosa et al. (HME-VAS)", _UNSTATED, "https://github.com/Danielgol/HME-VAS", _PICTURES
    ),
    "grid-photos": Source(
        "Alex Kubiesa", "MIT", "https://github.com/AlexKubiesa/sudoku-scanner", _PICTURES
    ),
    "printed-grid-photos": Source(
        "Wicht and Hennebert",
        "CC BY 4.0",
        "https://github.com/wichtounet/sudoku_dataset",
        _PICTURES,
    ),
    "field-photos": Source(
        "various authors; model-labelled",
        "as labels.json gives for each; used for measuring only",
        _COLLECTED,
        _PICTURES,
    ),
    "word-photos": Source(
        "Bray, Karp, McShane, Ray and Soobert",
        _UNSTATED,
        "https://github.com/rskarp/handwriting-classifier",
        _PICTURES,
    ),
    "digit-photos": Source("various authors; model-labelled", _UNSTATED, _COLLECTED, _PICTURES),
    "devanagari-words": Source(
        "various authors; mostly model-labelled", _UNSTATED, _COLLECTED, _PICTURES
    ),
    "latin-words": Source(
        "Kaggle user landlord", _UNSTATED, 'Kaggle, "Handwriting Recognition"', _PICTURES
    ),
}


def cache_folder() -> Path:
    """The user's own cache, which is safe to delete."""
    return platformdirs.user_cache_path("ocrcore", appauthor=False)


def folder_of(name: str) -> Path:
    """Where a set belongs: under `OCRCORE_DATA`, or without it in the user's cache."""
    root = Path(os.environ.get("OCRCORE_DATA") or cache_folder() / "data").expanduser()
    return root / (SOURCES[name].folder or name)


def locate(name: str) -> Path:
    """The folder of a set, downloaded first if it is absent and has a stable address."""
    folder = folder_of(name)
    if folder.is_dir() and any(folder.iterdir()):
        return folder
    if not SOURCES[name].downloads:
        raise missing(name)
    try:
        _download(SOURCES[name].downloads, folder)
    except (OSError, EOFError) as error:
        raise missing(name, f"could not be downloaded ({error})") from error
    except ValueError as error:
        raise DataError(f"The download of {name} failed its check: {error}") from error
    return folder


def missing(name: str, what: str = "is missing") -> MissingDataError:
    """The error that names a set, where to get it and where to put it."""
    source = SOURCES[name]
    return MissingDataError(
        f"The data set {name} {what}. Get it from {source.origin} and put {source.holds}, "
        f"packed or not, in {folder_of(name)}; OCRCORE_DATA names the folder of all sets."
    )


def _download(downloads: tuple[Download, ...], folder: Path) -> None:
    # The folder appears only when whole, so an interrupted download is taken up again.
    partial = folder.with_name(f"{folder.name}.partial")
    for file, url, checksum in downloads:
        pooch.retrieve(url, checksum, fname=file, path=partial, downloader=_fetch_and_gunzip)
    if folder.is_dir():
        folder.rmdir()
    partial.rename(folder)


def _fetch_and_gunzip(url: str, output: str, owner: object) -> None:
    # Mirrors compress the same content differently, so pooch is given the content to check.
    pooch.HTTPDownloader(timeout=30)(url, output, owner)
    if url.endswith(".gz"):
        Path(output).write_bytes(gzip.decompress(Path(output).read_bytes()))
