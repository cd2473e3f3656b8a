"""A stable code, and plain words in both languages, for each warning and error."""
