"""The asv suite. Each `setup` calls its kernel once, so that compilation is not timed."""
