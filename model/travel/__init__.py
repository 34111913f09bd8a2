"""What a timetable offers to `passengers`, where `buses` fill its gaps, and which `rides` stand in for each train."""
