"""From a design to verified files. The CAD kernel is loaded only by ``jobs``, which runs in the workers."""
