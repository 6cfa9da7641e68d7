"""One file for each kind of question: `draw` picks its facts, and `pose` words them."""
