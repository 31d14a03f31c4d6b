"""Rules that only a build can check, by reading the pages and the finished PDF back."""

from generator.checks.needs import EVERY_WORKBOOK, NotApplicableError, Prerequisite
from generator.checks.rule import ERROR, WARNING, Rule
from generator.plan.plan import Plan


def _require_usual_order(plan: Plan) -> None:
    if plan.order_with_files[: len(plan.profile.order)] != plan.profile.order:
        raise NotApplicableError("Form Order, on the cover, sets another order.")


def _require_logo(plan: Plan) -> None:
    if not (plan.folder.shared_files("logos") or plan.supplied.cover_picture):
        raise NotApplicableError("There is no logo.")


def _require_approver(plan: Plan) -> None:
    if not plan.approvers:
        raise NotApplicableError("There is no approver.")
    if not plan.prints(plan.profile.signed_form):
        raise NotApplicableError(f"There is no {plan.profile.signed_form} to sign.")


PRINT_INCOMPLETE = Rule(
    "print-incomplete",
    ERROR,
    "Every value reaches its page, whole and with no missing character.",
    "Each form's PDF is read back, since a converter or a template can drop text without saying so.",
    "This product: nothing typed is lost or misread",
    "A name is in a script that no font on the machine has.",
    waivable=False,
    reads=(EVERY_WORKBOOK,),
    needs_build=True,
)
ASSEMBLY_ORDER = Rule(
    "assembly-order",
    ERROR,
    "The finished PDF has every form once, in the order of assembly.",
    "Field staff look for each form in its usual place.",
    "Guide, table 7",
    "The bookmark of the 205 leads to the 202.",
    waivable=False,
    reads=(Prerequisite("", _require_usual_order),),
    needs_build=True,
)
PAGE_NUMBER_WRONG = Rule(
    "page-number-wrong",
    ERROR,
    "Each page of the finished PDF after the cover has its own number.",
    "A reader can then tell that no page is missing.",
    "Guide, chapter 6",
    "Page 7 has no number.",
    waivable=False,
    needs_build=True,
)
SIGNATURE_LINE_MISSING = Rule(
    "signature-line-missing",
    WARNING,
    "Each approver has a signature field that can be seen and clicked.",
    "The field is placed over the caption Approver’s signature, so a template without it leaves nothing to click.",
    "Guide, appendix C, form 200",
    "A team's cover template says Sign here instead.",
    reads=(Prerequisite("", _require_approver),),
    needs_build=True,
)
LOGO_COLOR = Rule(
    "logo-color",
    WARNING,
    "The pictures on the cover are grey.",
    "Plans are photocopied in black and white.",
    "Guide, appendix C, form 200",
    "A team's cover template has a seal in colour.",
    reads=(Prerequisite("", _require_logo),),
    needs_build=True,
)
