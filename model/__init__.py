"""Railway words: the instance, the rules derived from it, timetables and their checker."""
