"""The copy of the plan for the copier, `NAME_print.pdf`."""

from generator.files import read_file
from generator.forms import all_forms
from generator.output.contents import PlanFiles
from generator.output.folder import PlanFolder
from generator.pdf.cache import cache_key
from generator.pdf.printer import Printed


def make_print_copy(files: PlanFiles, pdf: bytes, blank_log: Printed, folder: PlanFolder) -> bytes:
    """The PDF for the copier, with `blank_log` as its last sheet.

    It is made from `pdf` or, where a signed or filed plan stays in the folder, from that, with its signatures.
    """
    is_sealed = folder.is_sealed
    plan = read_file(folder.pdf) if is_sealed else pdf
    about = files.about("print copy")
    mark = files.mark(files.draft and not is_sealed)
    last_sheet = blank_log.as_part() if blank_log.output.pdf else None

    def make() -> bytes:
        from generator.pdf.print_copy import for_the_copier

        return for_the_copier(plan, _is_assignment_list, last_sheet, about, mark)

    return files.cache.remember(cache_key("print copy", plan, blank_log.output.pdf, repr(about), mark), make)


def _is_assignment_list(title: str) -> bool:
    return title.startswith(all_forms()["204"].name)
