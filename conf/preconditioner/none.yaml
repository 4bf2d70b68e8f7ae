# No filter
