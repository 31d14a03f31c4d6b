"""Reading the workbooks that staff save, and writing new ones. Staff files are only ever read."""
