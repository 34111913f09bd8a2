"""Strategies: which formula to ask about next, and what the answer means for the services."""
