"""The commander's sketch of the site: an outline and marks, on squares large enough for a glove.

It is a picture, and no evidence about anyone.
"""
