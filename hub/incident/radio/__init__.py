"""A radio's emergency button. It raises a mayday, and nothing else that a radio sends is evidence of anything."""
