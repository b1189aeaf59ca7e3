"""From a design file to resolved values. Nothing here loads the CAD kernel."""
