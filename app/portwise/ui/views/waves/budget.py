"""Each line's constants, and where the power goes."""

from PySide6.QtWidgets import QWidget

from portwise.document.circuit import Chain
from portwise.document.standing_waves import Waves, line_facts
from portwise.i18n import tr
from portwise.ui.widgets.basics import Text, column
from portwise.ui.widgets.table import Cell, Table
from portwise.units import format_complex, format_real

_LINE_UNITS = ("Ω", "Np/m", "rad/m", "m", "m/s")  # of the table's columns, before the power lost


class Budget(QWidget):
    def __init__(self) -> None:
        super().__init__()
        narrowest = max(map(self.fontMetrics().horizontalAdvance, (tr("Phase velocity"), "2.998e8 m/s"))) + 10
        self.table = Table(tr("Lines and power"), narrowest=narrowest).fit_rows(3)
        self.sentence = Text(wrap=True)
        self.setLayout(column(self.table, self.sentence))

    def show_waves(self, chain: Chain, waves: Waves) -> None:
        def share(watts: float) -> str:
            return format_real(round(100 * watts / waves.available, 9), "%")

        blocks = [block for block in chain.cascade.blocks if not block.bypassed]

        def cell(index: int, column: int) -> Cell:
            if column == len(_LINE_UNITS):
                return Cell(share(waves.lost[blocks[index].id]))
            facts = line_facts(blocks[index], chain.f)
            if facts is None:
                return Cell()
            if column == 0:
                return Cell(format_complex(facts.z0, _LINE_UNITS[0]))
            return Cell(format_real(facts[column].real, _LINE_UNITS[column]))

        blocks.sort(key=lambda block: block.declaration.line is None)
        self.table.show_cells(
            [block.name for block in blocks],
            ["Z0", "α", "β", "λ", tr("Phase velocity"), tr("Power lost")],
            cell,
        )
        self.table.fit_columns(0)
        text = tr(
            "1 V peak incident brings {available}: {reflected} reflected, {lost} lost, {delivered} delivered."
        )
        self.sentence.setText(
            text.format(
                available=format_real(waves.available, "W"),
                reflected=share(waves.reflected),
                lost=share(sum(waves.lost.values())),
                delivered=share(waves.delivered),
            )
        )
