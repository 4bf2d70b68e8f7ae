"""The contracts between problems, optimizers and the code that runs them."""
