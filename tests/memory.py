"""Do a costly step once in a run, however many tests give it the same input.

Most tests change one cell of the same small plan, so most of their forms and workbooks are the same. A result is kept
under a hash of the step's whole input, and only until the run ends. The product's own cache has no part in this.
"""

import functools
import hashlib
import io
import pickle
import sys
import uuid
from contextlib import suppress
from pathlib import Path

import pytest

from generator.forms import all_forms
from generator.forms.declaration import Form


class Memory:
    """Results in a folder that all of a run's processes share. While it is off, every step is done afresh."""

    def __init__(self, folder=None):
        self.folder = folder
        self.switched_off_by = set()

    @property
    def is_on(self):
        return bool(self.folder) and not self.switched_off_by

    def recall(self, given, make):
        """What `make` returns, which must depend on nothing but `given`. Each caller gets a copy of its own."""
        if not self.is_on:
            return make()
        path = self._path(given)
        with suppress(OSError):
            return pickle.loads(path.read_bytes())
        return _keep(path, make())

    def remembering(self, step):
        """`step`, done only once for the same arguments. A call that raises is not kept."""

        @functools.wraps(step)
        def remembered(*arguments, **options):
            given = (step.__module__, step.__qualname__, arguments, options)
            return self.recall(given, lambda: step(*arguments, **options))

        return remembered

    def remembering_each(self, convert):
        """An engine's `convert`, which is handed only the files that it has not yet printed."""

        @functools.wraps(convert)
        def remembered(engine, files):
            if not self.is_on:
                return convert(engine, files)
            paths = [self._path((engine.stamp, file)) for file in files]
            new = {path: file for path, file in zip(paths, files, strict=True) if not path.exists()}
            results = dict(zip(new, convert(engine, list(new.values())), strict=True)) if new else {}
            for path, result in results.items():
                if isinstance(result, bytes):  # a failure may be a passing one
                    _keep(path, result)
            return [results[path] if path in results else pickle.loads(path.read_bytes()) for path in paths]

        return remembered

    def _path(self, given):
        _Describer(description := io.BytesIO()).dump(given)
        return self.folder / hashlib.sha256(description.getvalue()).hexdigest()[:32]


class _Describer(pickle.Pickler):
    """Writes equal values as equal bytes. A file counts with its contents, and a declared form by its number."""

    def __init__(self, file):
        super().__init__(file)
        self.fast = True  # or the bytes would tell whether two equal values are one object

    def reducer_override(self, value):
        if isinstance(value, Path):
            return tuple, ([str(value), value.read_bytes() if value.is_file() else None],)
        if isinstance(value, Form) and value is all_forms().get(value.number):
            return tuple, (["form", value.number],)
        return NotImplemented


def _keep(path, result):
    """Store a result in one move, so that no other process reads half of it."""
    draft = path.with_name(uuid.uuid4().hex)
    draft.write_bytes(pickle.dumps(result))
    with suppress(PermissionError):  # on Windows, another process is reading the same result
        draft.replace(path)
    return result


def replace_everywhere(function, replacement):
    """Replace a function in its own module, and in each of the project's that has imported it by name."""
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] in ("generator", "tests", "tools"):
            for attribute in [attribute for attribute, value in vars(module).items() if value is function]:
                setattr(module, attribute, replacement)


MEMORY = Memory()


def _without_memory(change):
    def changing(patch, *arguments, **options):
        MEMORY.switched_off_by.add(patch)
        change(patch, *arguments, **options)

    return changing


class PatchWithoutMemory(pytest.MonkeyPatch):
    """A patched step may give another result, so nothing is recalled or kept until the patch is undone."""

    setattr = _without_memory(pytest.MonkeyPatch.setattr)
    delattr = _without_memory(pytest.MonkeyPatch.delattr)
    setitem = _without_memory(pytest.MonkeyPatch.setitem)
    delitem = _without_memory(pytest.MonkeyPatch.delitem)

    def undo(self):
        super().undo()
        MEMORY.switched_off_by.discard(self)
