use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use cmcs::evaluate::{Comparison, Evaluation};
use cmcs::tune::{Budget, Tuned, Tuner};
use cmcs::{Event, plot};

use crate::jobs::{cycle, instances};

#[test]
fn a_tuning_comes_back_whole_from_its_text() {
    let tuner = Tuner::new(instances(0..5, None)).run_time(Duration::from_micros(50));
    let tuned = tuner.budget(Budget::Runs(400)).run().unwrap();
    let shown =
        |tuned: &Tuned| (tuned.to_string(), tuned.to_json(), tuned.history_csv(), plot::usage(tuned).to_svg().unwrap());
    assert_eq!(shown(&Tuned::from_stored(&tuned.to_stored(), None).unwrap()), shown(&tuned));
    assert!(Tuned::from_stored(&tuned.to_stored().replacen("Bubble", "Babble", 1), None).is_err());
}

#[test]
fn an_interrupted_comparison_comes_back_whole_from_its_text() {
    let (instances, flag) = (instances(0..2, None), Arc::new(AtomicBool::new(false)));
    let stop = |event| flag.store(matches!(event, Event::Progress(progress) if progress.done > 0.0), Ordering::Relaxed);
    let mut named = cycle(&["Bubble", "Shake"]);
    named.name = "<b>two\nlines".to_owned();
    let evaluation =
        Evaluation::new([cycle(&["Shake"]), named], &instances).time(Duration::from_millis(1)).runs(50_000);
    let comparison = evaluation.interrupt(flag.clone()).observe(stop).run().unwrap();
    assert!((1..200_000).contains(&comparison.run_counts().0));

    let shown = |one: &Comparison| (one.to_json(), one.to_html(), plot::convergence(one).to_svg().unwrap());
    assert_eq!(
        shown(&Comparison::from_stored(&comparison.to_stored(), instances.domain()).unwrap()),
        shown(&comparison)
    );
    assert!(comparison.to_html().contains("&lt;b&gt;two"));
}
