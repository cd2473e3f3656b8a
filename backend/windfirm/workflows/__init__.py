"""One module for each verb, from its request to its result document."""
