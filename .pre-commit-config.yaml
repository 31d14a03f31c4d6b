# The checks of .ci/run, with the tools of the active environment. CONTRIBUTING.md says how to switch them on.
default_install_hook_types: [pre-commit, pre-push]
default_stages: [pre-commit]

repos:
  - repo: local
    hooks:
      - id: ruff-check
        name: Lint
        entry: ruff check .
        language: system
        pass_filenames: false
        always_run: true
      - id: ruff-format
        name: Formatting
        entry: ruff format --check .
        language: system
        pass_filenames: false
        always_run: true
      - id: mypy
        name: Types
        entry: mypy
        language: system
        pass_filenames: false
        always_run: true
      - id: lint-imports
        name: Import layers
        entry: lint-imports
        language: system
        pass_filenames: false
        always_run: true
      - id: pytest
        name: Tests
        entry: python -m pytest
        language: system
        pass_filenames: false
        always_run: true
        stages: [pre-push]
