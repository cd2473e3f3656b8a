"""Files of map features, one format a module. `formats.vector` chooses among them."""
