"""The work that is done in a worker process, where the CAD kernel is loaded."""
