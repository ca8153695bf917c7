import pytest

import portwise


@pytest.fixture
def opened(tmp_path):
    """Save text or bytes under a name and read it."""

    def open_it(content, name="sample.s2p", **overrides):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return portwise.read(path, **overrides)

    return open_it
