"""The planning cycle: starting an incident, its schedule, its changes and the next period."""
