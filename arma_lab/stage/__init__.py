"""The browser component that shows any scene, and the routes that feed it."""
