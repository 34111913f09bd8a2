"""Clauses in; a model, a core or an optimum out. Nothing here knows of trains."""
