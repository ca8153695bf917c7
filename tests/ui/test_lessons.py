"""A lesson is written, saved and read; and what was kept follows the language."""

from msgspec.structs import replace
from PySide6.QtCore import QUrl

from portwise import Network
from portwise.document import edits
from portwise.document.project import Project, load_project
from portwise.document.recipes import Data
from portwise.shipped import MANUAL
from portwise.ui.shell.dialogs.lesson import Lesson
from portwise.ui.shell.dialogs.manual import PAGES, Manual
from portwise.ui.state.preferences import remember
from ui import user


def speak(window, code):
    remember("language", code)
    window.rebuild()
    user.wait(window)


def test_a_teacher_writes_a_lesson_and_the_class_opens_it(window, session, save_to, tmp_path):
    window.show_lesson()
    dialog = window.findChild(Lesson)
    user.type_text(dialog.title, "Week 3", enter=False)
    dialog.text.setPlainText("Match the <b>load</b>.")
    user.wait(window)
    assert (window.description.label.text(), window.windowTitle()) == (
        "Match the <b>load</b>.",
        "Week 3[*] – Portwise",
    )
    save_to(tmp_path / "week3.portwise")
    window.files.save()
    saved = load_project(tmp_path / "week3.portwise").document
    assert (saved.title, saved.description) == ("Week 3", "Match the <b>load</b>.")
    session.undo_stack.undo()
    user.wait(window)
    assert dialog.text.toPlainText() == session.document.description != saved.description
    assert dialog.title.text() == session.document.title


def test_of_a_long_lesson_the_bar_shows_the_beginning(window, session):
    text = "\n".join(f"Step {number}" for number in range(1, 9))
    user.start(window, Project(replace(session.document, description=text), session.view))
    assert window.description.label.text() == "Step 1\nStep 2\nStep 3 …"
    user.press_button(window.description, "Read on…")
    assert window.findChild(Lesson).text.toPlainText() == text
    assert session.undo_stack.count() == 0


def test_undo_entries_default_names_and_stored_notes_follow_the_language(window, session):
    noted = Network([1e9], 0, notes=["The ports are segments 7, 20."])
    session.add(edits.add_item(session.document, "Matrix", Data(noted)))
    english = "Add Matrix", "Matrix: The ports are segments 7, 20."
    speak(window, "ja")
    undo, note = session.undo_stack.undoText(), window.notes.label.text()
    assert "行列" in undo and "Add" not in undo
    assert note.startswith("行列: ") and "7, 20" in note and "ports" not in note
    assert undo in window.menuBar().actions()[1].menu().actions()[0].text()
    speak(window, "en")
    assert (session.undo_stack.undoText(), window.notes.label.text()) == english


def test_help_opens_in_the_users_language_without_the_developers_pages(window):
    assert {page.stem for page in MANUAL.glob("*.md")} - set(PAGES) == {
        "architecture",
        "installing",
        "performance",
    }
    window.show_manual()
    assert window.findChild(Manual).browser.toPlainText().startswith("A tour")
    speak(window, "ja")
    window.show_manual()
    manual = window.findChild(Manual)
    assert [page.stem for page in manual.pages if page.parent.name == "ja"] == [
        "tour",
        "conventions",
        "deschamps",
        "antennas",
        "stripline",
    ]
    manual.browser.anchorClicked.emit(QUrl("../plots.md"))
    assert manual.browser.toPlainText().startswith("Plots")
    manual.browser.anchorClicked.emit(QUrl("conventions.md"))
    assert manual.browser.toPlainText().startswith("規約と公式")
