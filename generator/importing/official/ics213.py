from generator.importing.mapping import (
    Detail,
    OfficialForm,
)

OFFICIAL = OfficialForm(
    "213",
    (
        Detail("1. Incident Name", "incident_name", "1 Incident Name Optional"),
        Detail("2. To", "to", "2 To Name and Position"),
        Detail("3. From", "from", "3 From Name and Position"),
        Detail("4. Subject", "subject", "4 Subject"),
        Detail("5. Date", "date", "5 Date"),
        Detail("6. Time", "time", "6 Time"),
        Detail("7. Message", "message", "7 Message"),
        Detail("8. Approved by", "approved_by", "8 Approved by Name"),
        Detail("8. Approved by", "approved_by_position", "PositionTitle_13"),
        Detail("9. Reply", "reply", "9 Reply"),
        Detail("10. Replied by", "replied_by", "10 Replied by Name"),
        Detail("10. Replied by", "replied_by_position", "PositionTitle_14"),
        Detail("10. Replied by", "date_time_replied", "DateTime_14"),
    ),
    label_key="subject",
)
