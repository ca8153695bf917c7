import numpy as np
import pytest
from numpy.testing import assert_allclose

from portwise.models.stripline.geometry import Strip
from portwise.ui.views.stripline.field_map import FieldPage
from portwise.units import parse_real
from ui import screen, user
from ui.plots.painting import written_on
from ui.structures import (
    CENTRED_STEP,
    HEIGHT,
    MU_0,
    gamma,
    mode_impedance,
    show_page,
    stripline,
)

WIDTH, OFFSET, F = 8e-3, 1e-3, 15e9


def pixel_centres(page):
    """Their positions along and across the structure."""
    image = page.plot.image
    box = image.mapRectToParent(image.boundingRect())
    rows, columns = image.image.shape[:2]
    along = box.left() + (np.arange(columns) + 0.5) * box.width() / columns
    across = box.top() + (np.arange(rows) + 0.5) * box.height() / rows
    return np.meshgrid(along, across)


def assert_map_shows(page, values):
    """Reads a sample of the pixels against the colour bar, as a user would."""
    colours, low, high, _ = page.plot.bar
    bar = colours.getLookupTable(nPts=256, alpha=True).astype(int)
    pixels = page.plot.image.image[::9, ::9, None]
    shown = low + np.abs(pixels - bar).sum(axis=-1).argmin(axis=-1) / 255 * (high - low)
    assert_allclose(shown, values[::9, ::9], atol=(high - low) / 100)


def test_a_first_order_mode_on_a_uniform_strip_is_mapped_in_every_view(qtbot):
    uniform = stripline((Strip(WIDTH, OFFSET), Strip(WIDTH, OFFSET)))
    page = show_page(qtbot, FieldPage(), uniform, F, incident={(0, 1): 2})
    z, s = pixel_centres(page)
    wave, angle = 2 * np.sqrt(2) * np.exp(-gamma(1, WIDTH, F) * z), np.pi * (s - OFFSET) / WIDTH
    voltage = wave * np.cos(angle)
    along = voltage / (mode_impedance(1, WIDTH, F) * WIDTH)
    across = np.pi / WIDTH * wave * np.sin(angle) / (2j * np.pi * F * MU_0 * HEIGHT)
    assert_map_shows(page, voltage.real)
    assert screen.painted_words(page.plot) == ["−2.83 V", "0 V", "2.83 V"]

    user.keys(page.phase, "PgUp")
    turn = np.exp(2j * np.pi / 20)
    assert_map_shows(page, (voltage * turn).real)

    user.choose(page.view, "j")
    assert_map_shows(page, np.hypot((along * turn).real, (across * turn).real))

    user.choose(page.view, "|v|")
    assert_map_shows(page, abs(voltage))
    assert screen.painted_words(page.plot) == ["0 V", "1.41 V", "2.83 V"]
    assert not page.phase.isEnabled()

    user.choose(page.view, "|j|")
    density = np.hypot(abs(along), abs(across))
    assert_map_shows(page, density)
    assert parse_real(screen.painted_words(page.plot)[-1], "A/m") == pytest.approx(density.max(), rel=0.01)


def test_the_map_fills_the_outline_and_nothing_beside_it(qtbot):
    page = show_page(qtbot, FieldPage(), stripline(CENTRED_STEP), 6e9)
    z, s = pixel_centres(page)
    lower_edge, upper_edge = screen.lines(page.plot.marks)
    corners = [complex(z.min(), s.min()), complex(z.max(), s.max())]
    assert_allclose(corners, [lower_edge[0].real, upper_edge[-1]], atol=1e-4)
    is_metal = (z > 0) | (abs(s - 4e-3) < 1e-3)
    assert_allclose(page.plot.image.image[..., 3], 255 * is_metal)


def test_the_map_reaches_the_last_of_three_strips(qtbot):
    strips = (Strip(8e-3, 0.0), Strip(4e-3, 1e-3, 5e-3), Strip(2e-3, 2e-3))
    page = show_page(qtbot, FieldPage(), stripline(strips), 6e9)
    z, _ = pixel_centres(page)
    lower_edge, _ = screen.lines(page.plot.marks)
    assert z.max() == pytest.approx(lower_edge.real.max(), abs=1e-4)


def test_the_colour_bar_runs_evenly_upward_to_the_highest_voltage(qtbot):
    # Far below its cut-off the mode dies within a few pixels, so its peak is in very few of them.
    uniform = stripline((Strip(WIDTH, OFFSET), Strip(WIDTH, OFFSET)))
    page = show_page(qtbot, FieldPage(), uniform, 1e9, incident={(0, 3): 1})
    user.choose(page.view, "|v|")
    z, s = pixel_centres(page)
    nepers = -gamma(3, WIDTH, 1e9).real * z
    is_drawn = nepers < 2.5  # back toward its source
    shape = is_drawn * np.exp(nepers) * np.cos(3 * np.pi * (s - OFFSET) / WIDTH)
    bottom, middle, top = [each for each in written_on(page.plot) if each.text.endswith("V")]
    assert parse_real(top.text, "V") == pytest.approx(np.sqrt(2) * abs(shape).max(), rel=0.005)
    assert 0 < top.y < 40 and page.plot.height() - 70 < bottom.y < page.plot.height()
    assert middle.y == pytest.approx((top.y + bottom.y) / 2)
    assert page.plot.width() - 100 < top.x < page.plot.width() - 20
