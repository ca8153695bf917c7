from document.circuits import with_networks
from portwise import Network
from portwise.document.view import View
from portwise.ui.common import network_commands
from ui.state import bare


def test_a_frozen_copy_joins_the_overlaid_networks_and_the_original_stays_selected(qtbot):
    session = bare.session_with(
        qtbot, with_networks(Network(2e9, 0), Network(2e9, 0)), View(0, overlaid=(2,))
    )
    network_commands.freeze(session)
    assert (session.view.selected, session.view.overlaid) == (0, (2, 3))
