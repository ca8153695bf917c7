import math

import pytest

from portwise.document.block_edits import new_block
from portwise.document.cascade import Cascade
from portwise.document.measurement import Measurement, Reading
from portwise.document.recipes import DipoleArray, LumpedPorts, Stripline
from portwise.document.wavelengths import wavelength_in

C = 299_792_458


def test_a_line_has_its_own_wavelength_and_any_other_block_that_of_air():
    coax = new_block(Cascade(), "coax", er=4.0, resistivity=0.0)
    circuit = Cascade(blocks=(coax,))
    assert wavelength_in(circuit, coax.id, 1e9) == pytest.approx(C / 2e9, rel=1e-6)
    assert wavelength_in(circuit, circuit.source.id, 1e9) == wavelength_in(circuit, None, 1e9) == C / 1e9
    assert wavelength_in(circuit, coax.id, 0) == math.inf


def test_solvers_have_the_wavelength_of_their_medium():
    assert wavelength_in(Stripline((), er=4), None, 1e9) == C / 2e9
    assert wavelength_in(DipoleArray(()), None, 1e9) == C / 1e9
    assert wavelength_in(LumpedPorts(3e9, "y", ()), None, 1e9) == C / 3e9


def test_a_measurement_has_its_guides_at_its_own_frequency_or_with_files_at_the_marker():
    guide = {"guide": "waveguide", "cutoff": 6e9}
    assert wavelength_in(Measurement(f=10e9, **guide), None, 1e9) == pytest.approx(C / 8e9)
    files = Measurement((Reading(network=1),), f=10e9, **guide)
    assert wavelength_in(files, None, 7.5e9) == pytest.approx(C / 4.5e9)
    assert wavelength_in(files, None, 1e9) == math.inf
