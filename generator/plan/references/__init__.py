"""The one reader of cells that name things: `All except Division B`, `Divs A-C`, `Shelters (night only)`.

It accounts for every word. `tokens` cuts a cell into words and marks, `vocabulary` says which of them are names, and
`grammar` works out what they add up to.
"""

from generator.plan.references.grammar import Reference, read_reference
from generator.plan.references.vocabulary import Vocabulary

__all__ = ["Reference", "Vocabulary", "read_reference"]
