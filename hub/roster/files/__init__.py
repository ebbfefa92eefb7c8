"""Rosters as departments keep them: import and export."""
