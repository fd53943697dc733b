import sys

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFont

from ocrcore import OcrError
from ocrcore_train.evaluate.peers import PEERS, installed_peers
from support.picture_files import oriented


def printed(text):
    image = Image.new("L", (260, 20 + 60 * len(text.splitlines())), "white")
    ImageDraw.Draw(image).text((20, 12), text, font=ImageFont.load_default(48), spacing=16)
    return image


@pytest.fixture
def _no_peers(monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.setitem(sys.modules, "rapidocr", None)


@pytest.mark.usefixtures("_no_peers")
@pytest.mark.parametrize("name", PEERS)
def test_a_missing_peer_says_how_to_install_it(name):
    with pytest.raises(OcrError, match=f"{name} is not installed.* install "):
        PEERS[name]()


@pytest.mark.usefixtures("_no_peers")
def test_missing_peers_are_named_and_left_out(capsys):
    assert installed_peers() == {}
    assert capsys.readouterr().err.count("is not installed") == len(PEERS)


def test_rapidocr_reads_a_turned_page_and_then_a_line():
    peer = PEERS["RapidOCR"]()
    page = oriented(printed("40725\n3986"), 6)
    assert peer.read(page, one_line=False) == "40725\n3986"
    assert peer.read(np.asarray(printed("40725")), one_line=True) == "40725"


@pytest.mark.parametrize(("orientation", "one_line", "mode"), [(1, True, 7), (6, False, 6)])
def test_tesseract_gets_an_upright_picture_and_the_mode_that_suits_it(
    orientation, one_line, mode, tmp_path, monkeypatch
):
    stand_in = tmp_path / "tesseract"  # the real one is optional, and pip cannot install it
    stand_in.write_text('#!/bin/sh\ncat > "$0.input"\necho "$@"\n')
    stand_in.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=":")
    line = oriented(printed("40725"), orientation)
    assert f"--psm {mode} " in PEERS["Tesseract"]().read(line, one_line=one_line)
    with Image.open(tmp_path / "tesseract.input") as given:
        assert given.size == printed("40725").size
    assert "whitelist" in PEERS["Tesseract"]().read(line, one_line=one_line)
    assert "whitelist" not in PEERS["Tesseract"]().read(line, one_line=one_line, letters=True)
