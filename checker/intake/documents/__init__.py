"""Turning a vendor's own test summary into a draft submission, for a person to confirm."""
