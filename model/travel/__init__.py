"""What a timetable offers to `passengers`, and the `buses` that fill its gaps."""
