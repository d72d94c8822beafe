"""Computations can be stopped, leave other threads running, and survive a fork."""

import multiprocessing
import os
import shutil
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import escalier as es


def test_a_timeout_leaves_the_objects_usable(hard):
    with pytest.raises(TimeoutError):
        hard.groebner_basis(timeout=0.1)
    x = hard.ring.generators
    assert (hard + [x[0]]).sum(x[1:]).is_unit()


@pytest.mark.parametrize(
    "work",
    [
        lambda ideal: ideal[0] ** 1000,
        lambda ideal: ideal**50,
        lambda ideal: ideal[0] in ideal.saturation(ideal[1] + 1),
        lambda ideal: es.Module(ideal).annihilator().primes(),
        lambda _: es.Lattice.kernel([list(range(1, 40))]).graver_basis(),
    ],
)
def test_defaults_reach_operators_and_methods(hard, work):
    with pytest.raises(es.TimeLimitError), es.defaults(timeout=0.1, threads=1):
        work(hard)


def test_a_memory_limit(hard):
    with pytest.raises(es.LimitError, match="memory"):
        hard.groebner_basis(memory=1, timeout=60)


@pytest.mark.skipif(os.name != "posix", reason="sends a signal")
def test_ctrl_c_comes_from_a_thread_that_runs_meanwhile(hard):
    # A process that a script starts in the background inherits SIGINT as ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    began = threading.Event()
    sender = threading.Thread(target=lambda: began.wait() and os.kill(os.getpid(), signal.SIGINT), daemon=True)
    sender.start()
    with pytest.raises(KeyboardInterrupt):
        hard.groebner_basis(progress=lambda _: began.set(), timeout=60)
    assert hard.sum([1]).is_unit()


def test_an_exception_of_the_observer_stops_the_work(hard):
    def observer(line):
        raise RuntimeError(line)

    with pytest.raises(RuntimeError, match=r"^\d+ s, "):
        hard.groebner_basis(progress=observer, timeout=60)


def quadrics(threads):
    """The degree of seven general quadrics, which by Bézout's theorem is 2^7."""
    R = es.Ring(8, 32003)
    return es.Ideal(R.random_form(2, seed=seed) for seed in range(7)).degree(threads=threads)


def test_threads_compute_side_by_side():
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(quadrics, [1, 2, 3, 1, None])) == {128}


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_processes_work_after_threads(method):
    assert quadrics(2) == 128
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map_async(quadrics, [2, None]).get(timeout=120) == [128, 128]


def test_options_hold_for_one_call(tmp_path):
    ideal = es.Ideal(es.Ring(5).random_form(2, seed=seed) - 1 for seed in range(5))
    basis = ideal.groebner_basis(checkpoint=tmp_path)
    saved = sorted(tmp_path.rglob("*.images"))
    assert saved and basis == ideal.groebner_basis(certify=True)
    assert ideal.radical() == ideal and sorted(tmp_path.rglob("*.images")) == saved


@pytest.mark.parametrize("start", [[shutil.which("escalier", path=os.path.dirname(sys.executable))], None])
def test_the_command_is_installed(start):
    command = start or [sys.executable, "-m", "escalier"]
    done = subprocess.run([*command, "solve", "-e", "x^2 = 4"], capture_output=True, text=True, check=True)
    assert done.stdout.splitlines()[1:] == ["x = -2", "x = 2"]
    assert subprocess.run([*command, "gb", "-e", "x +"], capture_output=True).returncode == 2


def test_importing_needs_no_other_package():
    code = "import sys, escalier; escalier.solve('x - 1'); print({'sympy', 'numpy', 'sage'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
