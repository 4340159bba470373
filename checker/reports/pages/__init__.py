"""The pages of a lot's report, in PDF and HTML, and their pictures."""
