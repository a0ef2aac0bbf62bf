import os
import threading

import pytest

from cyclofield import E, load, loads, save


def test_save_writes_exactly_the_path(tmp_path):
    save(E(3), tmp_path / "value")
    save(E(5), str(tmp_path / "value"))
    assert os.listdir(tmp_path) == ["value"]
    assert load(tmp_path / "value") == E(5)


@pytest.mark.parametrize("step", ["fsync", "replace"])
@pytest.mark.parametrize("error", [OSError("the disk is full"), KeyboardInterrupt()])
def test_a_failure_leaves_the_old_file(tmp_path, monkeypatch, step, error):
    def fail(*arguments):
        raise error

    save(E(3), tmp_path / "value")
    monkeypatch.setattr(os, step, fail)
    with pytest.raises(type(error)):
        save(E(5), tmp_path / "value")
    assert os.listdir(tmp_path) == ["value"]
    assert load(tmp_path / "value") == E(3)


def test_a_refused_value_leaves_the_old_file(tmp_path):
    save(E(3), tmp_path / "value")
    with pytest.raises(TypeError):
        save([E(5), 0.5], tmp_path / "value")
    assert load(tmp_path / "value") == E(3)


def test_links_and_permissions_are_kept(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    save(E(3), target)
    target.chmod(0o600)
    link.symlink_to(target)
    save(E(5), link)
    assert link.is_symlink() and load(target) == E(5)
    assert target.stat().st_mode & 0o777 == 0o600


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    pipe, received = tmp_path / "pipe", []
    os.mkfifo(pipe)
    reader = threading.Thread(target=lambda: received.append(pipe.read_bytes()), daemon=True)
    reader.start()
    save(E(3), pipe)
    reader.join(10)
    assert pipe.is_fifo() and loads(received[0]) == E(3)


def test_errors_name_the_users_path(tmp_path):
    with pytest.raises(FileNotFoundError, match="missing/value"):
        save(E(3), tmp_path / "missing" / "value")
    with pytest.raises(IsADirectoryError):
        save(E(3), tmp_path)
    with pytest.raises(TypeError):
        save("value", E(3))
    with pytest.raises(TypeError):
        load(0)
