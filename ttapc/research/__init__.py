"""The researcher's API: `compiling` a formula, `decoding` an answer, finding `muses`, and `certifying` a proof."""
