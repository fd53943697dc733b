"""What `ocrcore-web build` writes, and how the command fails."""

import gzip
import re
import socket

import numpy as np
import pytest

from ocrcore_train.datasets.glyph_set import GlyphSet
from ocrcore_train.fitting.from_glyphs import learn
from ocrcore_web.cli import main
from support.handwriting import write
from support.page_ui import draw, expect_text, visit

EXTRAS = ("write-excel-file", "pdfjs-dist", "Apache License", "de Louvain", "GNU LESSER GENERAL")


def files_of(folder):
    return {p.relative_to(folder).as_posix(): p for p in folder.rglob("*") if p.is_file()}


def test_pages_refer_only_to_files_of_the_site_by_relative_paths(site_dir):
    files = files_of(site_dir)
    assert ".nojekyll" in files
    for page in site_dir.glob("*.html"):
        loaded = re.findall(r'<(?:link|script|img) [^>]*(?:src|href)="([^"]+)"', page.read_text())
        assert len(loaded) > 5
        assert set(loaded) <= files.keys()


def test_a_first_visit_is_no_larger_than_that_of_the_first_release(site_dir):
    later = re.compile(r"models/(?!digits)|runtime/tiff|extras/|NOTICES")
    needed = [file for path, file in files_of(site_dir).items() if not later.search(path)]
    assert sum(len(gzip.compress(file.read_bytes(), 6)) for file in needed) <= 6_870_000


def test_the_notices_hold_the_licence_of_each_third_party(site_dir):
    notices = (site_dir / "THIRD-PARTY-NOTICES.txt").read_text("utf-8")
    for words in (
        "Mozilla Public License",
        "PYTHON SOFTWARE",
        "NumPy Developers",
        "Photopea",
        *EXTRAS,
    ):
        assert words in notices


def test_a_model_of_the_user_s_own_is_the_default_and_all_else_keeps_its_hash(
    page, serve, site_dir, tmp_path
):
    label = "<b>ж</b>"
    drawings = [[np.array(stroke) for stroke in write(digit)] for digit in "2200"]
    glyphs = GlyphSet("mine", drawings, np.array([label, label, "o", "o"]), np.full(4, ""))
    learn(glyphs, name="mine").save(tmp_path / "_мой 1.npz")
    out = tmp_path / "site"
    assert main(["build", "--out", str(out), "--model", str(tmp_path / "_мой 1.npz")]) == 0
    assert files_of(out / "runtime").keys() == files_of(site_dir / "runtime").keys()
    visit(page, serve(out).url)
    draw(page, "2")
    expect_text(page, label)


@pytest.mark.parametrize("content", [None, b"no model"])
def test_a_bad_model_is_named_before_anything_is_written(tmp_path, capsys, content):
    if content:
        (tmp_path / "mine.npz").write_bytes(content)
    assert main(["build", "--out", str(tmp_path / "site"), "--model", str(tmp_path / "mine.npz")])
    assert "mine.npz" in capsys.readouterr().err
    assert not (tmp_path / "site").exists()


def test_a_port_that_is_taken_is_explained(site_dir, capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["serve", "--out", str(site_dir), "--port", str(taken.getsockname()[1])])
    assert "--port" in capsys.readouterr().err
