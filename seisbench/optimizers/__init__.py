"""Search methods. Each sees only the objective."""
