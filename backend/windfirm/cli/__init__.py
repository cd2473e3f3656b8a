"""The command line. A command parses its options, calls its verb and prints the result."""
