"""A dispatch text: reading it, matching its units to companies, and the officer's confirmation.

Only what the officer confirms is logged. A text may be about another call, and may name a patient.
"""
