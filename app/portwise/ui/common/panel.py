"""What editors, views and tools have in common."""

from collections.abc import Callable, Hashable
from functools import partial
from typing import Any, ClassVar, Generic, TypeVar, cast

from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QToolButton, QWidget

from portwise.document import edits
from portwise.document.model import AnyRecipe, Item
from portwise.i18n import tr
from portwise.ui.state.attributes import with_plain_attributes
from portwise.ui.state.fields import FieldHost
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import Text, small_button

_Recipe = TypeVar("_Recipe", bound=AnyRecipe)
_Control = TypeVar("_Control", bound=QWidget)


@with_plain_attributes
class Panel(QWidget):
    """Draws the session. A hidden panel does no work, and catches up when it is shown."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self._cover: Text | None = None
        session.changed.connect(self.refresh_if_visible)

    def show_session(self) -> None:
        raise NotImplementedError

    def refresh(self) -> None:
        """After a fault of our own the panel is covered, since what it shows is no longer true."""
        try:
            self.show_session()
        except Exception:
            self._show_cover()
            raise
        if self._cover:
            self._cover.hide()

    def _show_cover(self) -> None:
        if self._cover is None:
            self._cover = Text(tr("This could not be shown. Undo the last change."), wrap=True)
            self._cover.setParent(self)
            self._cover.setAlignment(Qt.AlignmentFlag.AlignCenter)
            self._cover.setAutoFillBackground(True)
        self._cover.setGeometry(self.rect())
        self._cover.raise_()
        self._cover.show()
        self._clear_overlays()

    def _clear_overlays(self) -> None:
        for chart in ("smith", "response", "working", "pointer"):
            self.overlay([], chart)

    def opened(self) -> None:
        """The user asked for this panel by name."""

    def refresh_if_visible(self) -> None:
        if self.isVisible():
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        self._clear_overlays()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._cover:
            self._cover.setGeometry(self.rect())

    def overlay(self, marks: list[Any], chart: str = "smith") -> None:
        """Draw on a chart for as long as this panel is in view."""
        self.session.set_overlay(chart, type(self).__name__, marks)

    def subject(self, *more: Hashable) -> Hashable:
        """What a plot of the selected network shows, so that a zoom belongs to that alone."""
        f = self.session.frequencies
        band = None if f is None else (f[0], f[-1])
        return self.session.life_of(self.session.view.selected), band, *more

    def editing(self, control: _Control) -> _Control:
        """Join a form, table or field to undo, the variables and the notices."""
        control.finished.connect(self.session.end_gesture)  # type: ignore[attr-defined]
        if hasattr(control, "join"):
            control.join(FieldHost(self.session))
        if hasattr(control, "refused"):
            control.refused.connect(self.complain)
        return control

    def working_button(self, topic: str, target: str = "") -> QToolButton:
        return small_button(
            tr("Working"), partial(self.session.show_working, topic, target), tr("Show the working")
        )

    def complain(self, text: str) -> None:
        self.session.tell(text, is_error=True)

    def guarded(self, action: Callable[[], object]) -> Callable[[], None]:
        """For a button: one undo step, with a refusal shown as a notice."""

        def run() -> None:
            self.session.end_gesture()
            try:
                action()
            except ValueError as error:
                self.complain(str(error))
            self.session.end_gesture()

        return run


class _ForRecipe(Panel):
    RECIPE: ClassVar[type | tuple[type, ...]]

    @property
    def item(self) -> Item | None:
        """The selected network, if it has this kind of recipe."""
        item = self.session.item
        return item if item and isinstance(item.recipe, self.RECIPE) else None


class RecipePanel(_ForRecipe, Generic[_Recipe]):
    """Shows the selected network, and is in view only while that has this kind of recipe."""

    def show_item(self, item: Item, recipe: _Recipe) -> None:
        raise NotImplementedError

    @property
    def recipe(self) -> _Recipe:
        if (item := self.item) is None:
            # The selection has changed, and this panel is about to be hidden.
            raise ValueError(tr("Another network is selected now."))
        return cast(_Recipe, item.recipe)

    def change(self, gesture: Hashable = "", **changes: Any) -> None:
        recipe = replace(self.recipe, **changes)
        self.session.set_recipe(self.session.view.selected, recipe, (self.RECIPE, gesture))

    def change_field(self, key: str, value: Any) -> None:
        self.change(key, **{key: value})

    def remove_row(self, key: str, index: int, check: Callable[[_Recipe], object]) -> None:
        """From the recipe's tuple `key`. `check` may raise ValueError to refuse what would be left."""
        session, selected = self.session, self.session.view.selected
        document = edits.remove_row(session.document, selected, ("recipe", key), index)
        check(cast(_Recipe, document[selected].recipe))
        session.edit(tr("Change {name}").format(name=document.name_of(selected)), document)

    def show_session(self) -> None:
        if item := self.item:
            self.show_item(item, cast(_Recipe, item.recipe))


class DerivingPanel(_ForRecipe, Generic[_Recipe]):
    """Changes the selected network. The first edit adds the result to the list, and later ones adjust it."""

    NAME: ClassVar[str]  # with {name}

    def unchanged(self, source: int) -> _Recipe:
        raise NotImplementedError

    @property
    def recipe(self) -> _Recipe:
        if item := self.item:
            return cast(_Recipe, item.recipe)
        return self.unchanged(self.session.view.selected)

    @property
    def source(self) -> int:
        return self.recipe.sources()[0]

    def derive(self, recipe: _Recipe) -> None:
        source = self.session.document.item(recipe.sources()[0])
        if source is None:
            raise ValueError(self.session.why_nothing)
        name = tr(self.NAME).format(name=self.session.document.name_of(source.id))
        self.session.add_network(name, recipe, self.RECIPE)

    def change(self, **changes: Any) -> None:
        recipe = replace(self.recipe, **changes)
        if item := self.item:
            self.session.set_recipe(item.id, recipe, self.RECIPE)
        else:
            self.derive(recipe)
