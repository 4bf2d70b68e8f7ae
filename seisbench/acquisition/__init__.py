"""What problems share about their recordings: surveys, source wavelets, well ties, and synthetic or recorded shots."""
