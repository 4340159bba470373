"""Remarks: the text that no rule judges, and that a person must read and accept."""
