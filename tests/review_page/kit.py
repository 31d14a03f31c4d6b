"""Ways to read a review page, and to run `iap watch` through a list of saves."""

from lxml import html

from generator.output.folder import PlanFolder
from tests.kit import iap

MARKUP = """</script><img src=x onerror="document.title='run'"> '&amp;' {{ 7*7 }} <!--/verdict-->"""


def read(path):
    return html.fromstring(path.read_text(encoding="utf-8"))


def words(element):
    return " ".join(element.text_content().split())


def verdict(path):
    return words(read(path).get_element_by_id("verdict"))


def entries(page, rule):
    return page.xpath("//article[.//code = $rule]", rule=rule)


def marked(entry):
    """The address and text of each marked cell."""
    return [(words(cell.find_class("address")[0]), words(cell.find("dd"))) for cell in entry.find_class("marked")]


def seal(built):
    PlanFolder(built.pdf.parent.parent, built.pdf.stem).mark_filed()
    return built


def watch(period, monkeypatch, *steps, options=()):
    """Each step runs after one build, and all but the last are followed by another."""

    def saves(_):
        for step in steps:
            yield
            step()

    monkeypatch.setattr("generator.cycle.watching.saves", saves)
    return iap("watch", period.write().parent, "--output", period.output, "--engine", "builtin", *options)
