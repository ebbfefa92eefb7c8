"""Rest, vitals and holds."""
