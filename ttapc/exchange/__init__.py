"""What the commands and the server share of `importing` and `exporting`.

For works with dates, read `dates` and `guests` (the neighbouring days' trains), then `carrying` and `publishing`.
"""
