"""Carries noise through a change of a network: the change is wired up as a small circuit, and that is solved.

A network that has no noise data is thermal where it is passive, and otherwise unknown.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Protocol

import numpy as np

from portwise.core.arrays import NAN, Complex, Real, as_ratio
from portwise.core.nodal.parts import (
    GROUND,
    STANDARD_KELVIN,
    Emission,
    Pair,
    Part,
    Port,
    impedance,
    line,
    scattering,
    thermal_waves,
)
from portwise.core.noise import NOISE_OHMS, Derived, Emitted, Noise, emitted_by, unknown
from portwise.core.watching import tell_watcher
from portwise.i18n import tr

MOST_STEPS = 64  # every one keeps its network in memory
_MOST_SHARED_POINTS = 16
_SECONDS_PER_PART_POINT = 1.5e-6
_UNPHYSICAL = 1e-6  # a noise power that is this far below zero, relative to the largest or to k · 290 K

Wired = tuple[list[Part], list[Pair]]  # a circuit's parts, and its ports


class Noisy(Protocol):
    """What is needed of a Network here."""

    f: Real
    s: Complex
    _noise: Noise | Derived | None

    def renormalized(self, z0: float) -> "Noisy": ...


def is_stated(network: Noisy) -> bool:
    noise = network._noise
    return noise.is_stated if isinstance(noise, Derived) else noise is not None


def emitted_of(network: Noisy, name: str = "", kelvin: float = STANDARD_KELVIN) -> Emitted:
    """`kelvin` is its temperature, unless it has noise data or a temperature of its own."""
    noise = network._noise
    if isinstance(noise, Derived):
        emitted = noise.emitted()
        if not noise.is_stated and kelvin != STANDARD_KELVIN:
            emitted = Emitted(emitted.correlation * (kelvin / STANDARD_KELVIN), emitted.why_unknown)
    elif noise and network.s.shape[1] == 2:
        emitted = emitted_by(noise, network.f, network.renormalized(NOISE_OHMS).s)
    else:
        return Emitted(*thermal_waves(name, network.renormalized(NOISE_OHMS).s, kelvin))
    if name and emitted.why_unknown:
        return emitted._replace(why_unknown=f"{name}: {emitted.why_unknown}")
    return emitted


def _waves_of(network: Noisy, name: str, kelvin: float) -> Emission:
    return Emission(*emitted_of(network, name, kelvin)[:2])


def part_of(network: Noisy, name: str, pairs: Sequence[Pair]) -> Part:
    s = network.renormalized(NOISE_OHMS).s
    return scattering(name, pairs, s, NOISE_OHMS, partial(_waves_of, network, name))


def _physical(emitted: Emitted) -> Emitted:
    """No combination of the ports' waves can carry a negative power."""
    correlation = emitted.correlation
    is_known = np.asarray(np.isfinite(correlation).all(axis=(1, 2)))
    powers = np.linalg.eigvalsh(np.where(is_known[:, None, None], correlation, 0))
    is_negative = powers[:, 0] < -_UNPHYSICAL * np.maximum(powers[:, -1], 1)
    why = emitted.why_unknown
    if is_negative.any():
        text = tr("More noise is taken away than there is, so the de-embedding can't be physical.")
        why = f"{text} {why}".rstrip()
    return Emitted(np.where((is_negative | ~is_known)[:, None, None], NAN, correlation), why, emitted.shares)


def emitted_by_circuit(wire: Callable[[], Wired], points: int, kelvin: float) -> Emitted:
    from portwise.core.nodal.solving import emissions  # not at the top, which would delay the start

    with np.errstate(all="ignore"):
        parts, pairs = wire()
        ports = [Port(pair, NOISE_OHMS) for pair in pairs]
        found = emissions(parts, ports, points, kelvin, tell_watcher, by_part=points <= _MOST_SHARED_POINTS)
        total = np.sum([each.correlation for each in found.values()], axis=0)
    why = next((each.why_unknown for each in found.values() if each.why_unknown), "")
    return _physical(Emitted(total, why, {name: each.correlation for name, each in found.items() if name}))


def seconds_for_noise(network: Noisy) -> float:
    behind = network._noise.seconds if isinstance(network._noise, Derived) else 0
    return behind + _SECONDS_PER_PART_POINT * network.s.size


def derived(sources: Sequence[Noisy], ports: int, compute: Callable[[], Emitted]) -> Derived:
    stated = any(map(is_stated, sources))
    steps = 1 + max((each._noise.steps for each in sources if isinstance(each._noise, Derived)), default=0)
    if steps > MOST_STEPS:
        why = tr("Noise is carried through at most {limit} steps.").format(limit=MOST_STEPS)
        return Derived(unknown(len(sources[0].f), ports, why), is_stated=stated)
    return Derived(compute, is_stated=stated, steps=steps, seconds=sum(map(seconds_for_noise, sources)))


def of_circuit(
    wire: Callable[[], Wired],
    sources: Sequence[Noisy],
    *,
    parts: int,
    points: int,
    kelvin: float | None,
) -> Derived:
    """`sources` are the networks among its parts. `kelvin` is its own temperature, if it has one."""
    return Derived(
        partial(emitted_by_circuit, wire, points, STANDARD_KELVIN if kelvin is None else kelvin),
        is_stated=kelvin is not None or any(map(is_stated, sources)),
        seconds=sum(map(seconds_for_noise, sources)) + parts * (3e-4 + _SECONDS_PER_PART_POINT * points),
    )


def through(sources: Sequence[Noisy], ports: int, wire: Callable[[], Wired]) -> Derived:
    """The noise of the circuit that `wire` makes of the sources, with its other parts at 290 K."""
    return derived(sources, ports, partial(emitted_by_circuit, wire, len(sources[0].f), STANDARD_KELVIN))


def grounded(prefix: str, count: int) -> list[Pair]:
    return [(f"{prefix}{port}", GROUND) for port in range(count)]


def _port_name(port: int) -> str:
    return tr("Port {number}").format(number=port + 1)


def with_added(network: Noisy, values: Complex, *, is_series: bool) -> Wired:
    """An impedance in series with each port, or an admittance across it. A negative one is being removed."""
    inner = grounded("inner", values.shape[1])
    outer = grounded("outer", values.shape[1]) if is_series else inner
    parts = [part_of(network, "", inner)]
    for port, (top, bottom) in enumerate(zip(*as_ratio(values.T), strict=True)):
        pair, ratio = (
            ((inner[port][0], outer[port][0]), (top, bottom)) if is_series else (inner[port], (bottom, top))
        )
        parts.append(impedance(_port_name(port), pair, *ratio, may_be_negative=True))
    return parts, outer


def with_loads(network: Noisy, kept: Sequence[int], loads: Complex) -> Wired:
    """The ports that aren't kept end in `loads`, which are in ohms and shaped (1 or frequency, port)."""
    pairs = grounded("port", loads.shape[1])
    ended = sorted(set(range(len(pairs))) - set(kept))
    parts = [impedance(_port_name(port), pairs[port], *as_ratio(loads[:, port])) for port in ended]
    return [part_of(network, "", pairs), *parts], [pairs[port] for port in kept]


def in_cascade(networks: Sequence[Noisy]) -> Wired:
    """Each network's first ports meet the second half of those that are open so far."""
    parts: list[Part] = []
    open_pairs: list[Pair] = []
    for number, network in enumerate(networks, 1):
        half = len(open_pairs) // 2
        pairs = open_pairs[half:] + grounded(f"network{number}.", network.s.shape[1] - half)
        parts.append(part_of(network, tr("Network {number}").format(number=number), pairs))
        open_pairs = open_pairs[:half] + pairs[half:]
    return parts, open_pairs


def with_voltages(network: Noisy, weights: Real) -> Wired:
    """New ports whose voltages are W v, through ideal transformers. They keep the power, so i = −Wᵀ i'."""
    inner, outer = grounded("inner", len(weights)), grounded("outer", len(weights))
    one, none = np.eye(len(weights)), np.zeros(weights.shape)
    on_v, on_i = np.block([[weights, -one], [none, none]]), np.block([[none, none], [one, weights.T]])
    transformers = Part("", (*inner, *outer), on_v[:, :, None] + 0j, on_i[:, :, None] + 0j)
    return [part_of(network, "", inner), transformers], outer


def with_lines(network: Noisy, z0: Complex, turns: Complex) -> Wired:
    """At each port, a noiseless line of impedance `z0` that multiplies a wave by `turns`."""
    inner, outer = grounded("inner", turns.shape[1]), grounded("outer", turns.shape[1])
    lines = [
        line("", ends, *each)
        for ends, each in zip(zip(inner, outer, strict=True), zip(z0.T, turns.T, strict=True), strict=True)
    ]
    return [part_of(network, "", inner), *lines], outer


def at_points(network: Noisy, below: np.ndarray, share: Real) -> Emitted:
    """Along straight lines: at `share` of the way from each of its points `below` to the next."""
    emitted = emitted_of(network)

    def between(values: Complex) -> Complex:
        start, end, t = values[below], values[np.minimum(below + 1, len(values) - 1)], share[:, None, None]
        return np.asarray(np.where(t == 0, start, np.where(t == 1, end, start + (end - start) * t)))

    return Emitted(
        between(emitted.correlation),
        emitted.why_unknown,
        {name: between(each) for name, each in emitted.shares.items()},
    )


def side_by_side(networks: Sequence[Noisy], order: np.ndarray) -> Emitted:
    """Of one network that is known at several sets of frequencies. `order` picks from all their points."""
    found = [emitted_of(network) for network in networks]
    correlation = np.concatenate([each.correlation for each in found])[order]
    return Emitted(correlation, next((each.why_unknown for each in found if each.why_unknown), ""))
