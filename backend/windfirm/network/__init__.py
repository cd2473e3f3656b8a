"""From loose lines to a road network of a workable size, with zones."""
