"""`python -m benchmarks` measures whole processes against a LibreOffice batch. See docs/performance.md."""
