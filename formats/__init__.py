"""Files to and from model objects."""
