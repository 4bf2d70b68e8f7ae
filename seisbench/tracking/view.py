"""A page of the MLflow UI that compares the cells of a study."""

import json
from typing import Any

CHARTS: dict[str, dict[str, Any]] = {
    "curves": {"type": "LINE", "metricKey": "cost_median", "xAxisKey": "step", "scaleType": "linear"}
    | {"xAxisScaleType": "linear", "lineSmoothness": 0},
    "models": {"type": "IMAGE", "imageKeys": ["model"], "step": 0, "showRunParams": False},
    "errors": {"type": "BAR", "metricKey": "model_error"},
}


def share_view(client: Any, experiment: str, study: str) -> None:
    """Store the page as the UI's Share button would, under the id of the `study`'s parent run."""
    section = {"uuid": "study", "name": "Curves and models", "display": True, "isReordered": True}
    common = {"metricSectionId": "study", "isGenerated": False, "deleted": False}
    view = {
        "searchFilter": f"tags.`mlflow.parentRunId` = '{study}'",
        "runsHiddenMode": "FIRST_20_RUNS",
        "compareRunSections": [section | {"columns": 1, "cardHeight": 380}],
        "compareRunCharts": [{"uuid": name, **common, **chart} for name, chart in CHARTS.items()],
    }
    client.set_experiment_tag(experiment, f"mlflow.sharedViewState.{study}", json.dumps(view))
