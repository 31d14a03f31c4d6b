"""What a cell's names add up to.

    cell    = item {separator item} [except item {separator item}]
    item    = name [qualifier] | "all" ["other"] [kind] ["of" name] [qualifier]

A qualifier is any words that follow a name in its item, such as `north end`. Other words are unplaced.
"""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import Generic

from generator.plan.references.names import PLACE_WORDS, Name, find_names, looks_like_a_designator
from generator.plan.references.tokens import Token, TokenKind
from generator.plan.references.vocabulary import Thing, Vocabulary

_SEPARATORS = (TokenKind.COMMA, TokenKind.AND, TokenKind.BREAK, TokenKind.OPEN, TokenKind.CLOSE, TokenKind.EXCEPT)
_FILLERS = frozenset(
    """the of in for from under within throughout across also only incident operation op field unit area staff
    personnel resource crew team responder hand site location""".split()  # noqa: SIM905
)
_STRESSES = frozenset(
    {"especially", "esp", "particularly", "notably", "mainly", "mostly", "primarily", "including", "incl"}
)
_SECOND_CHOICE = frozenset({"backup", "back", "alternate", "alternative", "alt", "secondary", "overflow", "fallback"})
_LEADS_TO_A_NAME = frozenset(
    {"end", "side", "half", "part", "edge", "day", "night", "shift", "in", "within", "boundary", "border", "between"}
    | {"primary", "nearest", "closest", *_SECOND_CHOICE, *_STRESSES}
)
_THE_REST = frozenset({"other", "rest", "remaining", "remainder", "else", "elsewhere", "otherwise"})
_BEFORE_ELSE = frozenset({"anyone", "anywhere", "everything"})
_REVERSES = frozenset({"excluded", "excepted", "exempt", "exempted", "omitted", "no", "never", "onward"})


@dataclass(frozen=True)
class Reference(Generic[Thing]):
    """What a cell names, what it leaves out, and the words that could not be placed."""

    named: frozenset[Thing] = frozenset()
    excluded: frozenset[Thing] = frozenset()
    unplaced: tuple[str, ...] = ()  # as typed. Each is a finding at the cell
    is_qualified: bool = False  # other words say which part is meant, so the cell should print as typed
    rest: frozenset[Thing] = frozenset()  # named only as `all others`, so meant unless another row claims them
    claimed: frozenset[Thing] = frozenset()  # singled out whole: not by a bare `All`, in part, or as a backup

    @property
    def meant(self) -> frozenset[Thing]:
        """What is named and not excluded."""
        return self.named - self.excluded


@dataclass
class _Item(Generic[Thing]):
    """The words between two separators."""

    after: TokenKind | None  # the separator before it
    is_excluded: bool
    tokens: list[Token] = field(default_factory=list)
    things: frozenset[Thing] = frozenset()
    is_qualified: bool = False
    is_unplaced: bool = False
    is_partial: bool = False  # only a part of it is meant, or only as a second choice

    @property
    def names(self) -> list[Name[Thing]]:
        return [token for token in self.tokens if isinstance(token, Name)]

    @property
    def other_words(self) -> list[Token]:
        """The words that are no name, no filler, and no part of `all others`."""
        words = [token for token in self.tokens if token.part is TokenKind.WORD and token.word not in _FILLERS]
        if self.is_the_rest:
            return [token for token in words if token.word not in _THE_REST | _BEFORE_ELSE]
        return words

    @property
    def is_the_rest(self) -> bool:
        """Whether it is like `all other divisions` or `the rest of Branch I`, and unlike `rest areas`."""
        words = [token.word for token in self.tokens]
        if "rest" in words and words[-1] != "rest" and words[words.index("rest") + 1] != "of":
            return False
        plain = {token.word for token in self.tokens if token.part is TokenKind.WORD} - _FILLERS - _BEFORE_ELSE
        return bool(plain & _THE_REST) and (plain <= _THE_REST or self.has(TokenKind.ALL))

    def has(self, part: TokenKind) -> bool:
        return any(token.part is part for token in self.tokens)


def read_reference(text: str, vocabulary: Vocabulary[Thing]) -> Reference[Thing]:
    """What `text` names, what it excludes, and the words that could not be placed."""
    items: list[_Item[Thing]] = _items(find_names(text, vocabulary))
    previous = None
    for item in items:
        _read_item(item, previous, vocabulary, text)
        if item.things or item.is_unplaced:
            previous = item
    _drop_locators(items)

    included = [item for item in items if not item.is_excluded]
    named = frozenset[Thing]().union(*(item.things for item in included))
    if items and not included:  # "Not Division B"
        named = vocabulary.everything
    exceptions = [item for item in items if item.is_excluded and item.things]
    named, excluded = _exclusions(exceptions, named)
    unplaced = [text[item.tokens[0].start : item.tokens[-1].end] for item in items if item.is_unplaced]
    if not (named or unplaced) and text.strip():
        unplaced = [text.strip()]
    rest, claimed = _rest_and_claimed(included, named - excluded, has_exception=bool(excluded))
    is_qualified = any(item.is_qualified for item in items)
    return Reference(named, excluded, tuple(unplaced), is_qualified, rest, claimed)


def _rest_and_claimed(
    included: list[_Item[Thing]], meant: frozenset[Thing], has_exception: bool
) -> tuple[frozenset[Thing], frozenset[Thing]]:
    """Of what is meant, that which only `all others` names, and that which the cell singles out."""
    others: set[Thing] = set()
    singled_out: set[Thing] = set()
    claimed: set[Thing] = set()
    for item in included:
        if item.is_the_rest:
            others |= item.things
            continue
        singled_out |= item.things
        is_bare_all = not (item.names or item.has(TokenKind.KIND) or has_exception)
        if not (item.is_partial or item.is_unplaced or is_bare_all):
            claimed |= item.things
    return meant & (others - singled_out), meant & claimed


def _items(tokens: list[Token]) -> list[_Item[Thing]]:
    """Split the tokens at their separators. An exception lasts to the end, or to the end of its brackets."""
    items: list[_Item[Thing]] = [_Item(after=None, is_excluded=False)]
    outside_brackets: list[bool] = []  # for each open bracket, whether an exception was in force before it
    for token in tokens:
        is_excluded = items[-1].is_excluded
        if token.word in _STRESSES and items[-1].tokens:  # "All especially Div C" has lost its comma
            items.append(_Item(TokenKind.COMMA, is_excluded))
        if token.part not in _SEPARATORS:
            items[-1].tokens.append(token)
            continue
        if token.part is TokenKind.OPEN:
            outside_brackets.append(is_excluded)
        elif token.part is TokenKind.CLOSE and outside_brackets:
            is_excluded = outside_brackets.pop()
        elif token.part is TokenKind.EXCEPT:
            is_excluded = True
        in_brackets = bool(outside_brackets) and token.part is not TokenKind.EXCEPT
        items.append(_Item(TokenKind.OPEN if in_brackets else token.part, is_excluded))
    return [item for item in items if any(token.word for token in item.tokens)]


def _read_item(item: _Item[Thing], previous: _Item[Thing] | None, vocabulary: Vocabulary[Thing], text: str) -> None:
    """Settle what one item covers, and whether its other words qualify it or are unplaced."""
    kinds = [token.word for token in item.tokens if token.part is TokenKind.KIND]
    of_kinds = frozenset[Thing]().union(*map(vocabulary.of_kind, kinds))
    item.is_qualified = bool(item.other_words)
    item.is_partial = any(token.word in PLACE_WORDS | _SECOND_CHOICE for token in item.other_words)
    is_plural_kind = bool(kinds) and not item.other_words and _is_plural(item, text)  # "Divisions"
    if item.names:
        item.things = _narrowest(item)
        leaves_out_the_others = previous is None and item.tokens[0].word in _STRESSES  # "Mostly Div C"
        item.is_unplaced = _is_doubtful(item, text) or leaves_out_the_others or not _leads_plainly_to_its_name(item)
        if kinds and (item.has(TokenKind.ALL) or item.is_the_rest):  # "all divisions in Branch I"
            item.things = (item.things & of_kinds) or item.things
    elif item.has(TokenKind.ALL) or item.is_the_rest or is_plural_kind:
        item.things = of_kinds if kinds else vocabulary.everything
        is_absent_kind = bool(kinds) and not of_kinds  # "All zones", where there are none
        item.is_unplaced = _is_doubtful(item, text) or (is_absent_kind and previous is None)
    elif previous is None and not (kinds or item.other_words):
        item.things = vocabulary.everything if _says_everyone(item) else frozenset()
        item.is_unplaced = not item.things
    elif previous and not _is_doubtful(item, text) and _qualifies(item, previous):
        previous.is_qualified = previous.is_qualified or item.is_qualified
        previous.is_partial = previous.is_partial or item.is_partial
    else:
        item.is_unplaced = True


def _narrowest(item: _Item[Thing]) -> frozenset[Thing]:
    """What an item's names cover. In `Branch I, Division A` the branch only says where the division is."""
    covered = [name.things for name in item.names]
    if all(token.word in PLACE_WORDS for token in item.other_words):
        covered = [things for things in covered if not any(other < things for other in covered)]
    return frozenset[Thing]().union(*covered)


def _is_plural(item: _Item[Thing], text: str) -> bool:
    """Whether each of the item's kinds was typed in the plural, as `Divs` is."""
    return all(text[token.end - 1] in "sS" for token in item.tokens if token.part is TokenKind.KIND)


def _says_everyone(item: _Item[Thing]) -> bool:
    """Whether an item of nothing but fillers means every unit, as `Incident area` does."""
    return any(token.word in ("operation", "op", "incident", "field") for token in item.tokens)


def _is_doubtful(item: _Item[Thing], text: str) -> bool:
    """Whether a word of the item may reverse it, or may be a unit that the vocabulary lacks."""
    earlier = None
    for token in item.tokens:
        if token.part is TokenKind.DASH:
            continue
        typed = text[token.start : token.end]
        follows_a_word = earlier is not None and earlier.part is TokenKind.WORD
        if token.part is TokenKind.WORD and token.word in _REVERSES:
            return True
        if token.word == "wide" and token.part is TokenKind.ALL and follows_a_word:  # "Adams County-wide"
            return True
        if token.part is TokenKind.WORD and looks_like_a_designator(typed) and not follows_a_word:
            return True
        is_capitalized_kind = token.part is TokenKind.KIND and typed[0].isupper()  # "Debris Group"
        if is_capitalized_kind and not item.has(TokenKind.ALL) and not _is_plural(item, text):
            return True
        earlier = token
    return False


def _leads_plainly_to_its_name(item: _Item[Thing]) -> bool:
    """Whether the words before the first name leave it as it is: `north end of`, but not `away from` or `All -`."""
    leading = [token for token in item.tokens if token.end <= item.names[0].start]
    parts = {token.part for token in leading}
    if {TokenKind.ALL, TokenKind.DASH} <= parts:
        return False
    if not any(token in item.other_words for token in leading):
        return True
    return any(token.word in _LEADS_TO_A_NAME for token in leading)


def _qualifies(item: _Item[Thing], previous: _Item[Thing]) -> bool:
    """Whether an item with no name only says more about the one before it."""
    if not item.other_words or item.other_words[0].word in PLACE_WORDS | _STRESSES | _SECOND_CHOICE:
        return True
    return item.after is TokenKind.OPEN or (item.after is TokenKind.AND and previous.is_qualified)


def _drop_locators(items: list[_Item[Thing]]) -> None:
    """Empty a branch that only says where a division is: `Branch I, Division A`, or `Division A (Branch I)`."""
    for first, second in pairwise(items):
        if first.is_excluded != second.is_excluded or not (first.names and second.names) or first.is_the_rest:
            continue
        if first.is_qualified or second.is_qualified:
            continue
        is_branch = all(name.kind == "branch" for name in first.names)
        if is_branch and second.things < first.things and second.after in (TokenKind.COMMA, TokenKind.OPEN):
            first.things = frozenset()
        elif first.things < second.things and second.after is TokenKind.OPEN:
            second.things = frozenset()


def _exclusions(items: list[_Item[Thing]], named: frozenset[Thing]) -> tuple[frozenset[Thing], frozenset[Thing]]:
    """What is named and what is excluded, once the items after an exception are weighed."""
    excluded = frozenset[Thing]()
    for item in items:
        if item.after is not TokenKind.EXCEPT and not item.things & named:
            # In "Branch I except A, Branch II" there is no Branch II to take away.
            named |= item.things
            item.is_unplaced = item.is_unplaced or item.after is not TokenKind.BREAK
        elif not (item.is_qualified or item.is_unplaced):  # leaving out part of a unit leaves the unit in
            excluded |= item.things
    return named, excluded
