"""What a user does on a drawing's sheet. Places are points of the grid, and may lie between them."""

from PySide6.QtCore import QMimeData, QPointF
from PySide6.QtTest import QTest

from document.drawings import DRAWING, holding
from portwise.document.project import Project
from portwise.document.view import View
from portwise.ui.common.drops import BLOCK_MIME
from portwise.ui.widgets.drawn_symbols import PITCH
from ui import user


def canvas_for(window, drawing, *others):
    user.start(window, Project(holding(drawing, *others), View(selected=DRAWING)))
    return window.workspace.editor.canvas


def at(canvas, x, y):
    return canvas.camera.to_screen.map(QPointF(x, y) * PITCH)


def click(canvas, x, y, held=user.PLAIN, button=user.LEFT):
    user.move(canvas, at(canvas, x, y))
    QTest.mouseClick(canvas, button, held, at(canvas, x, y).toPoint())
    user.wait(canvas)


def drag(canvas, start, end, held=user.PLAIN):
    user.drag(canvas, at(canvas, *start), at(canvas, *end), held)


def kind_as_dragged(kind):
    mime = QMimeData()
    mime.setData(BLOCK_MIME, kind.encode())
    return mime


def drop_part(canvas, kind, x, y):
    user.drop(canvas, kind_as_dragged(kind), at(canvas, x, y))


def press(canvas, *sequences):
    for sequence in sequences:
        user.keys(canvas.window().focusWidget(), sequence)


def selected_names(canvas):
    return sorted(canvas.session.drawing.block(each).name for each in canvas.selector.selection.parts)


def colour_at(canvas, x, y):
    return canvas.grab().toImage().pixelColor(at(canvas, x, y).toPoint()).name()


def finish_wilkinson(canvas):
    """Adds the resistor, the third port and the wires to the divider's two lines at (5, ±2)."""
    drop_part(canvas, "series_r", 10, 0)
    user.type_on("100")
    press(canvas, "Ctrl+R")
    drop_part(canvas, "port", 14, 2)
    for start, end in [
        ((0, 0), (4, -2)),
        ((0, 0), (4, 2)),
        ((6, -2), (14, 0)),
        ((6, 2), (14, 2)),
        ((10, -1), (10, -2)),
        ((10, 1), (10, 2)),
    ]:
        drag(canvas, start, end)
