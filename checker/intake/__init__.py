"""From files to submissions and waivers."""
