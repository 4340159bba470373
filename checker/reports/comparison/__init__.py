"""One lot under several standards, side by side."""
