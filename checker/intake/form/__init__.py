"""Finding the cells of our own form, of YAML and JSON, and of flat tables."""
