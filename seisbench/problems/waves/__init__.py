"""What the problems on shot gathers share: earth models on square cells, surveys, and a user's recordings."""
