"""What problems share about their recordings: surveys, source wavelets, and synthetic or recorded shots."""
