"""A lecture as a file to hand out: PowerPoint, PDF, Beamer or HTML."""
