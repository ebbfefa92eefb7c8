"""The rules: commands and events in, state and alarms out. No I/O, no clock, no framework.

`presence` decides who is inside. Each other folder is a subject, with the same few files: its `state`, the `commands`
that become its `events`, the `effects` of those, its `alarms` and its `words`. `watch` turns the passing of time into
events, and `replay` alone changes state. Times are milliseconds on the hub's monotonic clock.
"""
