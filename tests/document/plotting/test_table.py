"""Through the command line, which is what it is for."""

import io

import numpy as np
import pytest
from numpy.testing import assert_allclose

import portwise
from core.samples import channel, line, series
from document.circuits import circuit, with_networks
from portwise.cli import main
from portwise.document.project import Project, save_project
from portwise.document.recipes import PortSelection
from portwise.document.view import View


@pytest.fixture
def convert(tmp_path, capsys):
    """Gives the headings, the columns and what went to stderr."""

    def run(source, *arguments):
        if isinstance(source, portwise.Network):
            portwise.write(source, path := tmp_path / f"a.s{source.ports}p")
        else:
            save_project(Project(source, View()), path := tmp_path / "a.portwise")
        status = main(["convert", str(path), *arguments])
        out, err = capsys.readouterr()
        if status or not out:
            return status, err
        return out.splitlines()[0], np.loadtxt(io.StringIO(out), delimiter=",", skiprows=1, ndmin=2).T, err

    return run


def test_there_is_a_heading_row_and_then_hertz_and_a_column_for_each_trace(convert, tmp_path):
    f = np.array([1e9, 2e9, 3e9])
    traces = ["--trace", "db(S21)", "--trace", "re(Zseries)", "--trace=-vswr(S(1,1))"]
    heading, columns, notes = convert(series(100, f), *traces)
    assert (heading, notes) == ('frequency (Hz),db(S21),re(Zseries),"\'-vswr(S(1,1))"', "")
    assert_allclose(columns, [f, [20 * np.log10(0.5)] * 3, [100] * 3, [-3] * 3])
    assert convert(series(100, f), *traces, "-o", str(tmp_path / "out.csv")) == (0, "")
    assert (columns == np.loadtxt(tmp_path / "out.csv", delimiter=",", skiprows=1).T).all()
    assert (tmp_path / "out.csv").read_bytes().startswith(b"frequency")


def test_a_time_trace_is_in_ohms_against_round_trip_seconds(convert):
    heading, (t, single, differential), notes = convert(
        channel(), "--trace", "tdr(S11)", "--trace", "tdr(Sdd11)"
    )
    assert heading == "time (s),tdr(S11),tdr(Sdd11)"
    assert_allclose(
        [np.interp([1e-9, 2.5e-9], t, z) for z in (single, differential)], [[50, 42], [100, 84]], rtol=2e-3
    )
    assert "extrapolated" in notes and "note: The pairs of ports are 1,3 2,4." in notes


@pytest.mark.parametrize(("pairs", "sign"), [(["1,3", "2,4"], 1), (["1,3 4,2"], -1)])
def test_pairs_can_be_given(convert, pairs, sign):
    _, (_, through), _ = convert(channel(), "--trace", "re(Sdd21)", "--pairs", *pairs)
    assert_allclose(through, sign * (channel().s[:, 1, 0] + channel().s[:, 3, 2]).real / 2, atol=1e-9)


def test_the_other_options_come_first(convert):
    _, columns, _ = convert(series(100), "--trace", "abs(S21)", "--z0", "200", "--at", "1.5GHz")
    assert_allclose(columns, [[1.5e9], [0.8]])
    f = np.linspace(1e9, 2e9, 11)
    assert_allclose(
        convert(line(f, 50, 1e-9), "--trace", "delay(S21)", "--at", "1.55G")[1], [[1.55e9], [1e-9]]
    )


def test_a_projects_networks_can_be_named_and_keep_their_modes(convert):
    mixed = PortSelection(1, (0, 1, 2, 3), conversion="mixed", modes="D1,3 D2,4 C1,3 C2,4")
    document = with_networks(channel(0), mixed, start=circuit(("attenuator", {"loss": 3})))
    assert_allclose(convert(document, "--trace", 'db(S21)+db(A.S21)-db("B".Sdd21)')[1][1], -3)
    assert "modes already" in convert(document, "--network", "B", "--trace", "db(S21)", "--pairs", "1,2")[1]


def test_a_fragile_form_is_remarked_on(convert):
    part = portwise.Network([1e9, 3e9], [[0.090909, 0.90909], [0.90909, 0.090909]])
    assert "Z rests on the data's last digits" in convert(part, "--trace", "re(Z11)")[2]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--trace", "S21"], "S21: It is complex"),
        (["--trace", "db(S51)"], "db(S51): A 4-port has no S51"),
        (["--trace", "db(S21"], "closing bracket"),
        (["--trace", "0/0"], "no value"),
        (["--trace", "db(S21)", "--trace", "tdr(S11)"], "a table each"),
        (["--trace", "tdr(S11)", "--at", "1G"], "leave out --at"),
        (["--trace", "db(S21)", "--to", "z"], "leave out --to"),
        (["--trace", "db(S21)", "--format", "db"], "--format"),
        (["--trace", "db(S21)", "-o", "out.s4p"], "must end in .csv"),
        (["--trace", "db(Sdd21)", "--pairs", "1,1"], "Write pairs"),
        (["--pairs", "1,2"], "--pairs is for a --trace"),
    ],
)
def test_what_cannot_be_given_exits_with_its_cause(convert, arguments, cause):
    status, error = convert(channel(points=20), *arguments)
    assert (status, cause in error) == (1, True), error
