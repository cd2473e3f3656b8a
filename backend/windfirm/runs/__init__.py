"""Runs in the database: queueing them, replaying them and the workers that carry them out."""
