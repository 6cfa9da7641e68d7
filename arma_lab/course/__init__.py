"""What we teach."""
