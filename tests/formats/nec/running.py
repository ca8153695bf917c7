"""nec2c as a second opinion."""

import shutil
import subprocess

import numpy as np
import pytest

needs_nec2c = pytest.mark.skipif(not shutil.which("nec2c"), reason="nec2c is not installed")


def printed_rows(folder, deck, title, least_columns):
    """The first numbers of each row of the table under a title."""
    (folder / "a.nec").write_text(deck)
    subprocess.run(["nec2c", "-i", "a.nec", "-o", "a.out"], cwd=folder, check=True, timeout=60)
    rows = []
    for line in (folder / "a.out").read_text().partition(title)[2].splitlines():
        try:
            numbers = [float(word) for word in line.split()[:least_columns]]
        except ValueError:
            numbers = []
        if len(numbers) == least_columns:
            rows.append(numbers)
        elif rows:
            break
    return np.array(rows)
