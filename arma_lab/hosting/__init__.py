"""What the served app and the static site both tell the browser, with no word of either."""
