"""What a PDF form says, in the keys of a workbook, and what it says that no workbook can hold."""

from dataclasses import dataclass, field, replace
from pathlib import Path

from generator.forms.declaration import Form

NO_PLACE = "The workbook has no place for this. If it should print, type it where it fits."


@dataclass(frozen=True)
class Answer:
    """Text from the PDF, and where it stood."""

    text: str
    file: Path
    page: int
    block: str

    def reworded(self, text: str) -> "Answer":
        """Other text from the same place."""
        return replace(self, text=text)


Answers = dict[str, Answer]  # by key; what is blank is absent


@dataclass(frozen=True)
class Leftover:
    """Something on the PDF that reached no cell."""

    answer: Answer
    remedy: str = NO_PLACE


@dataclass
class Transcript:
    """What the PDFs say for one workbook, and what is left over."""

    form: Form
    files: list[Path]
    details: Answers = field(default_factory=dict)
    tables: dict[str, list[Answers]] = field(default_factory=dict)
    leftovers: list[Leftover] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # guesses that a planner should look over
    label: str = ""  # for the file's name, where a form has many workbooks

    def rows(self, table: str) -> list[Answers]:
        """A table's rows, as the list to add to."""
        return self.tables.setdefault(table, [])

    def leave(self, answer: Answer | None, remedy: str = NO_PLACE) -> None:
        """Report an answer as not imported, unless it is None."""
        if answer:
            self.leftovers.append(Leftover(answer, remedy))

    @property
    def is_empty(self) -> bool:
        """Whether it has no more than a heading and a preparer."""
        return not any(self.tables.values()) and not any(item.key in self.details for item in self.form.fields)


def first_answer(answers: Answers) -> Answer:
    """The first answer of a row, whose place stands for the row's."""
    return next(iter(answers.values()))


def text_of(answers: Answers, key: str) -> str:
    """The text under a key, or an empty one."""
    return answers[key].text if key in answers else ""
