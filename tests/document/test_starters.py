import numpy as np
import pytest
from numpy.testing import assert_allclose

from document.circuits import evaluated, with_sweep
from document.project_files import saved
from document.textbook import C
from portwise.document import edits
from portwise.document.evaluation import Evaluation
from portwise.document.model import Document
from portwise.document.project import load_project
from portwise.document.starters import STARTERS, add_new, sample_two_port


def test_a_new_sweep_stops_at_the_highest_frequency():
    assert add_new(Document(), "circuit", edits.FREQUENCY.high)[1].sweep.stop == edits.FREQUENCY.high


def started(kind, f):
    """A new network, at the frequency that it was made for."""
    return Evaluation(add_new(Document(), kind, f)).at(1, np.array([f]))


@pytest.mark.parametrize("f", [0, 7e6, 2e9, 60e9])
@pytest.mark.parametrize("kind", STARTERS)
def test_every_new_network_has_a_value_or_waits_for_a_step_and_can_be_saved(tmp_path, kind, f):
    document = add_new(Document(), kind, f)
    assert load_project(saved(tmp_path, document)).document == document
    result = evaluated(with_sweep(document, points=3))
    assert result.errors.keys() == result.not_ready == ({1} if kind in ("nec", "measurement") else set())


@pytest.mark.parametrize(
    ("kind", "f", "band"),
    [
        ("circuit", 0, (1e9, 3e9)),
        ("circuit", 2.9e9, (1e9, 3e9)),
        ("circuit", 20e9, (10e9, 30e9)),
        ("circuit", 14e6, (7e6, 21e6)),
        ("dipoles", 400e6, (300e6, 500e6)),
    ],
)
def test_a_new_sweep_lies_around_the_frequency(kind, f, band):
    sweep = add_new(Document(), kind, f)[1].sweep
    assert (sweep.start, sweep.stop) == band


def test_new_dipoles_are_half_a_wave_long_and_half_a_wave_apart():
    first, second = add_new(Document(), "dipoles", 1e8).recipe(1).wires
    assert_allclose([first.length, second.length, second.x - first.x, 500 * first.radius], C / 2e8)


@pytest.mark.parametrize(("kind", "z"), [("matrix", 50), ("excitations", 50), ("lumped_ports", 1 / 0.03)])
def test_new_tables_are_two_separate_resistors(kind, z):
    assert_allclose(started(kind, 5e9).to("z")[0], z * np.eye(2), atol=1e-9)


def test_the_sample_two_port_is_that_of_the_worked_example():
    expected = np.array([[0.3, 0.6], [0.6, 0.5]]) * np.exp(1j * np.radians([[40, 25], [25, -70]]))
    assert_allclose(sample_two_port(5e9).s[0], expected)
