"""What is believed of a model before the data: penalties and model preconditioners."""
