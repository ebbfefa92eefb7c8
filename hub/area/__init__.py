"""Area command: several hubs' states on one screen. It only listens, so nothing that befalls it reaches a hub.

Read `freshness` first, which says when a state can be believed, then `site`, which says which one is shown.
"""
