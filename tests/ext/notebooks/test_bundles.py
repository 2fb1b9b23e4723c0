from book._ext.notebooks.bundles import write_folder


def test_a_readers_work_is_never_overwritten(tmp_path):
    assert write_folder(tmp_path, {"a": b"1", "data/b": b"1"}.items()) == []
    (tmp_path / "a").write_bytes(b"my answers")
    for _ in range(2):
        assert write_folder(tmp_path, {"a": b"2", "data/b": b"2"}.items()) == ["a"]
    assert (tmp_path / "a").read_bytes() == b"my answers"
    assert (tmp_path / "data/b").read_bytes() == b"2"
