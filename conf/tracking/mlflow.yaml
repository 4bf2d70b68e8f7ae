# Show runs in MLflow
_target_: seisbench.Mlflow
uri: null  # null: MLFLOW_TRACKING_URI, or else sqlite:///mlflow.db
experiment: seisbench
