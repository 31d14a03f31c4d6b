"""The output folder: what goes in it, and putting it there without harming what it holds."""
