"""IAP Generator. The Python API is `generator.pipeline`."""

__version__ = "1.0.0"
