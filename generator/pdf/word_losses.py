"""What a Word attachment loses in print: the SmartArt, charts and text boxes whose words are not on its pages."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from lxml import etree

from generator.documents.wordml import W
from generator.office_xml import parse_xml
from generator.pdf.proof import comparable
from generator.values.text import clean, quoted
from generator.zips import unzip_parts

_BODY = "word/document.xml"
_HEADER_OR_FOOTER = re.compile(r"word/(?:header|footer)\d*\.xml")
_WORD = re.compile(r"[^\W_]{2,}")


@dataclass(frozen=True)
class _WordDrawing:
    """A text box, SmartArt or chart, and the words that it should print."""

    kind: str
    texts: list[str]
    labels: list[str] = field(default_factory=list)  # a chart that prints may leave some of these out


class _PrintedText:
    """The printed text. A drawing is in it only if its words are there more often than the running text explains."""

    def __init__(self, printed: str, running_text: str) -> None:
        self._printed = printed
        self._explained = running_text

    def take(self, text: str) -> bool:
        """Whether `text` printed, whole or word by word. If so, it cannot stand for another drawing too."""
        found = self._has(text) or all(map(self._has, _WORD.findall(text)))
        if found:
            self._explained += f"\n{comparable(text)}"
        return found

    def _has(self, text: str) -> bool:
        return self._printed.count(comparable(text)) > self._explained.count(comparable(text))


def word_losses(docx: bytes, printed: str) -> list[str]:
    """A message for each drawing that did not print. `printed` is the `comparable` text of the pages."""
    parts = unzip_parts(docx)
    body = _parsed(parts[_BODY])
    stories = {_BODY: body}
    for name in filter(_HEADER_OR_FOOTER.fullmatch, _used_by(body, _BODY, parts)):
        stories[name] = _parsed(parts[name])
    pages = _PrintedText(printed, comparable("".join(_paragraphs(body))))
    messages = []
    for name, story in stories.items():
        for drawing in _drawings(story, name, parts):
            lost = [text for text in drawing.texts if not pages.take(text)]
            if not drawing.texts and not any(map(pages.take, drawing.labels)):
                lost = drawing.labels
            if lost:
                messages.append(
                    f"The {drawing.kind} that says {quoted(lost[0])} did not print in full. "
                    "Save the file from Word as a PDF, and attach that instead."
                )
    return list(dict.fromkeys(messages))


def _parsed(data: bytes) -> Any:
    """A part without its fallbacks, in which Word repeats each drawing for older programs."""
    try:
        root = parse_xml(data)
    except etree.XMLSyntaxError:
        return etree.Element("damaged")
    etree.strip_elements(root, "{*}Fallback", with_tail=False)
    return root


def _paragraphs(container: Any) -> Iterator[str]:
    """The text of each paragraph, without what is hidden and what is in a text box of its own."""
    depth = _boxes_around(container)
    if container.tag == W + "txbxContent":
        depth += 1
    for paragraph in container.iter(W + "p"):
        if _boxes_around(paragraph) == depth:
            runs = [run for run in paragraph.iter(W + "r") if next(run.iterancestors(W + "p")) is paragraph]
            visible = [run for run in runs if run.find(f"{W}rPr/{W}vanish") is None]
            yield "".join(text.text or "" for run in visible for text in run.iterfind(W + "t"))


def _boxes_around(element: Any) -> int:
    """How many text boxes an element lies within."""
    return len(list(element.iterancestors(W + "txbxContent")))


def _used_by(element: Any, story: str, parts: dict[str, bytes]) -> list[str]:
    """The parts that an element, or anything within it, refers to."""
    identifiers: set[str] = set()
    for inner in element.iter("*"):
        identifiers.update(value for key, value in inner.items() if "relationships}" in key)
    list_name = story.replace("word/", "word/_rels/") + ".rels"
    names = []
    for link in _parsed(parts.get(list_name, b"")).iter("*"):
        if link.get("Id") not in identifiers:
            continue
        target = link.get("Target", "")
        name = target.lstrip("/") if target.startswith("/") else f"word/{target}"
        if name in parts and name.endswith(".xml"):
            names.append(name)
    return names


def _drawings(root: Any, story: str, parts: dict[str, bytes]) -> Iterator[_WordDrawing]:
    """The drawings of a `story`, which is Word's name for the body, a header or a footer."""
    for box in root.iter(W + "txbxContent"):
        yield _WordDrawing("text box", _with_words(list(_paragraphs(box))))
    for graphic in root.iter("{*}relIds", "{*}chart"):
        for name in _used_by(graphic, story, parts):
            part = _parsed(parts[name])
            if part.tag.endswith("}dataModel"):
                yield _WordDrawing("SmartArt", _with_words(_drawn_paragraphs(part)))
            elif part.tag.endswith("}chartSpace"):
                titles = [text for title in part.iter("{*}title") for text in _drawn_paragraphs(title)]
                labels = [value.text or "" for value in part.iter("{*}v", "{*}pt")]
                yield _WordDrawing("chart", _with_words(titles), _with_letters(labels))


def _drawn_paragraphs(part: Any) -> list[str]:
    """The text of each paragraph of SmartArt or of a chart's title."""
    return ["".join(text.text or "" for text in paragraph.iter("{*}t")) for paragraph in part.iter("{*}p")]


def _with_words(texts: list[str]) -> list[str]:
    return [clean(text) for text in texts if _WORD.search(text)]


def _with_letters(texts: list[str]) -> list[str]:
    """A chart's labels. Its numbers print as bars and lines, so they cannot be looked for."""
    return [text for text in _with_words(texts) if any(character.isalpha() for character in text)]
