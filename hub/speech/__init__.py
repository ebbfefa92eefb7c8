"""Alarms that speak: `sentences` says who and where, and `espeak` voices that for the hub's own display."""
