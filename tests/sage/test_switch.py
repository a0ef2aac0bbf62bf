import subprocess
import sys
import warnings
from dataclasses import replace

import pytest

from cyclofield.sage import disable, enable, enabled, status, switch
from cyclofield.sage.table import HOOKS
from tests.bridges.sage_names import sage_or_skip

sage = sage_or_skip()
K = sage.CyclotomicField(5)
RANK = "Matrix_cyclo_dense.rank"


def sample():
    return sage.matrix(K, 9, 9, lambda i, j: K.gen() ** (i * j))


def installed():
    return {name for name, hook in status().items() if hook.installed}


def test_importing_changes_nothing():
    script = (
        "import sys, cyclofield.sage as s; print('sage' in sys.modules, 'in ' in str(s.status()))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False False\n"


def test_every_hook_passes_its_trial():
    pytest.importorskip("sage.matrix.matrix_cyclo_linbox")
    pytest.importorskip("sage.modular.modsym.modsym")
    with enabled():
        assert {name: hook.problem for name, hook in status().items() if not hook.installed} == {}


def test_disable_restores_everything():
    kind = type(A := sample())
    before = dict(vars(kind))
    enable()
    enable()
    kept, calls = A.rank, status()[RANK].calls
    assert (sample().rank(), status()[RANK].calls) == (5, calls + 1)
    assert A.rank.__doc__ == super(kind, A).rank.__doc__
    disable()
    assert dict(vars(kind)) == before
    assert (kept(), sample().rank(), status()[RANK].calls) == (5, 5, calls + 1)


def test_a_block_leaves_things_as_they_were():
    with pytest.raises(ZeroDivisionError), enabled():
        sample().inverse()
    assert not installed()
    enable(threshold=100)
    with enabled(threshold=0):
        pass
    calls = status()[RANK].calls
    assert (sample().rank(), status()[RANK].calls, RANK in installed()) == (5, calls, True)


def test_hooks_that_fail_are_left_out_with_one_warning(monkeypatch):
    good = replace(next(hook for hook in HOOKS if hook.name == RANK), verified=False)
    hooks = [
        good,
        replace(good, method="no_such_method"),
        replace(good, place="sage.no_such_module"),
        replace(good, method="trace"),
        replace(good, method="nullity", replacement=lambda A: -1, trial=lambda A: A.nullity()),
    ]
    monkeypatch.setattr(switch, "HOOKS", hooks)
    monkeypatch.setattr(switch, "_warned", set())
    from sage.misc.randstate import seed

    with warnings.catch_warnings(record=True) as caught, seed(1):
        warnings.simplefilter("always")
        enable()
        enable()
        drawn = K.random_element()
    with seed(1):
        assert drawn == K.random_element()
    assert len([w for w in caught if "cyclofield" in str(w.message)]) == 1
    assert installed() == {RANK}
    assert "its result is not SageMath's" in repr(status())
    assert sample().nullity() == 4
    disable()


def test_the_trials_are_silent_and_keep_the_verbosity(monkeypatch, capsys):
    from sage.misc.verbose import get_verbose, set_verbose

    fresh = replace(next(hook for hook in HOOKS if hook.name == RANK), verified=False)
    monkeypatch.setattr(switch, "HOOKS", [fresh])
    set_verbose(2)
    try:
        with enabled():
            assert (installed(), get_verbose(), capsys.readouterr().out) == ({RANK}, 2, "")
    finally:
        set_verbose(0)


@pytest.mark.parametrize("threshold", [-1, "0", float("nan")])
def test_a_bad_threshold_is_refused(threshold):
    with pytest.raises(ValueError, match="threshold must be"):
        enable(threshold)


def test_the_ipython_extension():
    shell = pytest.importorskip("IPython").InteractiveShell
    manager = pytest.importorskip("IPython.core.extensions").ExtensionManager()
    manager.shell = shell.__new__(shell)
    manager._call_load_ipython_extension(sys.modules["cyclofield"])
    assert RANK in installed()
    manager._call_unload_ipython_extension(sys.modules["cyclofield"])
    assert not installed()
