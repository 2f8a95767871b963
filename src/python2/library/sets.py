"""Sets, under their first names."""
Set, ImmutableSet = set, frozenset
