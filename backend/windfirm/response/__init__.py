"""What one storm does to the roads, and the repairs that follow."""
