"""All that touches the CAD kernel, Open CASCADE."""
