"""An archive: a folder of bags, each with a record of the plan that it holds."""

import json
from pathlib import Path
from typing import Any

from generator.file_names import natural_order
from generator.records.bags import bag_name, is_bag, read_payload

RECORD_FORMAT = 2
RECORD = "record.json"
LOCK = ".lock"

Record = dict[str, Any]


def bags_in(archive: Path) -> list[Path]:
    """An archive's bags, whether folders or zip files, in name order."""
    bags = (path for path in archive.iterdir() if not path.name.startswith(".") and is_bag(path))
    return sorted(bags, key=lambda path: (natural_order(bag_name(path.name)), path.name))


def read_record(bag: Path) -> Record:
    """A bag's record. Empty if that is absent or damaged; raises IapError if it cannot be read just now."""
    try:
        return dict(json.loads(read_payload(bag, RECORD) or b"{}"))
    except (ValueError, TypeError):
        return {}
