"""Methods that breed a population. They work in the unit cube, with one individual in each row."""
