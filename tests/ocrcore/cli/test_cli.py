"""`ocrcore read`, in this process where that shows enough and as a real process where not."""

import contextlib
import io
import json
import os
import signal
import subprocess
import sys
import termios
from functools import partial
from importlib import metadata
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import ocrcore
from ocrcore.cli import main
from support.handwriting import paint, write
from support.pdf_files import locked, page, pdf, scan
from support.picture_files import paged, saved

COMMAND = [sys.executable, "-m", "ocrcore", "read"]


def picture(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(saved(paint(write(text))))
    return name


def texts(output):
    return [(each["file"], each["text"]) for each in json.loads(output)["pages"]]


def names_in(folder):
    return sorted(path.name for path in Path(folder).iterdir())


def test_one_file_prints_its_text_alone(read):
    assert read(picture("a.png", "42\n8")) == (0, "42\n8\n", "")


def test_bad_files_are_reported_and_the_others_still_read(read):
    Path("b.pdf").write_bytes(b"%PDF-1.7")
    code, out, err = read(picture("a.png", "42"), "b.pdf", "gone.png", picture("c.png", "8"))
    assert (code, out) == (1, "==> a.png <==\n42\n\n==> c.png <==\n8\n")
    assert [line.split(": ")[1] for line in err.splitlines()] == ["b.pdf", "gone.png"]


def test_json_stays_valid_when_no_file_is_read(read):
    code, out, _ = read("gone.png", "--format", "json")
    assert (code, texts(out)) == (1, [])


def test_a_folder_is_read_in_natural_order_without_its_other_files(read):
    for name, text in [("10.png", "3"), ("2.PNG", "2"), ("sub/1.png", "4"), ("._2.png", "5")]:
        picture(f"in/{name}", text)
    Path("in/notes.txt").write_text("no picture")
    code, out, _ = read("in", "--format", "json")
    assert (code, texts(out)) == (0, [("in/2.PNG", "2"), ("in/10.png", "3"), ("in/sub/1.png", "4")])


def test_a_folder_without_pictures_is_an_error(read):
    code, _, err = read(".")
    assert code == 1
    assert "no pictures" in err


@pytest.mark.parametrize("arguments", [["-"], []])
def test_standard_input_is_read(read, monkeypatch, arguments):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(saved(paint(write("42"))))))
    assert read(*arguments) == (0, "42\n", "")


def test_every_page_of_a_tiff_is_read_and_annotated(read):
    Path("scan.tif").write_bytes(paged([paint(write("42")), paint(write("8"))]))
    _, out, _ = read("scan.tif", "--annotate", "out")
    assert out == "==> scan.tif, page 1 <==\n42\n\n==> scan.tif, page 2 <==\n8\n"
    assert names_in("out") == ["scan.page1.annotated.png", "scan.page2.annotated.png"]


def test_a_locked_pdf_and_a_bad_page_do_not_stop_the_rest(read):
    Path("a.pdf").write_bytes(locked(page(9, 9)))
    Path("b.pdf").write_bytes(pdf(page(14400, 14400), scan(paint(write("42")))))
    code, out, err = read(".")
    assert (code, out) == (1, "==> b.pdf, page 2 <==\n42\n")
    assert [line.split(": ")[1] for line in err.splitlines()] == ["a.pdf", "b.pdf, page 1"]


def test_allow_restricts_the_labels(read):
    assert set(read(picture("a.png", "48"), "--allow", "49")[1].strip()) <= set("49")


def test_turn_says_which_way_is_up(read):
    paint(write("472")).rotate(-90, expand=True).save("a.png")
    assert read("a.png", "--turn", "90") == (0, "472\n", "")
    assert json.loads(read("a.png", "--turn=0", "--format=json")[1])["pages"][0]["turn"] == 0


def test_an_export_teaches_the_model_that_it_was_made_with(read):
    [glyph] = ocrcore.read(picture("a.png", "8")).glyphs
    foreign = ocrcore.Sample("x", write("8"), model="latin")
    ocrcore.save_samples([ocrcore.Sample.from_glyph(glyph, "八"), foreign], "mixed.json")
    assert read("a.png", "--samples", "mixed.json") == (0, "八\n", "")
    ocrcore.save_samples([foreign], "foreign.json")
    assert "for latin, not digits" in read("a.png", "--samples", "foreign.json")[2]


def test_a_model_is_taken_from_a_file(read):
    ocrcore.load_model().save("my.npz")
    assert read(picture("a.png", "42"), "--model", "my.npz") == (0, "42\n", "")


@pytest.mark.parametrize("option", ["--model", "--samples", "--allow", "--vocabulary"])
def test_a_bad_option_is_said_once_before_anything_is_written(read, option):
    code, out, err = read(picture("a.png", "4"), "a.png", "--annotate=out", option, "nonsense")
    assert (code, out, len(err.splitlines())) == (2, "", 1)
    assert names_in(".") == ["a.png"]


def test_version_is_the_packages(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out == f"ocrcore {metadata.version('ocrcore')}\n"


def test_an_annotated_picture_replaces_an_earlier_one_of_its_name(read):
    for text in ("4", "4242"):
        assert read(picture("a.png", text), "--annotate", "out.jpg")[0] == 0
    with Image.open("out.jpg") as image:
        assert (image.format, image.width) == ("JPEG", paint(write("4242")).width)
        assert np.ptp(image, axis=2).max() > 100


def test_annotations_of_like_named_files_are_all_kept_and_not_read_again(read):
    picture("in/a.png", "4")
    picture("in/sub/a.png", "8")
    first, second = (read("in", "--annotate", "in") for _ in range(2))
    assert first == second
    assert len(list(Path("in").glob("a*.annotated.png"))) == 4


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["a.png", "--annotate", "./a.png"], "its input"),
        (["--annotate", "a.png", "b.png"], "did not write"),
        (["a.png", "b.png", "--annotate", "out.png"], "a folder"),
        (["a.png", "--annotate", "out.pdf"], "cannot write"),
    ],
)
def test_annotate_never_costs_a_file(read, arguments, message):
    content = Path(picture("a.png", "4")).read_bytes()
    picture("b.png", "8")
    code, _, err = read(*arguments)
    assert (code, Path("a.png").read_bytes(), names_in(".")) == (2, content, ["a.png", "b.png"])
    assert message in err


def test_jobs_change_neither_the_output_nor_its_order(read):
    files = [picture(f"{n}.png", str(7**n)) for n in range(11, 0, -1)]
    arguments = [*files, "gone.png", "--format", "hocr"]
    run = subprocess.run([*COMMAND, *arguments, "--jobs", "2"], capture_output=True, text=True)
    assert (run.returncode, run.stdout, run.stderr) == read(*arguments)


def test_output_is_utf8_whatever_the_locale():
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = [*COMMAND, picture("संख्या.png", "42"), "--format=json", "--annotate=out"]
    output = subprocess.check_output(command, env=os.environ | ascii_only)
    assert texts(output.decode()) == [("संख्या.png", "42")]
    assert names_in("out") == ["संख्या.annotated.png"]


def test_a_terminal_gets_a_progress_bar():
    screen, terminal = os.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    output = subprocess.check_output([*COMMAND, picture("a.png", "4"), "a.png"], stderr=terminal)
    os.close(terminal)
    assert b"0/2" in os.read(screen, 4096)
    assert b"0/2" not in output
    os.close(screen)


@contextlib.contextmanager
def long_run(jobs):
    """The command in mid-work, with more to print than a pipe holds."""
    command = [*COMMAND, *[picture("a.png", "42")] * 2000, "--format=hocr", "--jobs", jobs]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    # Tests that run as a background job would pass on their deafness to Ctrl-C.
    listen = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(command, **pipes, start_new_session=True, preexec_fn=listen) as process:
        next(line for line in process.stdout if b'class="ocr_page"' in line)
        yield process


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_closed_pipe_ends_it_quietly(jobs):
    with long_run(jobs) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_ctrl_c_ends_it_quietly(jobs):
    with long_run(jobs) as process:
        os.killpg(process.pid, signal.SIGINT)
        assert (process.communicate()[1], process.returncode) == (b"", 130)
