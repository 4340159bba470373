"""Documents that follow from a pack: its rulebook, a test plan, and an upscreening order."""
