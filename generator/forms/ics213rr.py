from generator.forms.declaration import Field, Form, Table
from generator.values import kinds

FORM = Form(
    number="213RR",
    title="Resource Request Message",
    slug="resource_request",
    prepared_by="The requesting section",
    tips=(
        "Describe the item well enough for Logistics to order it without calling you.",
        "Each shortfall on a 215 already becomes a draft request.",
    ),
    fields=(
        Field("Resource Request Number", also="Request Number"),
        Field("Delivery Location", also="Requested Delivery/Reporting Location"),
        Field("Substitutes", kinds.LONG, also="Suitable Substitutes and/or Suggested Sources"),
        Field("Requested By", hint="Name and position.", also="Requested by Name/Position"),
        Field("Priority", kinds.only_printed(kinds.choice("Urgent", "Routine", "Low"))),
        Field("Section Chief Approval", kinds.NAME),
        Field("Logistics Order Number"),
        Field("Supplier Contact", kinds.CONTACT, also="Supplier Phone/Fax/Email"),
        Field("Supplier", also="Name of Supplier/POC"),
        Field("Notes", kinds.LONG),
        Field("Logistics Approver", kinds.NAME),
        Field("Logistics Date/Time", kinds.MOMENT),
        Field(
            "Order Placed By",
            kinds.only_printed(kinds.choice("SPUL|Supply Unit Leader", "PROC|Procurement Unit Leader")),
        ),
        Field("Finance Comments", kinds.LONG, also="Reply/Comments from Finance"),
        Field("Finance Approver", kinds.NAME),
        Field("Finance Date/Time", kinds.MOMENT),
    ),
    tables=(
        Table(
            "Order",
            (
                Field("Quantity", kinds.AMOUNT, required=True, also="Qty"),
                Field("Kind", kinds.SHORT),
                Field("Type", kinds.SHORT),
                Field("Description", kinds.LONG, required=True, also="Detailed Item Description|Item"),
                Field("Requested Arrival", kinds.WHEN, also="Requested"),
                Field("Estimated Arrival", kinds.WHEN, also="Estimated"),
                Field("Cost", kinds.SHORT),
            ),
            also="Items",
        ),
    ),
    many=True,
    known_by=("resource_request_number",),
    carried=False,
    other_titles="Resource Request",
    derived="Shortfalls on the 215s become draft requests, one for each division or group.",
)
