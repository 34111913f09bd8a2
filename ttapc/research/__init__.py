"""The researcher's API: `compiling` a formula, `decoding` an answer, `muses` of a file or of `trains`, `certifying`."""
