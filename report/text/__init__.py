"""Findings as plain lines: `terminal` says them, and `layout` fits them to the screen."""
