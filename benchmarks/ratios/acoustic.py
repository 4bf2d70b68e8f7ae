"""A shot of the default survey and its gradient, beside Devito and Deepwave on one core.

All three have the same model, order, time step, steps, precision and thickness of absorbing layer. Devito's layer
is a sponge, which is cheaper and reflects more. The peers, like seisbench, correlate every few steps only.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import Any

import numpy as np

from benchmarks.history.acoustic import energy, layered
from benchmarks.ratios.measure import Row, best_times, duration, unmeasured
from seisbench.core.space import Array
from seisbench.operators.acoustic.propagator import Acoustic, Propagator

Calls = tuple[Callable[[], Any], Callable[[], Any]]


def rows() -> Iterator[Row]:
    survey, velocity, density = layered()
    ours, plain = (Acoustic(skip=skip).bind(survey) for skip in (True, False))
    peers = {}
    for name, prepare in (("Devito", fastest_devito), ("Deepwave", deepwave_calls)):
        try:
            peers[name] = prepare(ours, velocity)
        except ModuleNotFoundError as error:
            yield unmeasured(f"Acoustic, against {name}", error)

    shot, unskipped, variable, *theirs = best_times(
        lambda: ours.record(velocity),
        lambda: plain.record(velocity),
        lambda: ours.record(velocity, density),
        *(calls[0] for calls in peers.values()),
        repeats=15,
    )
    updates = velocity.size * ours.steps / 1e9  # cells of the model: the absorbing layer is overhead
    for name, seconds in zip(peers, theirs, strict=True):
        target = 2 if name == "Devito" else None
        yield Row("Acoustic shot (speed-up)", duration(shot), f"{name} {duration(seconds)}", seconds / shot, target)
        rates = f"{updates / unskipped:.2f} × 10⁹/s", f"{name} {updates / seconds:.2f} × 10⁹/s"
        yield Row("Acoustic cell updates, no skipping", *rates, seconds / unskipped)
    yield Row("Acoustic shot with density (cost)", duration(variable), f"without {duration(shot)}", variable / shot)

    gradient, *theirs = best_times(
        lambda: ours.gradient(velocity, None, energy), *(calls[1] for calls in peers.values()), repeats=9
    )
    for name, seconds in zip(peers, theirs, strict=True):
        yield Row(
            "Acoustic gradient (speed-up)", duration(gradient), f"{name} {duration(seconds)}", seconds / gradient, 2
        )


def _signature(ours: Propagator) -> Array:
    wavelet = ours.survey.wavelet
    return wavelet(wavelet.start_time + ours.time_step * np.arange(ours.steps))


def fastest_devito(ours: Propagator, velocity: Array) -> Calls:
    """Devito's calls with whichever axis innermost makes its shot faster."""
    layouts = [devito_calls(ours, velocity, transposed) for transposed in (False, True)]
    return layouts[np.argmin(best_times(*(shot for shot, _ in layouts), repeats=2))]


def devito_calls(ours: Propagator, velocity: Array, transposed: bool = False) -> Calls:
    """Devito at its fastest: coefficients made ahead, points on nodes, and no work outside the compiled loops.

    Its options `blockinner` and `linearize` gain nothing on these grids. If `transposed`, x is the innermost axis.
    """
    import devito as dv

    dv.configuration["log-level"] = "ERROR"
    dv.configuration["autopadding"] = True
    survey, order, edge, steps, stride = ours.survey, ours.settings.order, ours.settings.edge, ours.steps, ours.stride
    axes = [1, 0] if transposed else [0, 1]
    velocity = velocity.transpose(axes)
    padded = np.pad(velocity, edge, mode="edge")
    grid = dv.Grid(padded.shape, extent=tuple(np.array(padded.shape) - 1.0), dtype=np.float32)
    inside = np.pad(np.zeros(velocity.shape), edge, mode="linear_ramp", end_values=1)
    courant, sponge, image = (dv.Function(name=name, grid=grid, space_order=1) for name in ("c", "d", "image"))
    courant.data[:] = (padded * ours.time_step / survey.spacing) ** 2
    sponge.data[:] = 1 / (1 + 0.1 * inside**2)
    u, v = (dv.TimeFunction(name=name, grid=grid, time_order=2, space_order=order) for name in "uv")
    sometimes = dv.ConditionalDimension("sometimes", parent=grid.time_dim, factor=stride)
    saved = dv.TimeFunction(name="saved", grid=grid, time_order=0, save=steps // stride, time_dim=sometimes)

    def points(name: str, positions: Array) -> Any:
        nodes = np.atleast_2d(positions)[:, axes] / survey.spacing + edge
        return dv.SparseTimeFunction(name=name, grid=grid, npoint=len(nodes), nt=steps, coordinates=nodes)

    source, receivers = points("source", survey.shots[0].source), points("receivers", survey.shots[0].receivers)
    source.data[:, 0] = _signature(ours)

    def step(field: Any, new: Any, old: Any) -> Any:
        laplacian = field.laplace.evaluate.subs(grid.spacing_map)
        return dv.Eq(new, old + sponge * (2 * (field - old) + courant * laplacian))

    forward = [step(u, u.forward, u.backward), source.inject(u.forward, source * courant), receivers.interpolate(u)]
    backward = [step(v, v.backward, v.forward), receivers.inject(v.backward, receivers * courant)]
    correlate = dv.Eq(image, image + saved * (v.forward - 2 * v + v.backward))
    shooting, storing, imaging = (
        _compiled(partial(dv.Operator, equations, subs=grid.spacing_map, opt="advanced", language="C"), steps)
        for equations in (forward, [*forward, dv.Eq(saved, u)], [*backward, correlate])
    )

    def shot(run: Callable[[], object] = shooting) -> Array:
        u.data[:] = 0
        run()
        return np.array(receivers.data).T

    def gradient() -> Array:
        shot(storing)
        v.data[:] = image.data[:] = 0
        imaging()
        return np.array(image.data).transpose(axes)

    return shot, gradient


def _compiled(build: Callable[[], Any], steps: int) -> Callable[[], object]:
    """The C function, built at its first call. Its arguments are kept, which spares the checks of `apply`."""

    @cache
    def ready() -> tuple[Any, Any]:
        operator = build()
        return operator, operator.arguments(time_m=0, time_M=steps - 1)

    def run() -> object:
        operator, arguments = ready()
        return operator.cfunction(*(arguments[parameter.name] for parameter in operator.parameters))

    return run


def deepwave_calls(ours: Propagator, velocity: Array) -> Calls:
    import deepwave
    import torch

    torch.set_num_threads(1)
    survey, (shot,) = ours.survey, ours.survey.shots
    source, receivers = (
        torch.tensor(np.rint(np.atleast_2d(positions) / survey.spacing)[None]).long()
        for positions in (shot.source, shot.receivers)
    )
    amplitudes = torch.tensor(-_signature(ours) / survey.spacing**2).float()[None, None]

    @_flushing_denormals()
    def shot() -> Array:
        return propagate(torch.tensor(velocity).float()).numpy()

    def propagate(model: Any) -> Any:
        return deepwave.scalar(
            model,
            survey.spacing,
            ours.time_step,
            source_amplitudes=amplitudes,
            source_locations=source,
            receiver_locations=receivers,
            accuracy=ours.settings.order,
            pml_width=ours.settings.edge,
            pml_freq=25,
            courant_number=0.85,  # its default would halve the time step
            check_output_finite=False,
            model_gradient_sampling_interval=ours.stride,
        )[-1][0]

    @_flushing_denormals()
    def gradient() -> Array:
        model = torch.tensor(velocity).float().requires_grad_()
        (0.5 * propagate(model).square().sum()).backward()
        return model.grad.numpy()

    return shot, gradient


@contextmanager
def _flushing_denormals() -> Iterator[None]:
    import torch

    torch.set_flush_denormal(True)
    try:
        yield
    finally:
        torch.set_flush_denormal(False)
