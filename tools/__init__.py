"""Code that writes the generated files of the repository. It is not part of the installed product."""
