"""A docxtpl template, compiled once and filled many times."""

import re
import zipfile
from collections.abc import Iterator
from html import escape, unescape
from typing import Any

import jinja2
from docxtpl import DocxTemplate
from lxml import etree
from markupsafe import Markup

from generator.documents.document import Context, Drawing, Picture
from generator.documents.helpers import HELPERS
from generator.documents.sandbox import Sandbox
from generator.errors import UnreadableFileError
from generator.files import unzip_parts
from generator.office_xml import parse_xml
from generator.values.text import did_you_mean, quoted

BODY = "word/document.xml"
TEXT_PART = re.compile(r"word/(?:document|header\d*|footer\d*|footnotes)\.xml")
_TAG = re.compile(r"{{.*?}}|{%.*?%}|{[{%].{0,40}")
_DRAWINGML = "http://schemas.openxmlformats.org/drawingml/2006"
_RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


class TemplateError(UnreadableFileError):
    """The template cannot be used. The message names the tag."""


class Template:
    def __init__(self, data: bytes) -> None:
        self._pictures: list[Picture] = []
        self._sources: dict[str, str] = {}
        environment = Sandbox(self._to_xml)
        try:
            self.parts = unzip_parts(data)
            self.styles = parse_xml(self.parts["word/styles.xml"])
            names = [BODY, *(name for name in self.parts if TEXT_PART.fullmatch(name) and name != BODY)]
            for name in names:
                xml = etree.tostring(parse_xml(self.parts[name]), encoding="unicode")
                # One paragraph to a line, so that an error's line number finds its tag.
                self._sources[name] = re.sub(r"<w:p([ >])", r"\n<w:p\1", DocxTemplate("").patch_xml(xml))
        except (zipfile.BadZipFile, KeyError, etree.XMLSyntaxError) as error:
            raise TemplateError("It is not a Word file that can be read. Save it again from Word, as .docx.") from error
        self._compiled = {name: self._compile(environment, source) for name, source in self._sources.items()}

    def _compile(self, environment: Sandbox, source: str) -> jinja2.Template:
        try:
            return environment.from_string(source)
        except jinja2.TemplateSyntaxError as error:
            raise TemplateError(
                f"The tag {_tag_near(source, error.lineno)} is broken: {_plain(error.message or '')} "
                "Check its brackets, and that each for and if has its end tag."
            ) from error

    def fill(self, context: Context) -> tuple[dict[str, Any], dict[str, bytes]]:
        """The filled parts as XML trees, and the package's other parts."""
        trees, parts = {}, dict(self.parts)
        for name, compiled in self._compiled.items():
            self._pictures = []
            try:
                trees[name] = parse_xml(compiled.render(context).replace("\n<w:p", "<w:p").encode())
            except jinja2.UndefinedError as error:
                raise TemplateError(self._unknown_tag(name, error, context)) from error
            except etree.XMLSyntaxError as error:
                raise TemplateError(
                    "A for or if tag and its end tag are not in matching places. Put both in one paragraph, or use "
                    "{%p ... %} for paragraphs and {%tr ... %} for table rows."
                ) from error
            except Exception as error:  # a template's expression can fail in any way
                tag = _tag_near(self._sources[name], _line_of(error))
                raise TemplateError(f"The tag {tag} cannot be filled: {_plain(str(error))} Correct it.") from error
            _add_pictures(parts, name, self._pictures)
        return trees, parts

    def _unknown_tag(self, name: str, error: jinja2.UndefinedError, context: Context) -> str:
        unknown = next(iter(re.findall(r"'([^']*)' is undefined", str(error))), "")
        tag = _tag_near(self._sources[name], _line_of(error), unknown)
        hint = did_you_mean(unknown, sorted({*_keys(context), *HELPERS}))
        return f"The tag {tag} uses {unknown or 'a name'}, which this form does not have.{hint} Correct the tag."

    def _to_xml(self, value: Any) -> Any:
        if isinstance(value, Drawing):
            return Markup(value.xml)
        if isinstance(value, Picture):
            self._pictures.append(value)
            return Markup(f'</w:t>{_drawing(value, len(self._pictures))}<w:t xml:space="preserve">')
        if callable(value) and not isinstance(value, jinja2.Undefined):
            raise TypeError("a helper needs brackets after its name")
        return "" if value is None else value


def _keys(value: Any) -> Iterator[str]:
    if isinstance(value, dict):
        yield from value
        value = list(value.values())
    if isinstance(value, list):
        yield from (key for item in value for key in _keys(item))


def _line_of(error: BaseException) -> int:
    line, trace = 1, error.__traceback__
    while trace:
        line = trace.tb_lineno if trace.tb_frame.f_code.co_filename == "<template>" else line
        trace = trace.tb_next
    return line


def _tag_near(source: str, line: int, holding: str = "") -> str:
    """The last tag up to this line; for a loop with no end, the line is the last one."""
    text = unescape(re.sub(r"</?\w+:[^>]*>", "", "\n".join(source.split("\n")[:line])))
    tags = [tag for tag in _TAG.findall(text) if holding in tag]
    return quoted(tags[-1], 80) if tags else "at the start"


def _plain(message: str) -> str:
    return re.sub(r"Jinja was looking for the following tags", "Expected", message).rstrip(".") + "."


def _drawing(picture: Picture, number: int) -> str:
    size = f'cx="{round(picture.width * 12700)}" cy="{round(picture.height * 12700)}"'
    names = f'id="{9000 + number}" name="Picture {number}" descr="{escape(picture.description)}"'
    return (
        f'<w:drawing><wp:inline xmlns:wp="{_DRAWINGML}/wordprocessingDrawing"><wp:extent {size}/><wp:docPr {names}/>'
        f'<a:graphic xmlns:a="{_DRAWINGML}/main"><a:graphicData uri="{_DRAWINGML}/picture">'
        f'<pic:pic xmlns:pic="{_DRAWINGML}/picture"><pic:nvPicPr><pic:cNvPr {names}/><pic:cNvPicPr/></pic:nvPicPr>'
        f'<pic:blipFill><a:blip xmlns:r="{_RELATIONSHIPS}" r:embed="iapPicture{number}"/>'
        "<a:stretch><a:fillRect/></a:stretch></pic:blipFill>"
        f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom>'
        "</pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing>"
    )


def _add_pictures(parts: dict[str, bytes], owner: str, pictures: list[Picture]) -> None:
    stem = owner.removeprefix("word/")
    links = f"word/_rels/{stem}.rels"
    empty = b'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"></Relationships>'
    for number, picture in enumerate(pictures, 1):
        kind = "png" if picture.data.startswith(b"\x89PNG") else "jpeg"
        target = f"media/iap_{stem.removesuffix('.xml')}_{number}.{kind}"
        parts[f"word/{target}"] = picture.data
        link = f'<Relationship Id="iapPicture{number}" Type="{_RELATIONSHIPS}/image" Target="{target}"/>'
        parts[links] = parts.get(links, empty).replace(b"</Relationships>", f"{link}</Relationships>".encode())
        declared = f'<Override PartName="/word/{target}" ContentType="image/{kind}"/></Types>'
        parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace(b"</Types>", declared.encode())
