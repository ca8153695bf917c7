"""The numbered steps of the manual's pages. Each function is named for the picture that shows its end."""

import contextlib
import runpy

from manual.reader import sample
from ui import drafting, user


def workbench(reader):
    user.select_block(reader.window, 2)
    user.type_on("1")
    reader.fill("Marker", "2G")


def plots(reader):
    reader.press("Resonance and 10 dB band")
    reader.fill("Add a marker at…", "1.2G")
    user.pick(user.panel(reader.window, "response").plots_menu, "Add a plot below", "VSWR")
    reader.menu("View", "Enlarge")


def paper(reader):
    reader.menu("New", "Circuit")
    reader.add_block("Line")
    user.type_on("0.3 wl")
    reader.add_block("Load impedance")
    user.type_on("30-j40")
    reader.press("Paper")
    reader.tab("Waves")


def blocks(reader):
    reader.menu("New", "Circuit")
    reader.fill("Marker", "2G")
    reader.add_block("Load impedance")
    user.type_on("100")
    reader.add_block("Line")
    user.type_on("90 deg")
    reader.fill("Z0", "70")


def drawing(reader):
    reader.menu("New", "Drawing")
    canvas = reader.window.workspace.editor.canvas
    reader.fill("Marker", "2G")
    for y in (-2, 2):
        drafting.drop_part(canvas, "line", 5, y)
        reader.fill("Z0", "70.71")
    drafting.finish_wilkinson(canvas)


def noise(reader):
    reader.menu("File", "Examples", "A feedback amplifier and its noise")
    reader.press("Plot gain and noise")


def matrix(reader):
    reader.menu("New", "Circuit")
    reader.add_block("Series R")
    user.type_on("50")
    reader.tab("Matrix")
    reader.menu("View", "Enlarge")


def file(reader):
    reader.open_sample("files", "antenna.s1p")
    reader.fill("Marker", "900M")


def datasets(reader):
    reader.open_sample("exports", "lengths.csv")
    reader.fill("Marker", "2.4G")
    reader.press("Show all 2")


def netlist(reader):
    reader.menu("New", "SPICE netlist")
    reader.fill("Marker", "2G")
    reader.fill("l", "4n")


def match(reader):
    reader.menu("File", "Examples", "Matching an antenna")
    reader.press("Add as a new circuit")
    reader.press("Another match for its load")
    solutions = reader.window.workspace.show_panel("match").table
    user.click(solutions, user.cell_centre(solutions, 1, 0))


def low_pass(reader):
    reader.menu("New", "Filter")
    reader.fill("Order", "5")
    reader.fill("Inductors' Q", "50")
    reader.fill("Capacitors' Q", "50")


def tolerances(reader):
    reader.menu("File", "Examples", "Matching an antenna")
    reader.press("Add as a new circuit")
    reader.menu("Tools", "Optimise and tolerances")
    tool = reader.window.workspace.show_panel("optimise")
    reader.press("Snap to")
    user.click(tool.variables, user.cell_centre(tool.variables, 0, 4))
    user.type_on("5")
    user.type_on("5")
    reader.press("Monte Carlo")


def deschamps(reader):
    reader.menu("New", "Deschamps measurement")
    reader.press("Simulate a measurement")
    reader.tab("Construction")
    steps = reader.window.workspace.show_panel("construction").steps
    user.click(steps, steps.visualItemRect(steps.item(3)).center())


def dipoles(reader):
    reader.menu("New", "Dipole array")
    reader.tab("Matrix")
    reader.menu("Tools", "Loads and power")
    ports = reader.window.workspace.show_panel("loads").table
    user.click(ports, user.cell_centre(ports, 1, 2))
    user.type_on("50-j50")


def stripline(reader):
    reader.menu("New", "Stripline steps")
    reader.fill("Marker", "6G")
    reader.tab("Modes")


def library(reader):
    (reader.folder / "first.py").write_text(sample("library", "python"), "utf-8")
    with contextlib.chdir(reader.folder):
        runpy.run_path("first.py")
    reader.window.files.open([reader.folder / "resonator.s1p"])
    reader.press("Resonance and 10 dB band")


def time_domain(reader):
    reader.menu("New", "Circuit")
    user.type_text(reader.window.sweep_bar.fields["start"], "0")
    user.type_text(reader.window.sweep_bar.fields["stop"], "20G")
    for z0 in ("50", "75"):
        reader.add_block("Line")
        user.type_on("100 mm")
        reader.fill("Z0", z0)
    reader.tab("Time domain")


def reference(reader):
    reader.menu("File", "Examples", "Adding Z0i against renormalising")
    user.select_network(reader.window, 1)


def working(reader):
    reader.menu("File", "Examples", "T and π networks in every form")
    user.click(reader.window.workspace.show_panel("matrix").cards["z"].working)


def amplifier(reader):
    reader.menu("File", "Examples", "An amplifier's stability")
    reader.window.workspace.enlarge("left")


def antenna(reader):
    reader.menu("File", "Examples", "Two dipoles, from the deck to S")
    reader.window.workspace.enlarge("right")


def load_plane(reader):
    deschamps(reader)
    reader.tab("Deschamps")
    reader.window.workspace.enlarge("left")
