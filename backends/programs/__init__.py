"""Solvers that are programs. Read `program` first; the others differ from it in what they ask and hear."""
