"""The engine behind every scene: controls, settings, links, views and frames."""
