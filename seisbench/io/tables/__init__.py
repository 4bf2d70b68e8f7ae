"""Text files, their tables, and the units in their headings."""
