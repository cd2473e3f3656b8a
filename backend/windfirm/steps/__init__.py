"""Cached, parallel steps: the pieces that every computation is made of."""
