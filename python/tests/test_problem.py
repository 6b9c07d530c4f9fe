"""A problem that is written in Python: sorting a list, whose optimum is known."""

import dataclasses
import functools
import multiprocessing
import os
import pathlib
import pickle
import random
import threading
import traceback

import numpy as np
import pytest

import cmcs

INSTANCES = [random.Random(seed).sample(range(100), 12) for seed in range(6)]
QUICK = {"budget": "300runs", "run_time": "2ms", "clock": "work"}


def disorder(numbers, order):
    return 1 + sum(abs(one - other) for one, other in zip(order, sorted(numbers), strict=True))


def try_swap(numbers, order, rng):
    changed = swap(numbers, order, rng)
    return changed if disorder(numbers, changed) <= disorder(numbers, order) else None


def swap(numbers, order, rng, count=1):
    changed = list(order)
    for _ in range(count):
        first, second = rng.sample(range(len(order)), 2)
        changed[first], changed[second] = changed[second], changed[first]
    return changed


def sorting(**changes):
    parts = {"start": lambda numbers: numbers, "objective": disorder, "climbers": [try_swap], "mutations": [swap]}
    return cmcs.Problem(**{**parts, **changes})


@pytest.fixture
def start_method(request):
    before = multiprocessing.get_start_method(allow_none=True)
    multiprocessing.set_start_method(request.param, force=True)
    yield
    multiprocessing.set_start_method(before, force=True)


@pytest.fixture(autouse=True)
def no_worker_is_left():
    yield
    assert not multiprocessing.active_children()


@pytest.mark.parametrize("threads", [1, 2])
def test_it_is_solved_and_its_instance_stays(threads):
    numbers = list(INSTANCES[0])
    problem = sorting(mutations={"reverse_twice": lambda numbers, order: order.reverse() or order.reverse()})
    found = cmcs.solve(numbers, problem, target=1, time=60, threads=threads)
    assert (found.solution, found.objective, found.stopped_by) == (sorted(numbers), 1, "target")
    assert numbers == INSTANCES[0]
    assert cmcs.solve(numbers, problem, steps=0, start=found).solution == found.solution


@pytest.mark.parametrize("start_method", [None, "spawn"], indirect=True)
def test_workers_change_nothing_of_a_tuning(start_method):
    problem = sorting(mutations=[cmcs.Component(swap, parameters={"count": (1, 5)})])
    alone, shared = (cmcs.tune(INSTANCES, problem, threads=threads, **QUICK) for threads in (1, 2))
    assert shared.best == alone.best and shared.verdict == alone.verdict
    assert cmcs.Config.load(shared.folder, problem) == shared.best
    assert "try_swap" in shared._repr_html_()
    assert pickle.loads(pickle.dumps(shared)).best == shared.best


def test_every_worker_has_a_process_of_its_own():
    def sign(numbers, order):
        pathlib.Path(f"{os.getpid()}.pid").touch()

    cmcs.evaluate("uniform-choice", INSTANCES, sorting(climbers=[sign]), time="50ms", threads=3)
    pids = {int(path.stem) for path in pathlib.Path().glob("*.pid")}
    assert len(pids) == 3 and os.getpid() not in pids


def test_methods_arrays_and_maximising():
    @dataclasses.dataclass
    class Target:
        point: np.ndarray

        def origin(self):
            return np.zeros(3)

        def nearness(self, at):
            return 100 - abs(at - self.point).sum()

        def step(self, at, rng, best):
            return best + rng.integers(-1, 2, 3)

    problem = cmcs.Problem(Target.origin, Target.nearness, [], [Target.step], maximize=True, rng=np.random.default_rng)
    targets = [Target(np.array([3, -2, shift])) for shift in range(3)]
    assert cmcs.solve(targets[1], problem, steps=2000, threads=2).solution.tolist() == [3, -2, 1]
    table = cmcs.evaluate("uniform-choice", targets, problem, time="200ms", clock="work")
    assert [run["objective"] for run in pickle.loads(pickle.dumps(table)).runs] == [100] * 3
    assert "step" in cmcs.plot.transitions(table).to_svg()
    assert cmcs.plot.landscape(targets[0], problem, runs=5, time="1ms").to_svg()


def test_parameters_arrive_as_they_were_declared():
    seen = []

    def note(numbers, order, count=2, share=0.5, pick=max):
        seen.append((count, share, pick))

    problem = sorting(
        mutations=[cmcs.Component(note, parameters={"count": range(9), "share": (0, 1), "pick": [min, max]})]
    )
    for settings, expected in (("", (2, 0.5, max)), (", count: 8, share: 0.25, pick: min", (8, 0.25, min))):
        yaml = f"format: 1\ncomponents: [{{use: note{settings}}}]\nM_succ: {{note: {{note: 1}}}}\nM_fail: {{note: {{note: 1}}}}"
        cmcs.solve(INSTANCES[0], problem, config=cmcs.Config.from_yaml(yaml, problem), steps=1)
        assert seen.pop() == expected and type(expected[0]) is int


class TwoPartError(Exception):
    def __init__(self, first, second):
        super().__init__(f"{first} and {second}")


@pytest.mark.parametrize("threads", [1, 2])
def test_an_exception_comes_back_with_its_traceback_and_the_tuning_resumes(threads):
    calls = []

    def fragile(numbers, order, rng):
        """A summary that will change."""
        calls.append(1)
        return swap(numbers, order, rng) if len(calls) < 300 else {}["the missing key"]

    with pytest.raises(KeyError, match="the missing key") as raised:
        cmcs.tune(INSTANCES, sorting(mutations={"swap": fragile}), threads=threads, check=False, out="first", **QUICK)
    printed = "".join(traceback.format_exception(raised.value))
    assert "in fragile" in printed and '{}["the missing key"]' in printed
    assert "resume='first'" in raised.value.__notes__[-1]
    mended = functools.partial(swap)
    resumed = cmcs.tune(INSTANCES, sorting(mutations=[mended]), resume="first")
    assert resumed.is_finished and resumed.best == cmcs.tune(INSTANCES, sorting(), **QUICK).best
    with pytest.raises(ValueError, match="help"):
        cmcs.tune(INSTANCES[::-1], sorting(), resume="first", budget="400runs")


def fail(*_):
    raise TwoPartError(1, 2)


@pytest.mark.parametrize(
    ("changes", "kind", "cause"),
    [
        ({"mutations": [fail]}, TwoPartError, "^1 and 2"),
        ({"mutations": {"crash": lambda *_: os._exit(3)}}, RuntimeError, "status 3"),
        ({"mutations": {"boast": lambda *_: True}}, TypeError, "`boast` returned True"),
        ({"start": lambda _: None}, TypeError, "returned None"),
        ({"objective": lambda *_: float("nan")}, ValueError, "returned nan"),
        ({"objective": lambda *_: [1]}, TypeError, "return a number"),
        (
            {
                "start": lambda _: (n for n in ()),
                "objective": lambda *_: 1,
                "copy": iter,
                "climbers": [],
                "mutations": {"idle": lambda *_: None},
            },
            TypeError,
            "cannot be sent back",
        ),
    ],
)
def test_faults_in_a_worker(changes, kind, cause):
    with pytest.raises(kind, match=cause):
        cmcs.solve(INSTANCES[0], sorting(**changes), steps=50, threads=2)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"climbers": [swap], "mutations": [try_swap]}, "`swap` is declared a climber, but worsened"),
        ({"value": lambda numbers, order: disorder(numbers, numbers)}, "`value` gives"),
    ],
)
def test_broken_promises_are_found_before_a_tuning(changes, cause):
    with pytest.raises((ValueError, RuntimeError), match=cause):
        cmcs.tune(INSTANCES, sorting(**changes), **QUICK)


@pytest.mark.parametrize(
    ("make", "kind", "cause"),
    [
        (lambda: sorting(climbers=[], mutations=[]), ValueError, "no components"),
        (lambda: sorting(climbers=[lambda numbers, order: None]), ValueError, "no name"),
        (lambda: sorting(climbers=[swap]), ValueError, "two components"),
        (lambda: sorting(climbers=["swap"]), TypeError, "function"),
        (lambda: sorting(climbers={"lone": lambda order: None}), TypeError, r"lone\(instance, solution\)"),
        (lambda: sorting(start=lambda numbers, random: numbers), TypeError, "rng"),
        (lambda: sorting(mutations={"bound": lambda order, rng: None}), TypeError, "rng where the solution goes"),
        (lambda: cmcs.plot.usage(cmcs.Config.load("uniform-choice", sorting())), ValueError, "problem="),
        (lambda: cmcs.Component(swap, parameters={"size": (1, 2)}), TypeError, "size"),
        (lambda: cmcs.Component(swap, parameters={"count": (2, 9)}), ValueError, "default 1"),
        (lambda: cmcs.Component(swap, parameters={"count": 5}), TypeError, "least, most"),
        (lambda: cmcs.tune(problem=sorting(), budget=1), ValueError, "no built-in instances"),
        (lambda: cmcs.solve(INSTANCES[0], sorting(), maximize=True), TypeError, "maximize="),
    ],
)
def test_bad_declarations(make, kind, cause):
    with pytest.raises(kind, match=cause):
        make()


class Item:
    pass


class Shelf:
    def __init__(self):
        self.items = [Item() for _ in range(5)]
        self.places = {item: place for place, item in enumerate(reversed(self.items))}

    def misplaced(self, order):
        return sum(place != self.places[item] for place, item in enumerate(order))

    def stock(self, order=None):
        return self.items

    def shuffle(self, order):
        random.shuffle(order)


@pytest.mark.parametrize(("threads", "start_method"), [(1, None), (2, None), (2, "spawn")], indirect=["start_method"])
def test_a_solution_holds_the_instance_s_own_objects_and_never_its_lists(threads, start_method):
    shelf = Shelf()
    before = list(shelf.items)
    problem = cmcs.Problem(Shelf.stock, Shelf.misplaced, mutations=[Shelf.shuffle, Shelf.stock])
    assert cmcs.solve(shelf, problem, target=0, time=60, threads=threads).solution == before[::-1]
    assert shelf.items == before


def test_global_random_numbers_are_seeded_and_put_back():
    problem = sorting(
        start=lambda numbers: np.random.permutation(numbers).tolist(), climbers=[], mutations=[Shelf.shuffle]
    )
    states = random.getstate(), np.random.get_state()[1].tolist()
    first, again, other = (cmcs.solve(INSTANCES[0], problem, steps=5, seed=seed).solution for seed in (1, 1, 2))
    assert first == again != other
    assert states == (random.getstate(), np.random.get_state()[1].tolist())


def test_one_thread_is_the_calling_one_even_for_the_check():
    threads = set()
    cmcs.tune(INSTANCES, sorting(climbers={"note": lambda *_: threads.add(threading.get_ident())}), threads=1, **QUICK)
    assert threads == {threading.get_ident()}


def test_a_cache_in_an_instance_does_not_prevent_resuming():
    def cached(instance, order):
        return disorder(instance.setdefault("sorted", sorted(instance["numbers"])), order)

    problem = cmcs.Problem(lambda instance: instance["numbers"], cached, {"idle": lambda *_: None}, [swap])
    used = [{"numbers": numbers} for numbers in INSTANCES]
    cmcs.tune(used, problem, out="first", **QUICK)
    for instances in (used, [{"numbers": numbers} for numbers in INSTANCES]):
        assert cmcs.tune(instances, problem, resume="first").is_finished


def test_an_interrupted_run_calls_the_objective_no_more():
    calls = []

    def interrupt(*_):
        calls.clear()
        raise KeyboardInterrupt

    problem = sorting(objective=lambda *both: calls.append(1) or disorder(*both), climbers=[], mutations=[interrupt])
    with pytest.raises(KeyboardInterrupt) as raised:
        cmcs.solve(INSTANCES[0], problem)
    assert not calls and raised.value.result.objective == disorder(INSTANCES[0], INSTANCES[0])


def test_an_exception_in_the_check_leaves_a_tuning_that_is_checked_on_resuming():
    with pytest.raises(TwoPartError):
        cmcs.tune(INSTANCES, sorting(climbers={"try_swap": fail}), out="first", **QUICK)
    with pytest.raises(RuntimeError, match="worsened"):
        cmcs.tune(INSTANCES, sorting(climbers={"try_swap": swap}), resume="first")
    assert cmcs.tune(INSTANCES, sorting(), resume="first").is_finished


@pytest.mark.parametrize("threads", [1, 2])
def test_a_run_that_ctrl_c_cuts_short_does_not_count(threads):
    calls = []

    def impatient(numbers, order, rng):
        calls.append(1)
        if len(calls) == 305:
            raise KeyboardInterrupt
        return swap(numbers, order, rng)

    settings = {"time": "2ms", "clock": "work", "runs": 20, "threads": threads}
    with pytest.raises(KeyboardInterrupt) as raised:
        cmcs.evaluate("uniform-choice", INSTANCES, sorting(mutations={"swap": impatient}), **settings)
    assert {run["steps"] for run in raised.value.result.runs} <= {20}


PORTFOLIO = """
rule: [{when: length > 12, use: long}, {try: [long, short], for: 50%}]
chains:
  long: &chain {components: [try_swap, swap], M_succ: [[1, 0], [1, 0]], M_fail: [[0.9, 0.1], [1, 0]]}
  short: *chain
"""


@pytest.mark.parametrize("threads", [1, 2])
def test_a_portfolio_chooses_by_its_features(threads):
    problem = sorting(features=lambda numbers: {"length": len(numbers)})
    config = cmcs.Config.from_yaml(PORTFOLIO, problem)
    found = cmcs.solve(list(range(20, 0, -1)), problem, config=config, steps=50, threads=threads)
    assert (found.chain, found.features) == ("long", {"length": 20})
    twins = sorting(features=lambda numbers: {"Length": 0, "length": len(numbers)})
    assert cmcs.solve(list(range(20, 0, -1)), twins, config=config, steps=50, threads=threads).chain == "long"
    for features, message in [
        (None, "has none"),
        (lambda numbers: {"length": None}, "give a finite number"),
        (lambda numbers: {"and": 1}, "other than `and`"),
    ]:
        with pytest.raises(ValueError, match=message):
            cmcs.solve(INSTANCES[0], sorting(features=features), config=config, steps=50, threads=threads)


def test_stages_and_a_portfolio_are_tuned_for_it():
    tuned = cmcs.tune(INSTANCES, sorting(), schema="cmcs-2stage", portfolio=2, out=False, threads=1, **QUICK)
    assert "exploit:" in tuned.best.yaml
