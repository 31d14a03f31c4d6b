"""From Word files to one PDF: the engines, the proof and the assembly."""
