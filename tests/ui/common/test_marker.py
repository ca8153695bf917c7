import numpy as np
import pytest

from portwise.ui.common.marker import nearest_point


@pytest.mark.parametrize(("wanted", "index"), [(0, 0), (1.4, 0), (1.6, 1), (3.1, 2), (4, 2), (9, 2)])
def test_the_nearest_point_is_an_end_for_what_lies_beyond(wanted, index):
    assert nearest_point(np.array([1.0, 2.0, 4.0]), wanted) == index
