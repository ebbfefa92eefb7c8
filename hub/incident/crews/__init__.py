"""Taps, who rides with whom, and the clocks and air of those inside."""
