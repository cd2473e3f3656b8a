"""Files of map features, one format a module. `io.vector` chooses among them."""
