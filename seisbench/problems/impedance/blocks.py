"""A whole section, solved a block of traces at a time."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from seisbench.acquisition.wavelet import recoloured
from seisbench.core.problem import Task
from seisbench.core.space import Array
from seisbench.io import Traces
from seisbench.io.seismic.writer import segy_writer
from seisbench.io.tables.writer import write_columns
from seisbench.problems.impedance.convolution import Convolution, reflectivity
from seisbench.problems.impedance.figures import draw_sections, draw_spectra
from seisbench.problems.impedance.section import Flattening

DRAWN_TRACES = 500
OVERLAP = 6
"""Coupled blocks are solved with this many more traces on each side, so that no seam shows."""


@dataclass(frozen=True, eq=False)
class SectionBlocks:
    """The traces of a file, `size` at a time.

    Parameters
    ----------
    traces
        The open file.
    system
        The wavelet, the time axis and the control.
    size
        The number of traces in a block.
    flattening
        Takes traces to the system's time axis.
    reference
        The traces that the system's wavelet belongs to, if each block is to have its own; else None.
    """

    traces: Traces
    system: Convolution
    size: int
    flattening: Flattening
    reference: Array | None = None

    @property
    def count(self) -> int:
        """The number of blocks."""
        return -(-self.traces.shape[0] // self.size)

    def task(self, index: int) -> Task:
        """The inversion of one block's traces.

        Parameters
        ----------
        index
            Of the block, from 0.
        """
        places, own, observed = self._read(index)
        return self._system(observed[own]).task(self.flattening.flattened(observed, places), places)

    def export(self, models: Iterator[Array], directory: Path) -> Mapping[str, float]:
        """Write impedance.sgy and reflectivity.sgy, draw the sections, and score the whole.

        Parameters
        ----------
        models
            The answer for each block in order, flattened from (traces, samples).
        directory
            The folder that receives the files.
        """
        total, samples = self.traces.shape
        stride = -(-total // DRAWN_TRACES)
        drawn = np.empty((2, -(-total // stride), samples), np.float32)
        unexplained = energy = 0.0
        wavelets = {"time_s": self.system.wavelet.times}
        title = "Relative impedance (ratio)" if self.system.control.relative else "Acoustic impedance (kg/m2/s)"
        with (
            segy_writer(directory / "impedance.sgy", self.traces, title) as write_impedance,
            segy_writer(directory / "reflectivity.sgy", self.traces, "Reflectivity") as write_reflectivity,
        ):
            for index, answer in enumerate(models):
                places, own, observed = self._read(index)
                level, places, observed = answer.reshape(places.size, -1)[own], places[own], observed[own]
                system, model = self._system(observed), self.flattening.restored(level, places)
                write_impedance(np.exp(model))
                write_reflectivity(reflectivity(model))
                unexplained += np.sum((self.flattening.restored(system.predict(level), places) - observed) ** 2)
                energy += np.sum(observed**2)
                shown = places % stride == 0
                drawn[:, places[shown] // stride] = observed[shown], model[shown]
                if self.reference is not None:
                    wavelets[f"traces_{places[0] + 1}_{places[-1] + 1}"] = system.wavelet.samples
        if self.reference is not None:
            write_columns(wavelets, directory / "wavelets.csv")
        system = replace(self.system, times=self.traces.start_time + self.system.dt * np.arange(samples))
        draw_sections(system, drawn[0], drawn[1], total, directory / "figures" / "sections.png")
        draw_spectra(system, drawn[0], drawn[1], None, directory / "figures" / "spectra.png")
        return {"traces": total, "misfit": float(np.sqrt(unexplained / energy))}

    def _read(self, index: int) -> tuple[NDArray[np.int64], slice, Array]:
        """The indices of the traces that a block solves, the block's own among them, and their samples."""
        first, extra = index * self.size, OVERLAP if self.system.coupling else 0
        start, stop = max(first - extra, 0), min(first + self.size + extra, self.traces.shape[0])
        own = slice(first - start, first - start + self.size)
        return np.arange(start, stop), own, self.traces.block(start, stop).astype(float)

    def _system(self, observed: Array) -> Convolution:
        if self.reference is None or not np.ptp(observed):
            return self.system
        return replace(self.system, wavelet=recoloured(self.system.wavelet, self.reference, observed, self.system.dt))
