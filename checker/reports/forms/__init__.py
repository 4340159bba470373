"""Blank submissions for vendors to fill in."""
