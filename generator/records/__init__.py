"""The approved plan as a record: signing it, filing it and proving it unchanged."""
