"""Goal seek and sweeps. These choose the points; the workers build them."""
