"""Methods that draw models."""
