"""Running trials on one process or many, and keeping their record."""
