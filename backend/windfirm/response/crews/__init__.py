"""Crews that start somewhere, drive on open roads, and cut their way to what lies behind."""
