"""Read STEP and STL files that other programs wrote."""
