import csv
import os

import numpy as np
import pytest
import skrf
from numpy.testing import assert_allclose

from portwise import Network, read, write
from portwise.core.network import Noise
from portwise.formats.writing import NeedsRenormalizing, write_traces

F = [0, 1e9 / 3, 2e9]


def random_network(ports, z0=75, **more):
    rng = np.random.default_rng(ports)
    return Network(F, rng.normal(size=(3, ports, ports, 2)) @ [0.2, 0.2j], z0, **more)


@pytest.mark.parametrize("ports", [1, 2, 3, 5])
@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize("number_format", ["ri", "ma", "db"])
def test_files_read_back_here_and_in_scikit_rf(tmp_path, ports, version, number_format):
    network = random_network(ports, 75 if version == 1 else 10 + 10 * np.arange(ports))
    path = tmp_path / f"a.s{ports}p"
    for parameter in "zys":
        write(network, path, parameter=parameter, format=number_format, version=version)
        back = read(path)
        assert_allclose(back.s, network.s, atol=1e-13)
        assert (back.f.tolist(), back.z0.tolist(), back.notes) == (F, network.z0.tolist(), ())
    other = skrf.Network()
    other.read_touchstone(str(path))
    assert_allclose(other.s, network.s, atol=1e-13)
    assert_allclose(other.z0, network.z0)


@pytest.mark.parametrize("version", [1, 2])
def test_noise_keeps_its_optimum_impedance(tmp_path, version):
    network = random_network(2, noise=Noise([1e9], [0.8], [0], [12], z0=50))
    write(network, tmp_path / "a.s2p", version=version)
    noise = read(tmp_path / "a.s2p").noise
    assert_allclose([noise.nf_min_db[0], noise.gamma_opt[0], noise.rn[0], noise.z0], [0.8, -0.2, 12, 75])


def test_what_touchstone_cannot_hold_is_refused_and_the_old_file_stays(tmp_path):
    path = tmp_path / "a.s2p"
    path.write_text("old")
    for z0, version in [(50 + 5j, 2), ([[50, 50], [51, 51], [52, 52]], 2), ([50, 75], 1)]:
        with pytest.raises(NeedsRenormalizing):
            write(random_network(2, z0), path, version=version)
    with pytest.raises(ValueError, match="doesn't exist at 0 Hz"):
        write(Network(F, [[0, 1], [1, 0]]), path, parameter="z")
    with pytest.raises(ValueError, match=r"use \.s3p"):
        write(random_network(3), path)
    assert path.read_text() == "old"
    write(random_network(2, 50 + 5j), path, z0=50)
    assert_allclose(read(path).to("z"), random_network(2, 50 + 5j).to("z"))


def test_a_full_disk_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "a.s1p").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="No space"):
        write(random_network(1), path)
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("a.s1p", "old")]


@pytest.mark.parametrize("ports", [1, 2, 11])
def test_csv_holds_complex_references(tmp_path, ports):
    network = random_network(ports, 40 - 9j, waves="pseudo")
    write(network, tmp_path / "a.csv", format="db")
    back = read(tmp_path / "a.csv")
    assert_allclose(back.to("z"), network.to("z"))
    assert (back.waves, back.notes) == ("pseudo", ())


def test_a_name_cannot_become_a_formula(tmp_path):
    names = ["=1+1", " @cmd", "-x,\n=y", "plain Ω"]
    write_traces(tmp_path / "a.csv", [("f", name, np.array([1.0]), np.array([-2.0])) for name in names])
    with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
        headings, row = csv.reader(file)
    assert headings[1::2] == ["'=1+1", "' @cmd", "'-x,\n=y", "plain Ω"]
    assert row[:2] == ["1.0", "-2.0"]
