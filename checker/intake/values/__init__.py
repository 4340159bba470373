"""The one interpreter of cells: figures, counts, test names, labels and conditions in prose."""
