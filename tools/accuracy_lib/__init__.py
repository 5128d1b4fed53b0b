"""The accuracy benchmark behind tools/accuracy. docs/accuracy.md gives the method."""
