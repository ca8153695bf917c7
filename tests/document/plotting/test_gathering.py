from core.samples import channel, random_network
from document.circuits import CIRCUIT, circuit, with_networks
from document.resonators import reader_of
from portwise import Network
from portwise.core.traces.trace import Subject
from portwise.document.plotting.gathering import (
    axis_title,
    formula_label,
    gathered,
    gathering_key,
    legend_labels,
    reference_ports,
)
from portwise.document.recipes import Work

SERIES_PART = Network([1e9, 3e9], [[0.090909, 0.90909], [0.90909, 0.090909]])
DOCUMENT = with_networks(SERIES_PART, Network([1e9, 3e9], 0.5), start=circuit("series_r"))
TWO = Subject(random_network(0, 2))


def test_each_network_gives_its_traces_or_the_reason_why_not():
    found = gathered(reader_of(DOCUMENT), [CIRCUIT, 2], ["db(S11)", "db(S21)"], None, Work())
    assert list(found.traces) == [(CIRCUIT, "db(S11)"), (CIRCUIT, "db(S21)"), (2, "db(S11)")]
    assert found.refusals == {(2, "db(S21)"): "A 1-port has no S21."}


def test_a_form_that_rests_on_the_first_networks_last_digits_has_a_remark():
    def remarks(ids, formula):
        return [text[:20] for text in gathered(reader_of(DOCUMENT), ids, [formula], None, Work()).remarks]

    assert remarks([1], "abs(Z11-Z21)") == ["Z rests on the data'"]
    assert remarks([1], "abs(Y21)") == remarks([1], "abs(Zseries)") == remarks([CIRCUIT, 1], "abs(Z11)") == []


def test_the_key_changes_with_a_network_that_a_formula_names():
    first = reader_of(DOCUMENT)
    first.subject(1)
    second = reader_of(DOCUMENT, earlier=first)  # the circuit is made anew, and the files are the same
    assert gathering_key(first, [1], ["db(S11)"]) == gathering_key(second, [1], ["db(S11)"])
    assert gathering_key(first, [1], ["db(#0.S11)"]) != gathering_key(second, [1], ["db(#0.S11)"])


def test_entries_are_called_what_they_are_in_the_network():
    assert formula_label("re(F12/S31)+Talt11*#1.S21", TWO, DOCUMENT) == 're(B/S31)+Talt11*"A".S21'
    assert formula_label("db(S21)-db(S41)", Subject(channel()).mixed, DOCUMENT) == "db(Sdd21)-db(Scd21)"
    assert formula_label("$", TWO, DOCUMENT) == "$"


def test_the_legend_leaves_to_the_axis_what_all_traces_share():
    cases = {
        ("delay(S21)", "delay(S12)"): (["S21", "S12"], "Group delay"),
        ("abs(Zin)", "ESR(Zin)"): (["|Z|", "ESR"], "Impedance"),
        ("re(Z11)", "im(Z11)"): (["re(Z11)", "im(Z11)"], "Value"),
        ("abs(Zin)", "abs(Zshunt)"): (["abs(Zin)", "abs(Zshunt)"], "Impedance"),
        ("db(S11)", "db(S11)+1"): (["db(S11)", "db(S11)+1"], "Value"),
    }
    assert {each: (legend_labels(each, TWO, DOCUMENT), axis_title(each)) for each in cases} == cases


def test_only_s_depends_on_references():
    assert [reference_ports(each) for each in ("db(S21)", "vswr(S22)", "db(Z21)", "K")] == [
        [0, 1],
        [1],
        [],
        [],
    ]


def test_a_comparison_of_networks_is_not_repeated_for_the_overlaid_ones():
    found = gathered(reader_of(DOCUMENT), [CIRCUIT, 1], ["db(S11)-db(#1.S11)"], None, Work())
    assert (list(found.traces), axis_title(["db(S11)-db(#1.S11)"], "dB")) == (
        [(CIRCUIT, "db(S11)-db(#1.S11)")],
        "Level",
    )
