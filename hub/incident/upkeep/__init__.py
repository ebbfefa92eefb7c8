"""The incident as a whole: undoing an entry, the hub's own troubles, and the termination."""
