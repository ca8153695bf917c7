from portwise.document.markers import Marker, Markers, Search

SEARCH = Search("minimum", "db(S11)")
THREE = Markers((Marker(1e9),)).added(2e9).added(3e9, relative_to=2)


def places(markers):
    return {marker.name: marker.x for marker in markers.all}


def test_a_new_marker_takes_the_lowest_free_number_and_is_active():
    markers = THREE.removed(2).added(5e9)
    assert (list(places(markers).items()), markers.active.name) == (
        [("M1", 1e9), ("M2", 5e9), ("M3", 3e9)],
        "M2",
    )


def test_placing_moves_the_active_one_and_ends_its_search():
    markers = THREE.activated(1).changed(1, search=SEARCH).placed(7e9)
    assert markers.all == (Marker(7e9, is_placed=True), *THREE.all[1:])
    assert places(Markers().placed(1e-9)) == {"M1": 1e-9}


def test_removing_a_marker_frees_its_deltas_and_leaves_one_active():
    assert THREE.removed(2).active == Marker(3e9, 3, is_placed=True)
    assert THREE.removed(1).active.relative_to == 2
    assert THREE.removed(3).active.name == "M2"
    assert THREE.activated(1).removed(3).active.name == "M1"


def test_a_quick_search_takes_its_own_marker_or_an_unused_one_or_a_new_one():
    def taken(markers, may_take_unplaced=True):
        return markers.free_for(SEARCH, 9e9, may_take_unplaced=may_take_unplaced).active

    assert taken(THREE.changed(2, search=SEARCH)).name == "M2"
    assert taken(THREE).name == "M1"
    for markers in (THREE.activated(1).placed(1e9), THREE.changed(1, search=Search("maximum", "db(S11)"))):
        assert taken(markers) == Marker(9e9, 4, is_placed=True)
    assert taken(THREE, may_take_unplaced=False).name == "M4"
