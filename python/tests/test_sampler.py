import copy
import pickle
import unittest

import dimod
import dimod.testing
import numpy as np
import pytest

import cmcs

HARD = dimod.generators.ran_r(7, 120, seed=1)


@dimod.testing.load_sampler_bqm_tests(cmcs.Sampler)
class TestByDimod(unittest.TestCase):
    def test_the_interface(self):
        dimod.testing.assert_sampler_api(cmcs.Sampler())


@pytest.mark.parametrize("vartype", ["SPIN", "BINARY"])
@pytest.mark.parametrize("dtype", [np.float32, np.float64, object])
def test_each_read_finds_the_ground_state(vartype, dtype):
    labels = ["a", 3, (0, 1), frozenset("b"), 2.5, 0, "3", ((), "c")]
    model = dimod.BQM(dimod.generators.gnp_random_bqm(labels, 0.6, vartype, random_state=2), dtype=dtype)
    samples = cmcs.Sampler().sample(model, num_reads=3, seed=0)
    dimod.testing.assert_sampleset_energies(samples, model, precision=5)
    assert samples.vartype is model.vartype and set(samples.variables) == set(labels)
    assert samples.record.energy.tolist() == pytest.approx([dimod.ExactSolver().sample(model).first.energy] * 3)


def test_dictionaries():
    assert cmcs.Sampler().sample_qubo({("a", "a"): -1, ("a", "b"): 3, ("b", "a"): -5}).first.sample == {"a": 1, "b": 1}
    assert cmcs.Sampler().sample_ising([1, 0], {(0, 1): 2}, num_reads=2).first.sample == {0: -1, 1: 1}


@pytest.mark.parametrize("linear", [{}, {"a": 0, "b": 0}])
def test_a_model_without_weights_has_its_offset(linear):
    samples = cmcs.Sampler().sample(dimod.BQM(linear, {}, 1.5, "SPIN"), num_reads=2, time_limit=5)
    assert samples.record.energy.tolist() == [1.5, 1.5] and set(samples.variables) == set(linear)


def test_one_seed_gives_the_same_samples():
    def sample(seed, sampler=cmcs.Sampler):
        return sampler().sample(HARD, num_reads=4, num_sweeps=0, seed=seed)

    assert sample(0) == sample(0, lambda: pickle.loads(pickle.dumps(cmcs.Sampler())))
    assert sample(0) != sample(1) and sample(None) != sample(None)
    assert len(sample(0).aggregate()) == 4
    unseeded = sample(None)
    assert sample(unseeded.info["seed"]) == unseeded


def test_reads_begin_at_their_initial_states_which_stay():
    good = cmcs.Sampler().sample(HARD, seed=1)
    backwards = list(good.variables)[::-1]
    as_bits = dimod.SampleSet.from_samples(
        (good.record.sample[:, ::-1].clip(0), backwards), "BINARY", 0, sort_labels=False
    )
    for states in (good, as_bits, [dict(good.first.sample)], (good.record.sample[:, ::-1].copy(), backwards)):
        before = copy.deepcopy(states)
        energies = cmcs.Sampler().sample(HARD, initial_states=states, num_reads=2, num_sweeps=0, seed=1).record.energy
        assert energies[0] == good.first.energy < energies[1]
        np.testing.assert_equal(states, before)
    tiled = cmcs.Sampler().sample(HARD, initial_states=good, initial_states_generator="tile", num_reads=3, num_sweeps=0)
    assert tiled.record.energy.tolist() == [good.first.energy] * 3
    with pytest.raises(ValueError, match="variables"):
        cmcs.Sampler().sample(HARD, initial_states={"stranger": 1})


def test_a_time_limit_ends_endless_sweeps_and_every_read_is_made():
    assert len(cmcs.Sampler().sample(HARD, num_reads=3, num_sweeps=10**15, time_limit="50ms")) == 3
    assert len(cmcs.Sampler().sample(HARD, num_reads=50, time_limit=1e-6)) == 50


def test_far_too_many_reads_for_the_time_limit_are_left_out():
    with pytest.warns(cmcs.CmcsWarning, match="allowed only"):
        assert len(cmcs.Sampler().sample(HARD, num_reads=10**6, time_limit=0.01)) < 10**6


@pytest.mark.parametrize("model", [dimod.generators.combinations(6, 2), dimod.BQM({"free": 0}, {"ab": -1}, 0, "SPIN")])
def test_reads_find_all_the_ground_states_of_a_small_model(model):
    def distinct(samples):
        return {frozenset(sample.items()) for sample in samples.samples()}

    ground = dimod.ExactSolver().sample(model).lowest()
    assert distinct(cmcs.Sampler().sample(model, num_reads=300, seed=1)) == distinct(ground)
    assert distinct(cmcs.Sampler().sample(model, initial_states=ground)) == distinct(ground)


def test_sampling_can_be_stopped():
    assert len(cmcs.Sampler().sample(HARD, num_reads=9, num_sweeps=1, interrupt_function=lambda: True)) == 1


def test_unknown_arguments_are_warned_of_and_bad_ones_refused():
    with pytest.warns(dimod.exceptions.SamplerUnknownArgWarning, match="beta_range"):
        cmcs.Sampler().sample(HARD, num_sweeps=1, beta_range=(0.1, 4))
    for kind, keywords in (
        (ValueError, {"num_reads": 0}),
        (TypeError, {"seed": "a"}),
        (ValueError, {"time_limit": -1}),
    ):
        with pytest.raises(kind, match="help"):
            cmcs.Sampler().sample(HARD, **keywords)
    with pytest.raises(ValueError, match="nan"):
        cmcs.Sampler().sample_qubo({(0, 1): float("nan")})


def test_it_works_under_a_composite():
    sampler = dimod.TruncateComposite(cmcs.Sampler("annealing"), 2)
    assert len(sampler.sample(HARD, num_reads=5, num_sweeps=5)) == 2
