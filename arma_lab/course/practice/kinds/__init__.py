"""One file for each kind of question: `draw` picks its facts, and `pose` words them.

`sets.py` finds every `Kind` here. A file's `FINGERPRINTS` hash its draws in each version, so that a
test notices a change to links that were handed out. Never edit one: add a version.
"""
