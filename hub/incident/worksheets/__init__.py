"""The commander's worksheets, and what is kept on them: outside requests, patient counts and radio channels.

A worksheet lists positions and benchmarks too. Those are filled and reached as any other is, in `command`.
"""
