use cmcs::engine::Random;
use cmcs::model::{Assignment, Model, Question};
use cmcs::solve::Solve;

use crate::jobs::{Jobs, Order, cycle};

/// About eight edges for each of 300 vertices. Some have few, so the graph simplifies a little.
fn model(question: Question, is_bipartite: bool) -> Model {
    let mut random = Random::new(1);
    let edges = (0..1200).map(|_| (random.below(300), random.below(300), random.below(19) as i64 - 9));
    let edges =
        edges.map(|(from, to, weight)| if is_bipartite { (from | 1, to & !1, weight) } else { (from, to, weight) });
    Model::from_entries(300, 300, edges, question).unwrap()
}

#[test]
fn an_answer_is_no_worse_than_its_start_on_any_route() {
    for (question, is_bipartite, config) in [
        (Question::Bbqp, false, "paper-2row"),
        (Question::PlusMinus, false, "best"),
        (Question::MaxCut, false, "best"),
        (Question::MaxCut, false, "paper-2row"),
        (Question::MaxCut, true, "paper-2row"),
    ] {
        let model = model(question, is_bipartite);
        let good = model.solve().steps(2000).run().unwrap();
        let short = || model.solve().config(model.domain().solver(config).unwrap()).steps(1).seed(2);
        let resumed = short().start_from(good.solution::<Assignment>().unwrap()).run().unwrap();
        assert!(resumed.objective() >= good.objective(), "{question} with {config}");
        assert!(short().run().unwrap().objective() < good.objective(), "{question} with {config}");
    }
}

#[test]
fn a_problem_of_one_s_own_starts_from_its_own_solutions() {
    let jobs = Jobs::random(1);
    let (optimum, mut order) = (jobs.optimum(), Vec::from_iter(0..30));
    order.sort_by_key(|&job| jobs.lengths[job]);
    let answer = Solve::new(jobs).config(cycle(&["Shake"])).steps(3).start_from(Order(order)).run().unwrap();
    assert_eq!(answer.objective(), optimum.into());
}

#[test]
fn a_start_that_cannot_be_used_is_refused() {
    let (model, zeros) = (model(Question::MaxCut, false), |len| Assignment::OneSet(vec![false; len]));
    let refusal = |solve: Solve<'_>| solve.steps(1).run().unwrap_err().to_string();
    assert!(refusal(model.solve().start_from(zeros(299))).contains("300 values"));
    assert!(refusal(model.solve().start_from(7)).contains("Assignment"));
    assert!(refusal(model.prove().start_from(zeros(300))).contains("its own start"));
}
