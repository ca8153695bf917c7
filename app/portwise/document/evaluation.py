"""Turns a document into networks, reusing whatever an edit left alone."""

import contextlib
import math
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

import numpy as np

from portwise import limits
from portwise.core.arrays import Progress, Real, frozen, no_progress
from portwise.core.interpolate import band_text, interpolated, within
from portwise.core.network import Network, subnetwork, with_noise, with_notes
from portwise.core.nodal.tuning import Solver
from portwise.document.block import Block, Circuit
from portwise.document.block_parts import noise_of_cascade
from portwise.document.cascade import Cascade
from portwise.document.circuit import Cascader, Chain
from portwise.document.drawing import Drawing
from portwise.document.drawn_circuit import DrawingSolver
from portwise.document.model import AnyRecipe, Document, Item, Sweep
from portwise.document.netlist import SpiceNetlist
from portwise.document.recipes import NotReady, Work
from portwise.i18n import tr
from portwise.units import format_real

_Value = TypeVar("_Value")


class TooSlow(Exception):
    """The evaluation would pass its budget. What was done so far is kept for the next try."""


def budgeted(seconds: float, progress: Progress) -> Work:
    """Work that raises TooSlow once more than `seconds` have been announced."""

    def spend(more: float) -> None:
        nonlocal seconds
        seconds -= more
        if seconds < 0:
            raise TooSlow

    return Work(spend, progress)


@dataclass
class Result:
    """Every network on its own frequencies and at the marker. One that is missing has an error instead.

    The dictionaries are by the networks' ids.
    """

    document: Document
    marker: float
    other_markers: tuple[float, ...] = ()
    networks: dict[int, Network] = field(default_factory=dict)
    errors: dict[int, str] = field(default_factory=dict)
    not_ready: set[int] = field(default_factory=set)  # those whose error is only a step still to take
    at_marker: dict[int, Network] = field(default_factory=dict)
    at_others: dict[int, Network] = field(default_factory=dict)  # at those of the other markers in its band
    marker_errors: dict[int, str] = field(default_factory=dict)
    bands: dict[int, tuple[float, float]] = field(default_factory=dict)
    sweeps: dict[int, Real] = field(default_factory=dict)  # as asked for, before any file limits them
    limiting_blocks: dict[int, set[int]] = field(default_factory=dict)
    chains: dict[int, Chain] = field(default_factory=dict)

    def plotted(self, network_id: int) -> Network | None:
        """What its traces are read from. That may only carry magnitudes, so take no S from it."""
        magnitudes = self.document.magnitudes_of(network_id) if network_id in self.bands else None
        return magnitudes.sizes if magnitudes else self.networks.get(network_id)

    def two_port_at_marker(self, network_id: int) -> Network | None:
        """Its first two ports; of a circuit that ends in a load, the blocks without it."""
        at = self.at_marker.get(network_id)
        if at and at.ports == 1:
            return self.chains[network_id].without_load() if network_id in self.chains else None
        return at and subnetwork(at, [0, 1])


class _Kept(NamedTuple):
    inputs: tuple[Any, ...]
    value: Any


Memory = dict[Hashable, _Kept]


class Evaluator:
    """Not thread-safe: one evaluation at a time."""

    def __init__(self) -> None:
        self._memory: Memory = {}

    def evaluate(
        self,
        document: Document,
        marker: float,
        budget: float = math.inf,
        progress: Progress = no_progress,
        other_markers: tuple[float, ...] = (),
    ) -> Result:
        """Raises TooSlow instead of starting work that would pass `budget` seconds.

        `other_markers` are rising. They are worked out apart, so that moving the first leaves them alone.
        """
        run = Evaluation(document, budgeted(budget, progress), self._memory)
        result = _result_of(run, marker, other_markers)
        self._memory = {key: self._memory[key] for key in run.used if key in self._memory}
        return result


def quick_part_of(
    document: Document, marker: float, other_markers: tuple[float, ...], seconds: float, why_not: str
) -> Result:
    """The networks that can be had within `seconds`, such as files. The others' error is `why_not`."""

    def spend(more: float) -> None:
        nonlocal seconds
        if more > seconds:
            raise NotReady(why_not)
        seconds -= more

    return _result_of(Evaluation(document, Work(spend)), marker, other_markers)


def _result_of(run: "Evaluation", marker: float, other_markers: tuple[float, ...]) -> Result:
    result = Result(run.document, marker, other_markers)
    at = run.remember("marker", (marker,), lambda: frozen(np.array([marker])))
    with np.errstate(all="ignore"):
        for item in run.document.items:
            _add_swept(result, run, item)
            _add_at_marker(result, run, item, at)
            _add_at_others(result, run, item)
    return result


def _add_swept(result: Result, run: "Evaluation", item: Item) -> None:
    try:
        if item.recipe.grid == "any":
            result.sweeps[item.id] = run.sweep(item.id)
        result.bands[item.id] = run.band(item.id)
        if isinstance(item.recipe, Circuit):
            result.limiting_blocks[item.id] = {block.id for block in run.limiting_blocks(item.id)}
        result.networks[item.id] = run.natural(item.id)
    except ValueError as error:
        result.errors[item.id] = str(error)
        if isinstance(error, NotReady):
            result.not_ready.add(item.id)


def _add_at_marker(result: Result, run: "Evaluation", item: Item, at: Real) -> None:
    try:
        result.at_marker[item.id] = run.at(item.id, at)
    except ValueError as error:
        result.marker_errors[item.id] = result.errors.get(item.id, str(error))
        return
    if isinstance(item.recipe, Cascade):
        result.chains[item.id] = run.chain(item.id, at)


def _add_at_others(result: Result, run: "Evaluation", item: Item) -> None:
    if not result.other_markers or item.id not in result.bands:
        return
    every = np.array(result.other_markers)
    in_band = tuple(every[within(every, *result.bands[item.id])].tolist())
    if in_band:
        f = run.remember(("markers", in_band), (), lambda: frozen(np.array(in_band)))
        with contextlib.suppress(ValueError):  # those markers then have no reading
            result.at_others[item.id] = run.at(item.id, f)


class Evaluation:
    """One pass over one document. Methods raise ValueError with a sentence for the user.

    A `memory` that is passed from one pass to the next spares what the edits between them left alone.
    """

    def __init__(self, document: Document, work: Work | None = None, memory: Memory | None = None) -> None:
        self.document = document
        self.work = work or Work()
        self._memory = {} if memory is None else memory
        self._items = {item.id: item for item in document.items}
        self._done: dict[Hashable, Any] = {}
        self._open: list[Hashable] = []
        self.used: set[Hashable] = set()

    def remember(self, key: Hashable, inputs: tuple[Any, ...], compute: Callable[[], _Value]) -> _Value:
        """The value kept under `key` if its inputs are unchanged. Arrays and networks count by identity."""
        self.used.add(key)
        kept = self._memory.get(key)
        if not (kept and len(kept.inputs) == len(inputs) and all(map(_same, kept.inputs, inputs))):
            try:
                kept = self._memory[key] = _Kept(inputs, compute())
            except ArithmeticError:
                raise ValueError(tr("Its values are too large or too small to compute with.")) from None
            except MemoryError:
                raise ValueError(tr("There is not enough memory to compute this network.")) from None
        value: _Value = kept.value
        return value

    def _once(self, key: Hashable, compute: Callable[[], _Value]) -> _Value:
        """Computes once a pass, and stops networks that are made from themselves."""
        if key not in self._done:
            if key in self._open or len(self._open) > 2 * limits.DERIVATION_DEPTH:
                raise _too_deep()
            self._open.append(key)
            try:
                self._done[key] = compute()
            except ValueError as error:
                self._done[key] = error
            except RecursionError:  # nested circuits can use up the stack before the limit is reached
                self._done[key] = _too_deep()
            finally:
                self._open.pop()
        if isinstance(value := self._done[key], ValueError):
            raise _like(value, str(value))
        return value  # type: ignore[no-any-return]

    def sweep(self, network_id: int) -> Real:
        """The frequencies asked of a network that has none of its own."""
        sweep = self._items[network_id].sweep
        if sweep.spacing == "file" and sweep.network is not None:
            return self._named(sweep.network, self.own_frequencies)
        # Equal sweeps share one array, and so what is computed on it.
        return self.remember(("sweep", sweep), (), lambda: _frequencies(sweep))

    def own_frequencies(self, network_id: int) -> Real:
        """Data without phase has these too."""
        magnitudes = self.document.magnitudes_of(network_id)
        return (magnitudes.sizes if magnitudes else self.natural(network_id)).f

    def band(self, network_id: int) -> tuple[float, float]:
        """Where a network can be had without extrapolating."""

        def compute() -> tuple[float, float]:
            recipe = self._items[network_id].recipe
            if recipe.grid == "own":
                f = self.own_frequencies(network_id)
                return float(f[0]), float(f[-1])
            bands = [self._named(source, self.band) for source in _sources_in_use(recipe)]
            low = max((low for low, _ in bands), default=0)
            high = min((high for _, high in bands), default=math.inf)
            return low, high

        return self._once(("band", network_id), compute)

    def limiting_blocks(self, circuit_id: int) -> list[Block]:
        """Those whose networks don't cover the circuit's sweep."""
        blocks = self.document.circuit(circuit_id).network_blocks()
        if not blocks:
            return []
        ends = self.sweep(circuit_id)[[0, -1]]
        return [block for block in blocks if not within(ends, *self.band(block.values["network"])).all()]

    def natural(self, network_id: int) -> Network:
        """On its own frequencies, or on its sweep if it has none."""
        return self._once((network_id, None), lambda: self._natural(network_id))

    def at(self, network_id: int, f: Real) -> Network:
        """Exactly at `f`. Identity stands for the frequencies, so keep passing the same array."""
        return self._once((network_id, id(f)), lambda: self._at(network_id, f))

    def chain(self, circuit_id: int, f: Real) -> Chain:
        """A cascade taken apart, with the networks that its blocks stand for at `f`."""
        cascade = self.document.cascade(circuit_id)
        return Chain(cascade, f, {source: self._source(source, f) for source in _sources_in_use(cascade)})

    def _named(self, source: int, fetch: Callable[[int], _Value]) -> _Value:
        try:
            return fetch(source)
        except ValueError as error:
            raise _like(error, f"{self.document.name_of(source)}: {error}"[-600:]) from None

    def _source(self, source: int, f: Real | None) -> Network:
        return self._named(source, lambda source: self.natural(source) if f is None else self.at(source, f))

    def _natural(self, network_id: int) -> Network:
        recipe = self._items[network_id].recipe
        if isinstance(recipe, Circuit):
            return self._swept_circuit(network_id)
        if recipe.grid == "any":
            return self.at(network_id, self.sweep(network_id))
        return self._made(network_id, None)

    def _at(self, network_id: int, f: Real) -> Network:
        recipe = self._items[network_id].recipe
        if isinstance(recipe, Cascade):
            return self._cascade(network_id, f)
        if isinstance(recipe, Drawing):
            return self._drawing(network_id, recipe, f)
        if isinstance(recipe, SpiceNetlist):
            solver = self.remember(("solver", network_id, id(f)), (f,), lambda: Solver(len(f)))
            return self.remember(
                (network_id, id(f)), (f, recipe), lambda: recipe.solved(f, solver, self.work)
            )
        if recipe.grid != "own":
            return self._made(network_id, f)
        whole = self.natural(network_id)

        def between() -> Network:
            self.work.spend(0 if f is whole.f else 2e-7 * len(f) * whole.ports**2)
            return interpolated(whole, f)

        return self.remember((network_id, id(f)), (whole, f), between)

    def _made(self, network_id: int, f: Real | None) -> Network:
        """By its recipe, from its sources at `f`, or on their own frequencies."""
        recipe = self._items[network_id].recipe
        inputs = [self._source(source, f) for source in recipe.sources()]
        wanted = np.empty(0) if f is None else f
        key = network_id, None if f is None else id(f)
        return self.remember(key, (recipe, f, *inputs), lambda: recipe.evaluate(wanted, inputs, self.work))

    def _cascade(self, circuit_id: int, f: Real) -> Network:
        chain = self.chain(circuit_id, f)
        cascader = self.remember(("cascader", circuit_id, id(f)), (f,), lambda: Cascader(f))

        def solve() -> Network:
            self.work.spend(4e-8 * len(f))  # for its ends; the cascader announces its blocks
            network = cascader.network(chain.cascade, chain.networks, self.work)
            network = with_noise(network, noise_of_cascade(chain))
            notes = self._notes_on_parts(chain.cascade, f, chain.networks) + _notes_on_gaps(network)
            return with_notes(network, *notes) if notes else network

        names = [self.document.name_of(source) for source in chain.networks]
        return self.remember((circuit_id, id(f)), (f, chain.cascade, names, *chain.networks.values()), solve)

    def _drawing(self, circuit_id: int, drawing: Drawing, f: Real) -> Network:
        networks = {source: self._source(source, f) for source in _sources_in_use(drawing)}
        solver = self.remember(("drawing", circuit_id, id(f)), (f,), lambda: DrawingSolver(f))

        def solve() -> Network:
            network = solver.network(drawing, networks, self.work)
            notes = self._notes_on_parts(drawing, f, networks)
            return with_notes(network, *notes) if notes else network

        names = [self.document.name_of(source) for source in networks]
        return self.remember((circuit_id, id(f)), (f, drawing, names, *networks.values()), solve)

    def _notes_on_parts(self, circuit: Circuit, f: Real, networks: Mapping[int, Network]) -> list[str]:
        notes = []
        for source, part in networks.items():
            notes += [f"{self.document.name_of(source)}: {note}" for note in part.notes]
        for block in circuit.all_blocks():
            if (doubts := block.declaration.doubts) and not block.bypassed:
                notes += [f"{block.name}: {doubt}" for doubt in doubts(f, **block.values)]
        return notes

    def _swept_circuit(self, circuit_id: int) -> Network:
        """On the part of its sweep that all its files cover."""
        sweep, band = self.sweep(circuit_id), self.band(circuit_id)
        notes = []
        for block in self.limiting_blocks(circuit_id):
            source = block.values["network"]
            text = tr("{block} limits the band: {name} covers {band}.")
            covered = band_text(*self.band(source))
            notes.append(text.format(block=block.name, name=self.document.name_of(source), band=covered))
        if not notes:
            return self.at(circuit_id, sweep)
        f = self.remember(("in band", circuit_id), (sweep, band), lambda: frozen(sweep[within(sweep, *band)]))
        if not len(f):
            raise ValueError(" ".join([*notes, tr("No point of the sweep is left. Change the sweep.")]))
        network = self.at(circuit_id, f)
        # The same object each time, so that what is made from it needn't be made again.
        key = "with notes", circuit_id
        return self.remember(key, (network, notes), lambda: with_notes(network, *notes, first=True))


def _sources_in_use(recipe: AnyRecipe) -> list[int]:
    if isinstance(recipe, Circuit):
        return [block.values["network"] for block in recipe.network_blocks()]
    return list(recipe.sources())


def _too_deep() -> ValueError:
    return ValueError(tr("This network is made from itself, or through too many others."))


def _like(error: ValueError, text: str) -> ValueError:
    return NotReady(text) if isinstance(error, NotReady) else ValueError(text)


def _notes_on_gaps(circuit: Network) -> list[str]:
    if np.isfinite(circuit.s[:, 0, 0].sum()):
        return []
    first = circuit.f[np.argmin(np.isfinite(circuit.s).all(axis=(1, 2)))]
    text = tr(
        "The circuit has no S at {frequency}: a block has no value or no inverse there, or it oscillates."
    )
    return [text.format(frequency=format_real(first, "Hz", 6))]


def _same(old: Any, new: Any) -> bool:
    return old is new or (not isinstance(old, np.ndarray) and not isinstance(new, np.ndarray) and old == new)


def _frequencies(sweep: Sweep) -> Real:
    spread = np.geomspace if sweep.spacing == "log" else np.linspace
    f = np.sort(np.clip(spread(sweep.start, sweep.stop, sweep.points), sweep.start, sweep.stop))
    # Not np.unique, whose first call imports numpy.ma and delays the start by 20 ms.
    return frozen(f[np.diff(f, prepend=-1) > 0])
