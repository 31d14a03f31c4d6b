"""The manual says what the product does: its tutorial, messages, commands, links and pictures."""

import ast
import re

import pytest

from generator.cli import main
from tests.kit import ROOT, page_texts
from tools import tutorial

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
LARGEST_PICTURE = 150_000  # bytes


def read(page):
    return page.read_text(encoding="utf-8")


def on_one_line(text):
    return " ".join(text.split())


def check_what_it_printed(run):
    (promised,) = re.findall(r"```text\n(.*?)```", run.text_after, re.DOTALL)
    printed = [line.strip() for line in run.printed.splitlines()]
    assert [line for line in promised.splitlines() if line not in printed] == [], run.printed


def check_the_review_page(run):
    """The page was opened, and its top line is the one that the tutorial gives."""
    (page,) = run.folder.glob("output/*/review.html")
    (top_line,) = re.findall(r"top line (?:now )?says \*\*(.+?)\*\*", on_one_line(run.text_after))
    assert run.opened in ([page.resolve().as_uri()], [str(page.resolve())])
    assert f">{top_line}<" in read(page)


def test_the_tutorial_gives_the_results_that_it_promises(tmp_path):
    (plan_path,) = re.findall(r"`(output\\.+\.pdf)`", read(tutorial.PAGE))
    runs = tutorial.follow(tmp_path)
    assert next(runs).exit_status == 0

    with_the_mistake = next(runs)
    plan = with_the_mistake.folder.joinpath(*plan_path.split("\\"))
    check_what_it_printed(with_the_mistake)
    check_the_review_page(with_the_mistake)
    assert with_the_mistake.exit_status == 1
    assert {"DRAFT" in page for page in page_texts(plan)} == {True}

    (corrected,) = runs
    check_what_it_printed(corrected)
    check_the_review_page(corrected)
    assert corrected.exit_status == 0

    pages = page_texts(plan)
    (table,) = (block for block in corrected.text_after.split("\n\n") if block.startswith("| Page |"))
    _, *promised_pages = tutorial.table_rows(table)
    for page, (_, form, words) in zip(pages, promised_pages, strict=True):
        assert form in page
        assert words in page
        assert "EXERCISE" in page
        assert "DRAFT" not in page

    (button,) = re.findall(r"click \*\*(Open .+?)\*\*", corrected.text_after)
    (launcher,) = re.findall(r"double-click \*\*(.+?)\*\*", corrected.text_after)
    assert button in read(plan.with_name("review.html"))
    assert list(corrected.folder.glob(f"{launcher}.*"))


def test_a_tutorial_that_names_the_wrong_cell_is_noticed(tmp_path, monkeypatch):
    wrong = tmp_path / "tutorial.md"
    wrong.write_text(read(tutorial.PAGE).replace("| B5 | Incident Name", "| B6 | Incident Name"), encoding="utf-8")
    monkeypatch.setattr(tutorial, "PAGE", wrong)
    with pytest.raises(ValueError, match="the tutorial says Incident Name"):
        list(tutorial.follow(tmp_path))


def strings_in(node):
    """The strings in some source, with … for each value that is filled in. Docstrings and rules' examples are not."""
    if isinstance(node, ast.JoinedStr):
        yield "".join(part.value if isinstance(part, ast.Constant) else "…" for part in node.values)
    elif isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    else:
        is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
        is_example = isinstance(node, ast.keyword) and node.arg == "example"
        if not is_docstring and not is_example:
            for child in ast.iter_child_nodes(node):
                yield from strings_in(child)


def test_each_message_on_the_page_of_problems_is_one_that_the_product_gives():
    headings = re.findall(r"^### (.+)", read(DOCS / "problems.md"), re.MULTILINE)
    sources = (ast.parse(read(path)) for path in (ROOT / "generator").rglob("*.py"))
    messages = "\n".join(text for source in sources for text in strings_in(source))
    assert headings
    assert [heading for heading in headings if heading not in messages] == []


def test_each_command_in_the_manual_exists_with_its_options():
    typed = {
        (name, option)
        for page in PAGES
        for name, rest in re.findall(r"(?:^|`|&& )iap ([a-z]+)([^`\n#&]*)", read(page), re.MULTILINE)
        for option in ("--help", *re.findall(r"--[a-z0-9-]+", rest))
    }
    known = set()
    for name in main.list_commands(None):
        options = (option for parameter in main.get_command(None, name).params for option in parameter.opts)
        known |= {(name, option) for option in ("--help", *options)}
    assert ("build", "--print-copy") in typed
    assert typed - known == set()


def anchors_of(page):
    """The names by which a link can reach each heading, as GitHub makes them."""
    headings = re.findall(r"^#+ (.+)", read(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_each_link_to_a_heading_finds_it():
    links = [
        (page, page.parent / (file or page.name), anchor)
        for page in PAGES
        for file, anchor in re.findall(r"\]\(([\w./-]*)#([^)]+)\)", read(page))
    ]
    assert links
    assert [(page.name, anchor) for page, target, anchor in links if anchor not in anchors_of(target)] == []


def test_the_readme_leads_to_every_page():
    readme = read(ROOT / "README.md")
    assert [page.name for page in DOCS.glob("*.md") if f"(docs/{page.name})" not in readme] == []


def test_each_picture_is_small_and_is_shown_somewhere():
    manual = "".join(read(page) for page in PAGES)
    pictures = list(DOCS.glob("*.png"))
    assert pictures
    assert [path.name for path in pictures if path.stat().st_size > LARGEST_PICTURE] == []
    assert [path.name for path in pictures if f"{path.name})" not in manual] == []
