"""A team's own pages: the workbooks in the attachments folder, as paragraphs, tables and pictures."""
