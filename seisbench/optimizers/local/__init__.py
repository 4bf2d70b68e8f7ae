"""Methods that follow derivatives downhill."""
