"""LinTim and TimPassLib folders, read and written."""
