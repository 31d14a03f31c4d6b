"""Reading the workbooks that staff save, and writing new ones. A staff file is only read, or given more tabs."""
