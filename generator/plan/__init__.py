"""The plan in ICS terms: period, organization, objectives, assignments and what follows from them."""
