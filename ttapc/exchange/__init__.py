"""What the commands and the server share of `importing` and `exporting`."""
