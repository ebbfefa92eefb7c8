"""A running hub: its state, the loop that owns it, and its siren."""
