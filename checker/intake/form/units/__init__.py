"""Tables with a row for each unit: electrical readings, and cross-sections."""
