"""Forward physics and its kernels. Nothing here knows of optimizers."""
