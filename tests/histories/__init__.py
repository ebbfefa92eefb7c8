"""Random fires, checked against the five laws and against who truly went in."""
