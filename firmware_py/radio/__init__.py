"""Listens to a scanner for the data bursts that analog radios send. It only receives."""
