"""The accuracy benchmark behind tools/accuracy. docs/reference/accuracy.md gives the method."""
