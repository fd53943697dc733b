"""Models that name a published extractor."""

import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

from ocrcore.shape.published import NAMES
from ocrcore_train.cli import main
from support.small_digits import small_digits

READ_AND_LIST_MODULES = """
import sys, ocrcore
print(ocrcore.read(sys.argv[1], model=sys.argv[2]).text)
print(*(name.split(".")[-1] for name in sys.modules if "ocrcore.shape.published." in name))
"""
METHODS = {
    "opencv": "tutorial",
    "opencv-hellinger": "tutorial",
    "chars74k": "block_hog",
    "phog": "phog",
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """0s, 3s and 7s, a sub-folder each, and beside them a line of three others."""
    root = tmp_path_factory.mktemp("named")
    ink, labels = small_digits(160, side=56, margin=8)
    pictures = np.rint(255 - 255 * ink).astype(np.uint8)
    unseen = []
    for label in "037":
        first, *others = pictures[labels == label]
        unseen.append(first)
        (root / "data" / label).mkdir(parents=True)
        for number, picture in enumerate(others):
            Image.fromarray(picture).save(root / "data" / label / f"{number}.png")
    Image.fromarray(np.hstack(unseen)).save(root / "line.png")
    return root


def read_in_a_new_process(picture, model):
    command = [sys.executable, "-c", READ_AND_LIST_MODULES, picture, model]
    text, modules = subprocess.check_output(command, text=True).split("\n")[:2]
    return text.replace(" ", ""), set(modules.split())


@pytest.mark.parametrize("name", NAMES)
def test_a_fitted_model_reads_and_loads_only_the_method_that_it_names(name, folder):
    model = folder / f"{name}.npz"
    assert main(["fit", str(folder / "data"), "-o", str(model), "--features", name]) == 0
    text, modules = read_in_a_new_process(folder / "line.png", model)
    assert text == "037"
    assert modules & set(METHODS.values()) == {METHODS[name]}


def test_our_own_features_load_no_published_method(folder):
    text, modules = read_in_a_new_process(folder / "line.png", "digits")
    assert text
    assert not modules
