"""The worked examples. Their data comes from the models written here; none of it is measured."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from msgspec.structs import replace

from portwise.core.arrays import LIGHT_SPEED
from portwise.core.network import Network, Noise
from portwise.document import edits, recipes
from portwise.document.measurement import simulated
from portwise.document.model import END, Document, Drive, Goal, Sweep, View
from portwise.document.project import Project
from portwise.i18n import N_, tr
from portwise.models.dipoles import Dipole
from portwise.models.stripline.geometry import Strip
from portwise.units import polar


def _circuit(
    *blocks: tuple[str, dict[str, Any]],
    start: Document | None = None,
    band: tuple[float, float] = (0.2e9, 2.2e9),
) -> Document:
    document = replace(start or Document(), sweep=Sweep("linear", *band))
    for kind, values in blocks:
        document = edits.add_block(document, kind, **values)
    return document


def _degrees(length: float, z0: float = 50) -> dict[str, Any]:
    return {"length": length, "length_unit": "°", "f0": 1e9, "z0": z0}


def first_start() -> Project:
    blocks: list[tuple[str, dict[str, Any]]] = [
        ("shunt_l", {}),
        ("series_c", {}),
        ("line", {"f0": 2.44e9}),
        ("load", {"z": 25 - 25j}),
    ]
    return Project(_circuit(*blocks, band=(1e9, 3e9)), View(2.44e9, block=2))


def _standing_waves() -> Project:
    return Project(
        _circuit(("line", _degrees(405)), ("load", {"z": 150})), View(1e9, block=END, panels=("waves",))
    )


def _stubs() -> Project:
    return Project(
        _circuit(("shunt_short_stub", _degrees(45)), ("shunt_open_stub", _degrees(45))), View(1e9, block=2)
    )


def _quarter_wave() -> Project:
    return Project(_circuit(("line", _degrees(90, 100)), ("load", {"z": 200})), View(1e9, block=1))


def _tee_and_pi() -> Project:
    document = _circuit(("tee", {}), ("pi", {}))
    return Project(
        edits.replace_block(document, replace(document.blocks[1], bypassed=True)),
        View(1e9, block=1, panels=("matrix",)),
    )


def _no_z() -> Project:
    return Project(_circuit(("series_r", {"resistance": 10})), View(1e9, block=1, panels=("matrix",)))


def _t_conventions() -> Project:
    return Project(_circuit(("attenuator", {"loss": 20})), View(1e9, block=1, panels=("matrix",)))


def _adding_and_renormalising() -> Project:
    document = _circuit(("load", {"z": 50}))
    for name, change in (
        (tr("25 Ω added"), recipes.PortChange(series=25 + 0j)),
        (tr("Renormalised to 75 Ω"), recipes.PortChange(z0=75 + 0j)),
    ):
        document = edits.add_item(document, name, recipes.ReferenceChange(0, (change,)))
    return Project(document, View(1e9, selected=1, panels=("reference",)))


def unknown_two_port(f: float) -> Network:
    through = polar(0.6, 25)
    return Network(f, [[polar(0.3, 40), through], [through, polar(0.5, -70)]])


def _deschamps() -> Project:
    document = edits.add_item(
        _circuit(band=(8e9, 12e9)), tr("Measurement"), simulated(unknown_two_port(10e9), 8, 0.003, 1)
    )
    return Project(document, View(10e9, selected=1, panels=("deschamps", "measurement")))


def half_wave_pair(f: float) -> recipes.DipoleArray:
    wavelength = LIGHT_SPEED / f
    return recipes.DipoleArray(
        tuple(Dipole(wavelength / 2, wavelength / 1000, x, 0.0, 0.0) for x in (0.0, wavelength / 2))
    )


def _dipoles() -> Project:
    document = edits.add_item(_circuit(band=(1.8e9, 3e9)), tr("Dipoles"), half_wave_pair(2450e6))
    drives = {1: (Drive("source", 1 + 0j, 0j), Drive("load", impedance=50 - 50j))}
    return Project(replace(document, drives=drives), View(2450e6, selected=1, panels=("loads",)))


def reference_step() -> recipes.Stripline:
    return recipes.Stripline((Strip(2e-3, 3e-3, 0.0), Strip(8e-3, 0.0, 0.0)))


def _stripline_step() -> Project:
    document = edits.add_item(_circuit(band=(0, 20e9)), tr("Step"), reference_step())
    return Project(document, View(6e9, selected=1, panels=("stripline",)))


def _stepped_filter() -> Project:
    sections = [(6.75, 0), (22.5, 1.8), (2.25, 4.2), (22.5, 5.9), (2.25, 4.2), (22.5, 1.8), (6.75, 0)]
    strips = tuple(Strip(width / 1e3, -width / 2e3, length / 1e3) for width, length in sections)
    document = edits.add_item(Document(), tr("Filter"), recipes.Stripline(strips, counting="fixed", modes=40))
    return Project(_circuit(("network", {"network": 1}), start=document, band=(0, 8e9)), View(6e9, block=1))


def _antenna() -> Project:
    f = np.linspace(2.2e9, 2.7e9, 251)
    antenna = Network.from_matrix("z", f, 20 * (1 + 8j * (f / 2.44e9 - 2.44e9 / f)))
    document = edits.add_item(Document(), tr("Antenna"), recipes.Data(antenna))
    document = _circuit(("load_network", {"network": 1}), start=document, band=(2.2e9, 2.7e9))
    return Project(
        replace(document, goals=(Goal("return_loss", 2.4e9, 2.48e9, 15.0),)), View(2.44e9, panels=("match",))
    )


def _amplifier() -> Project:
    # A FET: 0.7 pF behind 6 Ω at the gate, 50 fF of feedback, 60 mS, and 220 Ω ∥ 0.15 pF at the drain.
    f = np.linspace(0.5e9, 12e9, 116)
    jw = 2j * np.pi * f
    gate, feedback = 1 / (1 + jw * 0.7e-12 * 6), jw * 50e-15
    y = [
        [jw * 0.7e-12 * gate + feedback, -feedback],
        [0.06 * gate - feedback, 1 / 220 + jw * 0.15e-12 + feedback],
    ]
    noise = Noise(f, 0.3 + f / 12e9, np.exp(1j * f / 6e9) * (0.8 - f / 30e9 + 0j), np.full(len(f), 14.0))
    transistor = Network(f, Network.from_matrix("y", f, np.transpose(y, (2, 0, 1))).s, noise=noise)
    document = edits.add_item(Document(), tr("Transistor"), recipes.Data(transistor))
    document = _circuit(
        ("series_r", {"resistance": 47}), ("network", {"network": 1}), start=document, band=(0.5e9, 12e9)
    )
    return Project(document, View(4e9, selected=1, panels=("amplifier",)))


class Example(NamedTuple):
    title: str
    text: str
    build: Callable[[], Project]


EXAMPLES = {
    "standing_waves": Example(
        N_("Standing waves on a loaded line"),
        N_(
            "A 150 Ω load on a 50 Ω line reflects Γ = 0.5, so |V| swings between 1.5 V and 0.5 V: a VSWR "
            "of 3. Set the load to 50 Ω and the ripple vanishes. Choose v(z, t) in Waves to watch the wave "
            "move."
        ),
        _standing_waves,
    ),
    "stubs": Example(
        N_("Shorted and open stubs"),
        N_(
            "At 1 GHz both stubs are 45° long. The shorted one adds −j20 mS and the open one +j20 mS, so "
            "they cancel and S21 is 0 dB. At 2 GHz the open stub is λ/4 long and shorts the line. Bypass "
            "either stub to see the other alone."
        ),
        _stubs,
    ),
    "quarter_wave": Example(
        N_("The quarter-wave transformer"),
        N_(
            "A 90° line of √(50 × 200) = 100 Ω turns the 200 Ω load into 50 Ω at 1 GHz. At 2 GHz it is λ/2 "
            "long, and the 200 Ω comes back. Scroll over the line to move the notch, or change its Z0 to "
            "spoil it."
        ),
        _quarter_wave,
    ),
    "tee_and_pi": Example(
        N_("T and π networks in every form"),
        N_(
            "This T of 10 Ω, 120 Ω and 10 Ω has Z11 = 130 Ω and Z21 = 120 Ω, and is a matched pad with S21 "
            "= 2/3. The bypassed π is its equivalent: bypass the T instead, and no matrix changes."
        ),
        _tee_and_pi,
    ),
    "no_z": Example(
        N_("Why a series element has no Z"),
        N_(
            "Whatever enters port 1 must leave by port 2, so the two currents can't be chosen freely and Z "
            "doesn't exist. Y does, with Y11 = 100 mS. Add a shunt R of any size, and Z appears."
        ),
        _no_z,
    ),
    "t_conventions": Example(
        N_("The two T conventions"),
        N_(
            "Textbooks order the waves of the T matrix in two ways. For this 20 dB pad, 1/S21 = 10 stands "
            "in T22 in one and in T11 in the other. Scroll the Matrix panel down to both, and compare "
            "their equations."
        ),
        _t_conventions,
    ),
    "references": Example(
        N_("Adding Z0i against renormalising"),
        N_(
            "Adding 25 Ω to the port changes the circuit: the 50 Ω load becomes 75 Ω, and S11 = 0.2. "
            "Renormalising to 75 Ω leaves it at 50 Ω and changes only the yardstick: S11 = −0.2. Select "
            "each under Networks."
        ),
        _adding_and_renormalising,
    ),
    "deschamps": Example(
        N_("Deschamps' method"),
        N_(
            "Eight slightly noisy readings of a sliding short lie on a circle of radius 0.48. Go through "
            "the steps on the right: the chords cross at K, which is not S11, and the iconocentre gives "
            "|S11| = 0.30. Click a point to exclude it."
        ),
        _deschamps,
    ),
    "dipoles": Example(
        N_("Two coupled dipoles with a load"),
        N_(
            "Two half-wave dipoles stand λ/2 apart, with Z21 = −19.8 − j31.8 Ω. Port 1 is fed, and the "
            "load on port 2 takes 4 % of the power. Make that load a short, and all is radiated. "
            "Double-click Dipoles under Networks to move them."
        ),
        _dipoles,
    ),
    "stripline_step": Example(
        N_("The stripline step"),
        N_(
            "Ideal lines 2 mm and 8 mm wide would reflect −0.6. At 6 GHz the evanescent modes of the step "
            "make that −0.58 + j0.17. Drag the narrow strip to one edge, and above 11.6 GHz a second mode "
            "carries power away."
        ),
        _stripline_step,
    ),
    "stepped_filter": Example(
        N_("A stepped-impedance filter"),
        N_(
            "Wide sections act as shunt capacitors and narrow ones as series inductors. This low-pass "
            "loses under 0.5 dB at 2 GHz and over 20 dB at 6 GHz, with every step's higher modes included. "
            "Double-click Filter under Networks to reshape it."
        ),
        _stepped_filter,
    ),
    "antenna": Example(
        N_("Matching an antenna"),
        N_(
            "This antenna is 20 Ω at 2.44 GHz, a VSWR of 2.5. Select a solution in Match to preview it: "
            "the low-pass L section is a shunt 1.6 pF and a series 1.6 nH. Insert it, then drag the ends "
            "of its arcs on the chart."
        ),
        _antenna,
    ),
    "amplifier": Example(
        N_("An amplifier's stability"),
        N_(
            "At 4 GHz this transistor model has K below 1, so sources in the shaded region can make it "
            "oscillate. Select Circuit under Networks: with 47 Ω in series with the gate, K is above 1 and "
            "a simultaneous conjugate match exists."
        ),
        _amplifier,
    ),
}


def example(key: str) -> Project:
    document, view = EXAMPLES[key].build()
    return Project(replace(document, description=EXAMPLES[key].text), view)


def described(document: Document) -> str:
    """An example's text follows the language; any other is the user's own."""
    is_ours = any(entry.text == document.description for entry in EXAMPLES.values())
    return tr(document.description) if is_ours else document.description
