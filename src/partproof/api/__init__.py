"""One function for each command. Import them from ``partproof`` itself."""
