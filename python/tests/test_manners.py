"""Imports, signals and the interpreter's lock, mostly in processes of their own."""

import os
import pathlib
import signal
import subprocess
import sys
import textwrap
import threading

import pytest

import cmcs

# Far longer than any of them takes, and far shorter than the work that they interrupt.
PATIENCE = 120


def python(code):
    return [sys.executable, "-c", textwrap.dedent(code)]


def test_importing_is_silent_and_needs_only_numpy():
    code = """
        import signal, sys
        sys.modules.update(dict.fromkeys(["cloudpickle", "dimod", "networkx", "pandas", "scipy"]))
        def handlers():
            caught = [line for line in open("/proc/self/status") if "SigCgt" in line] if sys.platform == "linux" else []
            return [signal.getsignal(number) for number in signal.valid_signals()], [int(line.split()[1], 16) % 2**31 for line in caught]
        before = handlers()
        import cmcs
        from cmcs import *
        found = solve([[1]], steps=1)
        assert handlers() == before
        for feature in (found.to_pandas, lambda: cmcs.Sampler):
            try:
                feature()
            except ImportError as error:
                assert "pip install" in str(error)
            else:
                sys.exit("no error")
    """
    done = subprocess.run(python(code), capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


def test_another_thread_runs_while_one_searches(matrices):
    is_searching, has_solved = threading.Event(), threading.Event()

    def watch(_):
        is_searching.set()
        if has_solved.is_set():
            raise StopIteration

    other = threading.Thread(target=lambda: is_searching.wait() and cmcs.solve([[1]], steps=9) and has_solved.set())
    other.start()
    with pytest.raises(StopIteration) as raised:
        cmcs.solve(matrices[0], time=PATIENCE, progress=watch)
    other.join()
    assert raised.value.result.stopped_by == "interrupted"


SETUP = """
    import os, signal, time, dimod, numpy as np, cmcs
    # A shell that starts the tests in the background has them ignore Ctrl-C.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    Q = np.random.default_rng(1).integers(-9, 10, (60, 60))
    def begun(progress=None):
        os.write(1, b".")
    def stuck(instance, solution):
        begun()
        time.sleep(3600)
    own = cmcs.Problem(lambda _: [7], lambda _, solution: solution[0], {"climb": stuck}, [stuck])
    try:
        CALL
    except KeyboardInterrupt as error:
        result = error.result
        assert CHECK, result
        print("interrupted")
"""


@pytest.mark.skipif(sys.platform == "win32", reason="it signals a process group")
@pytest.mark.parametrize(
    ("call", "check"),
    [
        ("cmcs.solve(Q, time='1h', progress=begun)", "result.x @ Q @ result.y == result.objective"),
        ("cmcs.solve(Q, config='enumerate', time='1h', progress=begun)", "not result.optimal"),
        (
            "cmcs.tune([Q, -Q, Q.T], budget='1h', out='a', progress=lambda now: now.leader_gap is None or begun())",
            "result.best == cmcs.Config.load('a') and not result.is_finished",
        ),
        (
            "cmcs.Sampler().sample(dimod.BQM(Q, 'SPIN'), num_reads=10**6, interrupt_function=begun)",
            "0 < len(result) < 10**6",
        ),
        ("cmcs.solve(0, own, time='1h')", "result.solution == [7]"),
        ("cmcs.solve(0, own, time='1h', threads=2)", "result is None or result.solution == [7]"),
        ("cmcs.tune(range(5), own, budget='1h', check=False)", "'resume=' in error.__notes__[-1]"),
        ("cmcs.tune(range(5), own, budget='1h')", "not result.is_finished"),
    ],
)
def test_ctrl_c_raises_with_the_result_so_far(call, check):
    code = SETUP.replace("CALL", call).replace("CHECK", check)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(python(code), start_new_session=True, **pipes) as process:
        try:
            os.read(process.stdout.fileno(), 1)
            # As a terminal does.
            os.killpg(process.pid, signal.SIGINT)
            output, errors = process.communicate(timeout=PATIENCE)
        finally:
            process.kill()
    assert (process.returncode, output.lstrip(b"."), b"Traceback" in errors) == (0, b"interrupted\n", False), errors


def test_the_command_is_installed_and_keeps_its_exit_status():
    program = pathlib.Path(sys.executable).with_name("cmcs")
    assert subprocess.check_output([program, "--version"], text=True).split() == ["cmcs", cmcs.__version__]
    done = subprocess.run([program, "solve", "missing.csv"], capture_output=True, text=True)
    assert done.returncode == 2 and "help:" in done.stderr
