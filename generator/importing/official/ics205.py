from generator.importing.mapping import (
    Detail,
    OfficialForm,
    Rows,
    grid,
    heading,
    page_number,
    preparer,
)

OFFICIAL = OfficialForm(
    "205",
    (
        *heading("1 Incident Name_8", period_block=3),
        Detail("2. Date/Time Prepared", "date_time_prepared", "2 Date/Time Prepared"),
        Rows(
            "4. Basic Radio Channel Use",
            "channels",
            grid(
                8,
                zone="Zone GrpRow{n}",
                channel="Ch Row{n}",
                function="FunctionRow{n}",
                name="Channel NameTrunked Radio System TalkgroupRow{n}",
                assignment="AssignmentRow{n}",
                rx_frequency="RX Freq N or WRow{n}",
                rx_tone="RX ToneNACRow{n}",
                tx_frequency="TX Freq N or WRow{n}",
                tx_tone="TX ToneNACRow{n}",
                mode="Mode A D or MRow{n}",
                remarks="RemarksRow{n}",
            ),
            runs_on=("remarks",),
        ),
        Detail("5. Special Instructions", "special_instructions", "5 Special Instructions"),
        *preparer(6, "6 Prepared by Communications Unit Leader Name", when="DateTime_8"),
        page_number("IAP Page_4"),
    ),
)
