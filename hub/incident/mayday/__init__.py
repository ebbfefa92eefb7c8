"""Maydays, and the RIT that is sent for them."""
