"""Timetables and studies as people read them."""
