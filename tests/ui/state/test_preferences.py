from portwise.ui.state.preferences import home, note_recent, recent_files, remember


def test_the_environment_moves_the_home_folder(monkeypatch, tmp_path):
    monkeypatch.setenv("PORTWISE_HOME", str(tmp_path / "elsewhere"))
    assert home() == tmp_path / "elsewhere"
    monkeypatch.delenv("PORTWISE_HOME")
    assert home().name == "portwise"


def test_the_ten_latest_files_are_listed_newest_first_and_each_once(tmp_path):
    assert recent_files() == []
    for number in [*range(12), 5]:
        note_recent(tmp_path / f"{number}.s2p")
    assert [int(path.stem) for path in recent_files()] == [5, 11, 10, 9, 8, 7, 6, 4, 3, 2]


def test_a_list_of_one_file_is_read_though_qt_gives_it_back_as_a_text(tmp_path):
    remember("recent", str(tmp_path / "only.s2p"))
    assert recent_files() == [tmp_path / "only.s2p"]
