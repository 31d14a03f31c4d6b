"""Turn FEMA's filled PDF forms into workbooks. `importer` holds the order of the steps."""
