"""The scores and the properties of a thrust belt."""

from functools import partial

import numpy as np

from seisbench.core.layout import Axis, Property
from seisbench.core.scores import Score
from seisbench.core.space import Array

SCORES = {
    "dip_rms": Score("The RMS error of the layers' dips at the stations.", "degrees"),
    "position_error": Score("The RMS error of the faults' positions, as a part of the section's length."),
    "fit_ratio": Score("The larger of the dip and position errors, each over its target; a section fits at 1 or less."),
    "layer_error": Score("The part of the true section above its detachment that is given to the wrong layer."),
}
LAYER_SCORES = {"thickness_error": Score("The RMS relative error of the layers' thicknesses.")}
CONTACT_SCORES = {"contact_error": Score("The RMS distance of the measured contacts from their layers' bases.", "m")}
FAMILY_SCORES = {"model_error": Score("The RMS error of the unknowns, each as a part of its range in the family.")}


def section_properties(names: tuple[str, ...], unknowns: int, layers: int = 0) -> tuple[Property, ...]:
    """The detachment's depth and the table of the faults' parameters, with each of its columns in its own unit.

    Parameters
    ----------
    names
        Of the faults.
    unknowns
        The size of the genotype, with which a model begins.
    layers
        How many thicknesses the genotype has in place of the depth.
    """
    first = layers or 1
    segments = (unknowns - first) // len(names) // 2
    numbers = np.arange(segments) + 1
    labels = ["foot", "slip", *(f"dip_{n}" for n in numbers), *(f"length_{n}" for n in numbers[:-1])]
    fault = Axis("fault", names)

    def columns(which: int | slice, model: Array) -> Array:
        return model[first:unknowns].reshape(len(names), -1)[:, which]

    layering: tuple[Property, ...] = (Property("detachment_depth", "m"),)
    if layers:
        thickness = Property("thickness", "m", (Axis("layer", np.arange(layers) + 1),))
        layering = thickness, Property("detachment_depth", "m", (), lambda model: model[:layers].sum())
    properties = (
        *layering,
        Property("fault_parameters", "m or degrees", (fault, Axis("parameter", labels))),
        Property("foot", "m", (fault,), partial(columns, 0)),
        Property("slip", "m", (fault,), partial(columns, 1)),
        Property("dip", "degrees", (fault, Axis("segment", numbers)), partial(columns, slice(2, 2 + segments))),
    )
    if segments == 1:  # the top segment has no end
        return properties
    axes = fault, Axis("lower_segment", numbers[:-1])
    return (*properties, Property("segment_length", "m", axes, partial(columns, slice(2 + segments, None))))
