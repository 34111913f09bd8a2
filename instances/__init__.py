"""Examples written for the project, and a generator of made-up networks."""
