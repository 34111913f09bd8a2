"""The researcher's commands: `formulas`, `backends` and `study`."""
