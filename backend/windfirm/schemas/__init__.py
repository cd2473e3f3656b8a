"""Requests and results as JSON documents, shared by the command line, the API and the store."""
