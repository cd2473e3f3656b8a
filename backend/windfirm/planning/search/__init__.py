"""The search for schemes, as steps."""
