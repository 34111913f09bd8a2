"""Timetables and studies as people read them: the `findings`, then as `text`, as `drawings` and as `documents`."""
