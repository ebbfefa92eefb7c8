"""The incident command system: who answers for whom, the plan and staging.

All of it is optional. A crew that only taps still gets the whole roster, PAR and evacuation.
"""
