"""The user's project as immutable data, with its edits, evaluation and file. No Qt."""
