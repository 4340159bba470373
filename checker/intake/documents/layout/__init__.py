"""Where things are in a summary: its lines, tables, columns, records, sections and notes."""
