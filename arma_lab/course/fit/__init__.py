"""The steps of the Box–Jenkins loop, as scenes built round one series."""
