"""A sliding-short measurement at one frequency: its readings as points, and their fit."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from portwise.core.arrays import NAN, Complex
from portwise.core.circles import Mobius
from portwise.core.deschamps import DeschampsFit
from portwise.core.interpolate import interpolated
from portwise.document import edits
from portwise.document.evaluation import Result
from portwise.document.measurement import Measurement, Reading
from portwise.document.model import Document
from portwise.i18n import tr

_USUAL_STEP = 1 / 16  # wavelengths; eight such shorts go once round the circle
_POSITION_IN_NAME = re.compile(r"(\d{1,5}(?:[.,p]\d+)?)[ _]?mm")


class Points(NamedTuple):
    """One entry for each reading, NaN where it is unknown. Without a `fit`, `problem` says why."""

    loads: Complex
    reflections: Complex
    beta: float = math.nan
    fit: DeschampsFit | None = None
    problem: str = ""

    def fitted(self, loads: Complex) -> Complex:
        """w = S11 + S12 S21 Γ / (1 − S22 Γ)."""
        if self.fit is None:
            return np.full(len(loads), NAN)
        return np.asarray(map_of(self.fit)(loads))


def map_of(fit: DeschampsFit) -> Mobius:
    return Mobius.through(fit.s11, fit.s22, fit.s12s21)


def points_of(recipe: Measurement, network_id: int, result: Result) -> Points:
    """Readings that are files are taken at the result's marker."""
    unknown = np.full(len(recipe.readings), NAN)
    typed = np.array([reading.reflection for reading in recipe.readings], complex)
    points = Points(loads=unknown, reflections=unknown if recipe.sources() else typed)
    for source in recipe.sources():
        if source not in result.networks:
            return points._replace(problem=result.errors.get(source, tr("Computing…")))
    try:
        with np.errstate(all="ignore"):
            files = [interpolated(result.networks[source], [result.marker]) for source in recipe.sources()]
            sampled = recipe.sampled(files)
            points = Points(sampled.loads[0], sampled.reflections[0], float(recipe.beta(sampled.f)[0]))
            fit = recipe.fitted(points.loads, points.reflections)
    except ValueError as error:
        return points._replace(problem=str(error))
    if np.isnan(fit.s22):
        return points._replace(problem=result.errors.get(network_id, ""))
    return points._replace(fit=fit)


def with_files(network_id: int, document: Document, files: Sequence[int]) -> Document:
    """The files become readings, each at the position that its name suggests, such as "12.5mm"."""
    recipe = document.recipe(network_id)
    if not isinstance(recipe, Measurement):
        return document
    readings = [reading for reading in recipe.readings if reading.network is not None]
    for file in files:
        if file not in recipe.sources():
            named = _POSITION_IN_NAME.search(document.name_of(file))
            millimetres = float(re.sub("[,p]", ".", named[1])) if named else 0.0
            readings.append(Reading(millimetres / 1000, network=file))
    guide = "tem" if recipe.guide == "typed" else recipe.guide  # a typed wavelength suits one frequency only
    changed = replace(recipe, readings=tuple(readings), guide=guide, truth=None)
    return edits.change_item(document, network_id, recipe=changed)


def with_readings(recipe: Measurement, readings: tuple[Reading, ...]) -> Measurement:
    """Once a simulated reading is typed over, the simulation's truth no longer applies."""

    def all_in_use(readings: tuple[Reading, ...]) -> list[Reading]:
        return [replace(reading, excluded=False) for reading in readings]

    is_same_data = all_in_use(recipe.readings) == all_in_use(readings)
    return replace(recipe, readings=readings, truth=recipe.truth if is_same_data else None)


def next_reading(readings: tuple[Reading, ...], wavelength: float) -> Reading:
    """A blank one, as far beyond the last as that is beyond the one before; or else λ/16."""
    blank = Reading(is_in_wavelengths=True, has_size=False, has_angle=False)
    if not readings:
        return blank
    *before, last = readings
    step = _USUAL_STEP if last.is_in_wavelengths else _USUAL_STEP * wavelength
    if before and before[-1].is_in_wavelengths == last.is_in_wavelengths:
        step = last.position - before[-1].position
    position = last.position + (step if math.isfinite(step) else 0)
    return replace(blank, position=position, is_in_wavelengths=last.is_in_wavelengths)
