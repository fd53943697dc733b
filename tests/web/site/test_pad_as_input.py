"""Each case is put to a pad and to a plain input in the same form, which must agree."""

import pytest
from playwright.sync_api import expect

from support.handwriting import write
from support.page_ui import assign, button, draw, expect_value, faults, strokes_of

FIELDS = ("#plain", "#pad")
STATE = """(field) => ({
    value: field.value,
    willValidate: field.willValidate,
    passes: field.checkValidity(),
    explained: field.validationMessage !== "",
    styledInvalid: field.matches(":invalid"),
    labels: [...field.labels].map((label) => label.textContent),
    list: field.list?.id,
    sent: new FormData(field.form).get(field.name),
    reflected: ["pattern", "minLength", "maxLength", "readOnly", "inputMode", "required"]
        .map((name) => field[name]),
})"""


def both(attributes=""):
    return f"""
        <label for="plain">Code</label><input id="plain" name="plain" {attributes}>
        <label for="pad">Code</label><ocr-pad id="pad" name="pad" {attributes}></ocr-pad>
        <datalist id="codes"><option value="25"><option value="36"></datalist>"""


def agreed_faults(page):
    plain, pad = (
        {**page.locator(field).evaluate(STATE), "faults": faults(page, field)} for field in FIELDS
    )
    assert pad == plain
    return pad["faults"]


def type_in(page, field, text):
    page.locator(field).evaluate("field => field.focus()")
    page.keyboard.type(text)


@pytest.mark.parametrize(
    ("attributes", "text", "expected"),
    [
        (r'pattern="\d{5}"', "123", ["patternMismatch"]),
        (r'pattern="\d{5}"', "12345", ["valid"]),
        (r'pattern="\d{5}"', "", ["valid"]),
        ('pattern="1|23"', "123", ["patternMismatch"]),
        ('pattern=""', "1", ["patternMismatch"]),
        ('pattern="("', "1", ["valid"]),
        (r'pattern="\p{Lu}+"', "ÄB", ["valid"]),
        ('minlength="3"', "12", ["tooShort"]),
        ('minlength="3"', "", ["valid"]),
        ('minlength="many"', "1", ["valid"]),
        ('maxlength="3"', "12345", ["valid"]),
        (r'minlength="3" pattern="\d+"', "x", ["patternMismatch", "tooShort"]),
        ("required", "", ["valueMissing"]),
        ("required readonly", "1", ["valid"]),
        ("required disabled", "", ["valid"]),
        (r'readonly value="x" pattern="\d"', "1", ["patternMismatch"]),
        ('list="codes" inputmode="numeric"', "99", ["valid"]),
    ],
)
def test_typed_text_is_judged_alike(form_of, attributes, text, expected):
    page = form_of(both(attributes))
    for field in FIELDS:
        type_in(page, field, text)
    assert agreed_faults(page) == expected


@pytest.mark.parametrize(
    ("attributes", "text", "expected"),
    [
        (r'pattern="\d{5}"', "236", ["patternMismatch"]),
        (r'pattern="\d{5}"', "23605", ["valid"]),
        (r'pattern="(\d)\1"', "33", ["valid"]),
        (r'pattern="(?!3)\d+"', "36", ["patternMismatch"]),
        ('minlength="3"', "25", ["tooShort"]),
        ('list="codes"', "408", ["valid"]),
    ],
)
def test_written_text_is_judged_as_typed_text_is(form_of, attributes, text, expected):
    page = form_of(both(attributes))
    type_in(page, "#plain", text)
    assign(page, "#pad", strokes=write(text))
    expect_value(page, "#pad", text)
    assert agreed_faults(page) == expected


def test_writing_past_maxlength_is_too_long_and_not_cut_off(form_of):
    page = form_of(both())
    type_in(page, "#plain", "236")
    for field in FIELDS:
        assign(page, field, maxLength=2)
    assign(page, "#pad", strokes=write("236"))
    expect_value(page, "#pad", "236")
    assert agreed_faults(page) == ["tooLong"]


def test_a_value_from_a_script_may_have_any_length_but_must_match(form_of):
    page = form_of(both(r'minlength="2" maxlength="3" pattern="\d+"'))
    for value, expected in [("1", "valid"), ("12345", "valid"), ("x", "patternMismatch")]:
        for field in FIELDS:
            assign(page, field, value=value)
        assert agreed_faults(page) == [expected]


def test_a_custom_error_stands_until_it_is_taken_back(form_of):
    page = form_of(both("required"))
    for field in FIELDS:
        page.locator(field).evaluate("field => field.setCustomValidity('Taken.')")
        expect(page.locator(field)).to_have_js_property("validationMessage", "Taken.")
    assert agreed_faults(page) == ["valueMissing", "customError"]
    for field in FIELDS:
        type_in(page, field, "1")
    assert agreed_faults(page) == ["customError"]
    for field in FIELDS:
        page.locator(field).evaluate("field => field.setCustomValidity('')")
    assert agreed_faults(page) == ["valid"]


def test_a_disabled_fieldset_bars_both_from_validation(form_of):
    page = form_of(f"<fieldset disabled>{both('required')}</fieldset>")
    assert agreed_faults(page) == ["valid"]
    assign(page, "fieldset", disabled=False)
    assert agreed_faults(page) == ["valueMissing"]


def test_a_readonly_pad_takes_no_ink_and_cannot_be_cleared(form_of):
    page = form_of(both('readonly value="5"'))
    draw(page, "3")
    assert strokes_of(page) == []
    expect(button(page, "Clear")).to_be_disabled()
    assert agreed_faults(page) == ["valid"]


def test_the_text_box_gets_the_keyboard_and_the_suggestions(form_of):
    page = form_of(both('inputmode="decimal" list="codes"'))
    offered = "box => (box.focus(), [box.inputMode, [...box.list.options].map((o) => o.value)])"
    for box in ("#plain", "#pad input"):
        assert page.locator(box).evaluate(offered) == ["decimal", ["25", "36"]]


def test_spaces_alone_satisfy_a_required_input_but_no_pad(form_of):
    page = form_of(both("required"))
    for field in FIELDS:
        type_in(page, field, "  ")
    assert [faults(page, field) for field in FIELDS] == [["valid"], ["valueMissing"]]


@pytest.mark.parametrize(
    ("rest", "sent"),
    [
        ('<button name="do" value="save"></button><button name="do"></button>', ["&do=save"]),
        ('<button type="button"></button><input type="submit" name="do" value="go">', ["&do=go"]),
        ('<input type="image" name="at" alt="Send">', ["&at.x=0&at.y=0"]),
        ("<button disabled></button><button></button>", []),
        ("<fieldset disabled><button></button></fieldset>", []),
        ('<button onclick="return false"></button>', []),
        ("<input required><button></button>", []),
        ("<input required><button formnovalidate></button>", [""]),
        ("<input>", []),
    ],
)
def test_enter_submits_through_the_default_button(form_of, rest, sent):
    for field in FIELDS:
        page = form_of(both() + rest)
        type_in(page, field, "\n")
        assert page.evaluate("submitted") == [f"plain=&pad={more}" for more in sent], field


@pytest.mark.parametrize("tag", ["input", "ocr-pad"])
def test_enter_in_the_only_field_needs_no_button_and_can_be_prevented(form_of, tag):
    page = form_of(f'<{tag} id="only" name="only"></{tag}><input type="checkbox">')
    type_in(page, "#only", "7\n")
    page.locator("#only").evaluate("field => { field.onkeydown = () => false; }")
    page.keyboard.press("Enter")
    assert page.evaluate("submitted") == ["only=7"]
