import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def data():
    """The folder of field data and format samples."""
    folder = os.environ.get("SEISBENCH_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("needs field data: set SEISBENCH_DATA to its folder")
    return Path(folder).resolve()
