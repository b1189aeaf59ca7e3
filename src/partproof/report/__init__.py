"""What people read: the terminal's tables, the HTML pages and the drawing sheets. No CAD kernel is loaded."""
