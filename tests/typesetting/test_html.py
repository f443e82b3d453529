from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote

import pytest

from tests.typesetting.conftest import AWKWARD

EXAMPLES = Path(__file__).parents[2] / "examples"


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.ids, self.links, self.text, self._link = set(), [], [], "", None
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.tags.add(tag)
        self.ids += [attributes["id"]] if "id" in attributes else []
        self._link = attributes.get("href")

    def handle_data(self, data):
        self.text += data
        if self._link:
            self.links.append((data, unquote(self._link[1:])))
            self._link = None


@pytest.mark.parametrize("description", ["agent", "snmp"])
def test_every_link_has_one_target(cli, description):
    page = Page(cli("typeset", description, "--to", "html").out)
    assert len(page.links) > 100 and len(set(page.ids)) == len(page.ids)
    assert {target for _, target in page.links} <= set(page.ids)


def test_a_name_links_to_its_own_definition(cli, sums):
    cli("typeset", sums, "-o", "sums.html")
    text = Path("sums.html").read_text()
    links = Page(text).links
    assert links.count(("evaluate", "evaluate")) == 5
    assert {("Expression", "expression"), ("Numeral", "NUMERAL"), ("values", "module-values")} <= set(links)
    assert 'the <a href="#value.2">value</a> of the given <a href="#value">value</a>#1' in text
    assert '<dfn id="value.2">value</dfn> of _' in text
    assert "give" not in dict(links)


def test_it_is_set_as_the_books_are(cli, sums):
    text = cli("typeset", sums, "--to", "html").out
    assert "⟦ <var>E</var><sub>1</sub>:" in text and "(17)" in text
    assert text.count('class="bar"') == 7
    assert "<p>Sums, with <code>E1</code> and “quotes”." in text


def test_users_text_stays_text(cli, sums):
    page = Page(cli("typeset", sums, "--to", "html").out)
    assert "script" not in page.tags and AWKWARD in page.text and "Sums <b>&" in page.text


def test_a_module_by_itself_links_only_within_itself(cli, sums):
    page = Page(cli("typeset", sums, "--to", "html", "--module", "sums", "--fragment").out)
    assert "body" not in page.tags and {target for _, target in page.links} <= set(page.ids)


def test_an_action_on_one_line_and_a_programs_action_get_bars(cli):
    assert 'class="bar"' in cli("typeset", "-e", "give 1 and give 2", "--to", "html").out
    assert "“forty”" in Page(cli("typeset", EXAMPLES / "stg" / "laziness.stg", "--to", "html").out).text


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["stgg"], "did you mean `stg`"),
        (["sums.asd", "--module", "value"], "did you mean `values`"),
        (["sums.asd", "-o", "sums.pdf"], "should end in .tex or .html"),
        (["sums.asd", "-o", "values.asd", "--to", "tex"], "would be overwritten"),
        (["-e", "give"], "<text>:1:5"),
        ([], "give either"),
    ],
)
def test_bad_input_is_refused(cli, sums, arguments, message):
    done = cli("typeset", *arguments)
    assert (done.code, message in done.err) == (2, True)


def test_a_books_headings_labels_and_sort_equations_are_kept(cli, sums):
    Path("values.asd").write_text(
        "3.2 Values\n\n[4a] Value = Integer | Cell .\n* the value of _ : Value -> Value .\n"
        "the value of Agent = if Agent is in Integer then Agent else 0 .\nclosed .\n"
    )
    text = cli("typeset", sums, "--to", "html", "--module", "values").out
    assert "<p><b>3.2 Values</b></p>" in text and "(4a)" in text and text.count("Integer | Cell") == 1
    assert "if <var>Agent</var> is in Integer then" in text and "<b>closed</b>" in text


def test_a_module_that_cannot_stand_alone_is_set_as_a_part_of_its_language(cli, sums):
    assert cli("typeset", "values.asd").out == cli("typeset", sums, "--module", "values").out != ""
