"""From a plan to filled Word files: what each form says, and fitting it to its page."""
