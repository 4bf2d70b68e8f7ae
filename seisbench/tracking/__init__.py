"""MLflow as a view of run directories. A failure here never costs a result."""
