"""The immutable N-port network."""

from collections.abc import Iterable, Mapping
from functools import cached_property, lru_cache, partial
from numbers import Integral
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from portwise.core import noise_paths
from portwise.core.arrays import NAN, Complex, Real, as_ratio, compact, frozen, per_port
from portwise.core.forms import form
from portwise.core.linear import Quantities, empty_matrices, relate, respond, scattering
from portwise.core.noise import NOISE_OHMS, Derived, excess_factor, parameters_of
from portwise.core.noise import Noise as Noise  # other packages import it from here
from portwise.core.waves import PortWaves, check_references
from portwise.i18n import tr
from portwise.units import format_real


def checked_frequencies(f: ArrayLike) -> Real:
    """A read-only copy of frequencies that are finite, not negative, and rising."""
    values = np.array(f, dtype=np.float64, ndmin=1)
    if values.ndim != 1 or not len(values):
        raise ValueError(tr("The frequencies must be a list of at least one value."))
    if not np.isfinite(values).all() or values[0] < 0 or (np.diff(values) <= 0).any():
        raise ValueError(tr("The frequencies must be finite, not negative, and rising."))
    return frozen(values)


def _checked_matrices(matrices: ArrayLike, points: int) -> Complex:
    given = np.asarray(matrices, dtype=np.complex128)
    if given.ndim == 0 or given.shape == (points,):
        given = given.reshape(-1, 1, 1)
    elif given.ndim == 2:
        given = given[None]
    are_square = given.ndim == 3 and given.shape[1] == given.shape[2] and given.shape[1] > 0
    if not are_square or len(given) not in (1, points):
        raise ValueError(
            tr("The matrix has shape {shape}; expected ({points}, ports, ports).").format(
                shape=np.shape(matrices), points=points
            )
        )
    copy = empty_matrices(points, given.shape[1], given.shape[2])
    copy[...] = given
    return copy


class Network:
    """S-parameters `s[frequency, response port, driven port]` with their references. Immutable.

    `z0` is a scalar, one value per port, or shaped (frequency, port). `waves` is "power", "pseudo" or
    "traveling"; they differ only for complex references. `notes` are sentences for the user.
    """

    f: Real
    s: Complex
    z0: Complex
    waves: str
    notes: tuple[str, ...]
    _noise: Noise | Derived | None

    def __init__(
        self,
        f: ArrayLike,
        s: ArrayLike,
        z0: ArrayLike = 50,
        waves: str = "power",
        *,
        notes: Iterable[str] = (),
        noise: Noise | None = None,
    ) -> None:
        frequencies = checked_frequencies(f)
        matrices = _checked_matrices(s, len(frequencies))
        built = adopt(frequencies, matrices, z0, waves, notes=notes, noise=noise)
        vars(self).update(vars(built))  # past __setattr__, which refuses

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A Network is immutable.")

    def __delattr__(self, name: str) -> None:
        raise AttributeError("A Network is immutable.")

    def __repr__(self) -> str:
        return f"<Network: {self.ports} ports, {len(self.f)} points, {self.f[0]:g} to {self.f[-1]:g} Hz>"

    @property
    def ports(self) -> int:
        return int(self.s.shape[1])

    @cached_property
    def noise(self) -> Noise | None:
        """A two-port's noise parameters, if it has noise data or is made of something that has."""
        if not isinstance(self._noise, Derived):
            return self._noise
        return noise_parameters(self) if self.ports == 2 and self._noise.is_stated else None

    def noise_figure(self, source: ArrayLike | None = None) -> Real:
        """In dB at each frequency, for a two-port. `source` is in ohms; by default it is port 1's reference.

        Without noise data, a passive network is thermal at 290 K. An active one gives NaN, as do
        frequencies outside the noise data.
        """
        return 10 * np.log10(1 + excess_noise(self, source))

    @classmethod
    def from_matrix(
        cls, kind: str, f: ArrayLike, matrix: ArrayLike, z0: ArrayLike = 50, waves: str = "power"
    ) -> Self:
        """The network whose matrix of this kind (see `to`) is given. S is NaN where it doesn't exist."""
        given = cls(f, matrix, z0, waves)
        if kind.lower() == "s":
            return given
        return cls(given.f, scattering(given.s, *given._quantities(kind)), given.z0, waves)

    def to(self, kind: str) -> Complex:
        """The "s", "z", "y", "abcd", "t", "t-alt", "h" or "g" matrix; NaN where it doesn't exist."""
        if kind.lower() == "s":
            return self.s.copy(order="K")
        return relate(self.s, *self._quantities(kind))

    def renormalized(self, z0: ArrayLike, waves: str | None = None) -> "Network":
        """The same circuit, with S expressed against new references or another wave definition.

        b' = S' a', where a' = k' (V + Z0' I) and b' = k' (V − Zb' I) are the new waves (see waves.py).
        """
        references = self._per_port(z0, "z0")
        waves = waves or self.waves
        check_references(references, waves)
        old = self._waves()
        new = PortWaves(references, waves)
        same_references = np.array_equal(old.z0, new.z0)
        if same_references and np.array_equal(old.zb, new.zb) and np.array_equal(old.k, new.k):
            s = self.s
        else:
            new_a = old.mix(on_v=new.k, on_i=new.k * new.z0)
            new_b = old.mix(on_v=new.k, on_i=-new.k * new.zb)
            s = relate(self.s, inputs=new_a, outputs=new_b)
        return adopt(self.f, s, references, waves, notes=self.notes, noise=self._noise)

    def with_series(self, z: ArrayLike) -> "Network":
        """The network with an impedance in series with each port: Z + diag(z). Negative removes it."""
        added = self._per_port(z, "z")
        top, bottom = as_ratio(added)
        w = self._waves()
        # The current is the same on both sides of z. Outside it, a = k (V + (Z0 + z) I), which is
        # multiplied by `bottom` to stay finite, and b = a − k (Z0 + Zb) I.
        incident = w.mix(on_v=w.k * bottom, on_i=w.k * (w.z0 * bottom + top))
        b_minus_a = w.mix(on_v=0, on_i=-w.k * (w.z0 + w.zb))
        s = respond(self.s, inputs=incident, outputs=b_minus_a, drive=bottom)
        s[:, w.ports, w.ports] += 1
        return self._with_added(s, added, is_series=True)

    def with_shunt(self, y: ArrayLike) -> "Network":
        """The network with an admittance across each port: Y + diag(y). Negative removes it."""
        added = self._per_port(y, "y")
        top, bottom = as_ratio(added)
        w = self._waves()
        # The voltage is the same on both sides of y. Outside it, a = k ((1 + Z0 y) V + Z0 I), which is
        # multiplied by `bottom` to stay finite, and b = k (1 + Zb/Z0) V − (Zb/Z0) a.
        incident = w.mix(on_v=w.k * (bottom + w.z0 * top), on_i=w.k * w.z0 * bottom)
        voltage_term = w.mix(on_v=w.k * (1 + w.zb / w.z0), on_i=0)
        s = respond(self.s, inputs=incident, outputs=voltage_term, drive=bottom)
        s[:, w.ports, w.ports] -= w.zb / w.z0
        return self._with_added(s, added, is_series=False)

    def _with_added(self, s: Complex, added: Complex, *, is_series: bool) -> "Network":
        """Adding ∞ opens or shorts a port, but adding −∞ can't bring back what that hid."""
        notes = self.notes
        is_lost = np.broadcast_to(np.isneginf(added.real).any(axis=1), self.f.shape)
        if is_lost.any():
            s[is_lost] = NAN
            text = tr(
                "There is no S at {frequency}: an open or a short hides the rest, and can't be removed."
            )
            notes += (text.format(frequency=format_real(self.f[is_lost][0], "Hz", 6)),)
        noise = noise_paths.through(
            [self], self.ports, partial(noise_paths.with_added, self, added, is_series=is_series)
        )
        return adopt(self.f, s, self.z0, self.waves, notes=notes, noise=noise)

    def terminated(self, loads: Mapping[int, ArrayLike]) -> "Network":
        """The network of the remaining ports. Each load is in ohms: a scalar, or one per frequency."""
        impedances = np.zeros(self.z0.shape, dtype=np.complex128)
        for port, impedance in loads.items():
            if not isinstance(port, Integral) or not 0 <= port < self.ports:
                raise ValueError(
                    tr("There is no port {port}: this network's ports are 0 to {last}.").format(
                        port=port, last=self.ports - 1
                    )
                )
            if np.shape(impedance) not in {(), (1,), self.f.shape}:
                raise ValueError(tr("A load must be one impedance, or one for each frequency."))
            impedances[:, port] = impedance
        is_kept = np.array([port not in loads for port in range(self.ports)])
        kept = np.flatnonzero(is_kept).tolist()
        if not kept:
            raise ValueError(tr("At least one port must stay unterminated."))
        top, bottom = as_ratio(impedances)
        w = self._waves()
        # A kept port is driven by its wave a. At the others, a load Z = top/bottom holds V + Z I at zero.
        held = w.mix(
            on_v=np.where(is_kept, w.k, w.k * bottom),
            on_i=np.where(is_kept, w.k * w.z0, w.k * top),
        )
        leaving = w.pick([("b", port) for port in kept])
        s = respond(self.s, inputs=held, outputs=leaving, drive=is_kept[None].astype(np.complex128))
        noise = noise_paths.through(
            [self], len(kept), partial(noise_paths.with_loads, self, kept, impedances)
        )
        return adopt(self.f, s[:, :, kept], w.z0[:, kept], self.waves, notes=self.notes, noise=noise)

    def to_skrf(self) -> Any:
        """This network as a `skrf.Network`."""
        from portwise.core.exchange import to_skrf  # not at the top: scikit-rf is slow to import

        return to_skrf(self.f, self.s, self.z0, self.waves, self.noise)

    @classmethod
    def from_skrf(cls, other: Any) -> Self:
        """A copy of a `skrf.Network`."""
        from portwise.core.exchange import noise_of

        return cls(other.f, other.s, other.z0, other.s_def, noise=noise_of(other))

    def _waves(self) -> PortWaves:
        return PortWaves(self.z0, self.waves)

    def _quantities(self, kind: str) -> tuple[Quantities, Quantities]:
        """The inputs and the outputs of a form."""
        if ":" not in kind:  # in "mixed:aIV" the case matters
            kind = kind.lower()
        choice = form(kind, self.ports)
        waves = self._waves()
        return waves.pick(choice.inputs), waves.pick(choice.outputs)

    def _per_port(self, values: ArrayLike, name: str) -> Complex:
        return per_port(values, len(self.f), self.ports, name)


def _references(z0: Any, waves: str, points: int, ports: int) -> Complex:
    """Checked, read-only and shaped (frequency, port)."""
    if isinstance(z0, np.ndarray) and z0.shape == (points, ports):
        z0 = compact(z0)
    references = per_port(z0, points, ports, "z0")
    check_references(references, waves)
    return np.broadcast_to(references, (points, ports))


_kept_references = lru_cache(maxsize=16)(_references)  # every step of tuning asks for the same


def adopt(
    f: Real,
    s: Complex,
    z0: ArrayLike = 50,
    waves: str = "power",
    *,
    notes: Iterable[str] = (),
    noise: Noise | Derived | None = None,
) -> Network:
    """A Network that takes over `f` (already checked) and `s` without copying, and freezes them."""
    references_for = _kept_references if isinstance(z0, float) else _references
    references = references_for(z0, waves, len(f), s.shape[1])
    network = object.__new__(Network)
    vars(network).update(
        f=frozen(f),
        s=frozen(s),
        z0=references,
        waves=waves,
        notes=tuple(dict.fromkeys([notes] if isinstance(notes, str) else notes)),
        _noise=noise,
    )
    return network


def with_noise(network: Network, noise: Noise | Derived | None) -> Network:
    other = object.__new__(Network)
    own = vars(network)
    vars(other).update({name: own[name] for name in ("f", "s", "z0", "waves", "notes")}, _noise=noise)
    return other


def carried_noise(network: Network) -> Noise | Derived | None:
    """To pass on as it is. Unlike `.noise`, this works nothing out."""
    return network._noise


def excess_noise(
    network: Network, source: ArrayLike | None = None, correlation: Complex | None = None
) -> Real:
    """F − 1; or the part of it that is due to one `correlation`."""
    if network.ports != 2:
        raise ValueError(
            tr("{form} is for two-ports, and this network has {ports}.").format(
                form="NF", ports=network.ports
            )
        )
    impedance = network.z0[:, 0] if source is None else np.asarray(source, dtype=np.complex128)
    if (
        impedance.shape not in {(), (1,), network.f.shape}
        or not (np.isfinite(impedance) & (impedance.real > 0)).all()
    ):
        raise ValueError(
            tr("A source must be one impedance, or one for each frequency, with a positive real part.")
        )
    gamma = np.broadcast_to((impedance - NOISE_OHMS) / (impedance + NOISE_OHMS), network.f.shape)
    s = network.renormalized(NOISE_OHMS).s
    if correlation is not None:
        return excess_factor(s, correlation, gamma)
    return np.maximum(excess_factor(s, noise_paths.emitted_of(network).correlation, gamma), 0)


def noise_parameters(network: Network) -> Noise | None:
    """Of any two-port, on its own frequencies, with Γopt against port 1's reference if that is real."""
    reference = compact(network.z0)[:, 0]
    z0 = float(reference[0].real) if (reference == abs(reference[0])).all() else NOISE_OHMS
    correlation = noise_paths.emitted_of(network).correlation
    return parameters_of(network.f, network.renormalized(NOISE_OHMS).s, correlation, z0)


def with_notes(network: Network, *notes: str, first: bool = False) -> Network:
    """The same network, sharing its arrays, with more notes."""
    every = notes + network.notes if first else network.notes + notes
    return adopt(network.f, network.s, network.z0, network.waves, notes=every, noise=network._noise)


def subnetwork(network: Network, ports: Iterable[int]) -> Network:
    """These ports, in this order. The others end in their reference impedance (a = 0)."""
    order = list(ports)
    if order == list(range(network.ports)):
        return network
    s = network.s[:, order][:, :, order]
    z0 = compact(network.z0)
    noise = noise_paths.through([network], len(order), partial(noise_paths.with_loads, network, order, z0))
    return adopt(network.f, s, z0[:, order], network.waves, notes=network.notes, noise=noise)
