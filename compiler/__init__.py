"""From the rules of a network to clauses, and from a solver's answer back."""
