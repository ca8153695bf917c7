"""Physics that yields networks."""
