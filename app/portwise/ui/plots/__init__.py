"""Charts. They draw plain marks and know nothing of the document."""
