from portwise.ui.state.computation import Computation
from ui.state import bare


def test_work_is_done_again_only_for_another_key(qtbot):
    computation, done = Computation(bare.owner(qtbot), lambda: None), []
    for key in ("a", "a", "b"):
        computation.request(key, lambda work, key=key: done.append(key) or key.upper())
    assert (done, computation.value) == (["a", "b"], "B")
