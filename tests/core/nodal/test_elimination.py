import numpy as np
import pytest

from portwise.core.nodal.elimination import eliminate, with_eliminated


def sparse(dense):
    return {
        row: {column: entry for column, entry in enumerate(entries) if entry.any()}
        for row, entries in enumerate(dense)
    }


@pytest.fixture
def dense():
    """Shaped (row, column, point), and not symmetric even in where its zeros are."""
    rng = np.random.default_rng(3)
    values = rng.normal(size=(7, 7, 5)) + 1j * rng.normal(size=(7, 7, 5))
    return values * (rng.random((7, 7, 1)) < 0.4) + 6 * np.eye(7)[:, :, None]


def test_what_is_left_has_the_same_inverse(dense):
    matrix, is_doubtful = sparse(dense), np.zeros(5, dtype=bool)
    list(eliminate(matrix, {0, 1}, is_doubtful))
    assert set(matrix) == {0, 1}
    assert not is_doubtful.any()
    left = np.array([[matrix[row].get(column, np.zeros(5)) for column in (0, 1)] for row in (0, 1)])
    assert np.allclose(np.linalg.inv(left.T), np.linalg.inv(dense.T)[:, :2, :2])


def test_the_adjoint_is_extended_to_the_eliminated_unknowns(dense):
    first_row = np.linalg.inv(dense.transpose(2, 0, 1))[:, 0].T
    steps = list(eliminate(sparse(dense), {0, 1}, np.zeros(5, dtype=bool)))
    found = with_eliminated({0: first_row[0], 1: first_row[1]}, steps, np.zeros(5))
    assert np.allclose([found[unknown] for unknown in range(7)], first_row)


def test_a_point_with_a_poor_pivot_is_marked():
    ones, is_doubtful = np.ones(5, dtype=complex), np.zeros(5, dtype=bool)
    matrix = {0: {0: ones, 1: ones}, 1: {0: ones, 1: np.array([1, 1, 1e-9, 1, 1], dtype=complex)}}
    list(eliminate(matrix, {0}, is_doubtful))
    assert is_doubtful.tolist() == [False, False, True, False, False]


def test_an_unknown_whose_pivot_is_always_poor_is_left():
    ones, is_doubtful = np.ones(5, dtype=complex), np.zeros(5, dtype=bool)
    matrix = {0: {0: ones, 1: ones}, 1: {0: ones, 1: 0 * ones}}
    assert list(eliminate(matrix, {0}, is_doubtful)) == []
    assert not is_doubtful.any()


def test_a_row_that_mirrors_its_column_but_for_one_more_entry_is_not_symmetric():
    dense = np.array([[2, 0, -1], [0, 1, 0], [-1, 5, 3]], dtype=complex)
    matrix = sparse(dense[:, :, None])
    list(eliminate(matrix, {0, 1}, np.zeros(1, dtype=bool)))
    left = [[matrix[row].get(column, [0])[0] for column in (0, 1)] for row in (0, 1)]
    assert np.allclose(np.linalg.inv(left), np.linalg.inv(dense)[:2, :2])


def chain(length, pivots):
    """Each unknown is joined to the next by −1, and has 3 on the diagonal unless `pivots` has its row."""
    dense = (3 * np.eye(length) - np.eye(length, k=1) - np.eye(length, k=-1))[:, :, None] * np.ones(
        5, complex
    )
    for unknown, pivot in pivots.items():
        dense[unknown, unknown] = pivot
    return dense


def order_of(dense, is_doubtful):
    return [step.unknown for step in eliminate(sparse(dense), {0, len(dense) - 1}, is_doubtful)]


@pytest.mark.parametrize("slight", [0, 5e-5], ids=["poor", "spoiling the next"])
def test_in_a_long_chain_a_neighbour_goes_before_a_slight_pivot(slight):
    dense, is_doubtful = chain(70, {1: [3, 3, slight, 3, 3]}), np.zeros(5, dtype=bool)
    matrix = sparse(dense)
    assert [step.unknown for step in eliminate(matrix, {0, 69}, is_doubtful)][:3] == [2, 1, 3]
    assert not is_doubtful.any()
    left = np.array([[matrix[row][column] for column in (0, 69)] for row in (0, 69)])
    assert np.allclose(np.linalg.inv(left.T), np.linalg.inv(dense.T)[:, ::69, ::69], rtol=1e-12, atol=0)


def test_no_unknown_waits_for_a_point_that_is_doubtful_anyway():
    assert order_of(chain(70, {1: [3, 3, 0.00001, 3, 3]}), np.arange(5) == 2)[:2] == [1, 2]


def test_nor_in_a_short_chain_where_the_point_is_soon_redone():
    assert order_of(chain(9, {1: [3, 3, 5e-5, 3, 3]}), np.zeros(5, dtype=bool))[:2] == [1, 2]


def test_a_poor_pivot_that_no_neighbour_can_mend_is_taken_in_the_end():
    matrix, is_doubtful = sparse(chain(70, {1: [3, 3, 1e-9, 3, 3]})), np.zeros(5, dtype=bool)
    list(eliminate(matrix, {0, 2, 69}, is_doubtful))
    assert set(matrix) == {0, 2, 69}
    assert is_doubtful.tolist() == [False, False, True, False, False]


@pytest.mark.parametrize("place", [(0, 1), (1, 0)], ids=["column", "row"])
def test_a_vast_entry_beside_a_pivot_is_marked_on_either_side(place):
    dense, is_doubtful = chain(2, {}), np.zeros(5, dtype=bool)
    dense[place][3] = 1e9
    list(eliminate(sparse(dense), {0}, is_doubtful))
    assert np.flatnonzero(is_doubtful).tolist() == [3]
