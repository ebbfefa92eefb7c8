"""PARs, evacuations and the missing."""
