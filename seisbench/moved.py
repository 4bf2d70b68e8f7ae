"""The paths that modules had in earlier releases. Each still imports, and gives the module at its present path."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "analysis.contest": "analysis.comparison",
    "cli.assembly": "configuration.assembly",
    "cli.catalogue": "configuration.catalogue",
    "cli.composition": "configuration.composition",
    "cli.plugins": "configuration.plugins",
    "cli.study_file": "studies.file",
    "cli.study_plan": "studies.plan",
    "io.las": "io.wells.las",
    "io.mnemonics": "io.wells.mnemonics",
    "io.pick_layouts": "io.picks.layouts",
    "io.section": "io.grids.section",
    "io.segy": "io.seismic.segy",
    "io.segy_writer": "io.seismic.writer",
    "io.shots": "io.seismic.shots",
    "io.table": "io.tables.table",
    "io.text": "io.tables.text",
    "io.time_depth": "io.wells.time_depth",
    "io.traces": "io.seismic.traces",
    "io.units": "io.tables.units",
    "operators.acoustic_grid": "operators.acoustic.padding",
    "operators.acoustic_kernel": "operators.acoustic.kernel",
    "operators.acoustic_survey": "operators.acoustic.survey",
    "operators.born_kernel": "operators.born.kernel",
    "operators.born_tables": "operators.born.tables",
    "operators.coefficients": "operators.layers.coefficients",
    "operators.convolutional": "operators.layers.convolutional",
    "operators.cumulants": "operators.wavelets.cumulants",
    "operators.eikonal": "operators.traveltime.eikonal",
    "operators.eikonal_kernel": "operators.traveltime.marching",
    "operators.layer_rays": "operators.layers.rays",
    "operators.layer_survey": "operators.layers.survey",
    "operators.migration_gathers": "operators.migration.gathers",
    "operators.migration_kernel": "operators.migration.kernel",
    "operators.migration_moveout": "operators.migration.moveout",
    "operators.migration_objectives": "operators.migration.focusing",
    "operators.phase": "operators.wavelets.phase",
    "operators.rays": "operators.traveltime.rays",
    "operators.rays_kernel": "operators.traveltime.shooting",
    "operators.rays_paths": "operators.traveltime.paths",
    "operators.reflectivity": "operators.layers.reflectivity",
    "operators.reflectivity_kernel": "operators.layers.recursion",
    "operators.reflectivity_transform": "operators.layers.plane_waves",
    "operators.thrusts_kernel": "operators.thrusts.kernel",
    "operators.traveltime_survey": "operators.traveltime.survey",
    "problems.avo.case": "problems.avo.gather",
    "problems.disclosure": "problems.leakage",
    "problems.foothills.case": "problems.foothills.belt",
    "problems.fwi.case": "problems.fwi.gathers",
    "problems.mva.case": "problems.mva.line",
    "problems.refusals": "core.validation",
    "problems.wavelet.likeness": "problems.wavelet.similarity",
    "problems.wavelet_choice": "acquisition.wavelet",
    "problems.waves": "acquisition",
    "problems.waves.cache": "acquisition.cache",
    "problems.waves.earth": "acquisition.earth",
    "problems.waves.recorded": "acquisition.recorded",
    "problems.waves.settings": "acquisition.settings",
    "problems.waves.survey": "acquisition.survey",
}


class MovedModules:
    """A finder and loader for `sys.meta_path`."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        """A spec if `name` is an old path."""
        package, _, inside = name.partition(".")
        return ModuleSpec(name, self) if package == "seisbench" and inside in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """Python's own empty module will do."""

    def exec_module(self, module: ModuleType) -> None:
        """Python hands the importer whatever is in `sys.modules` afterwards."""
        sys.modules[module.__name__] = import_module("seisbench." + MOVED[module.__name__.partition(".")[2]])
