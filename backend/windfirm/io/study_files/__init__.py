"""The files of a study folder: a reader and a writer for each."""
