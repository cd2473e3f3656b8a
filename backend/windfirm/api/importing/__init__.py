"""Reading uploaded files, in a process apart from the service's."""
