"""One module for each panel. They share the session and never import each other."""
