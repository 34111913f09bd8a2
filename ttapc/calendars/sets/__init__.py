"""Counted sets from one day to the next: `nights` takes them home where it can, and `findings` tells of it."""
