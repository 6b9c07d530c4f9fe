//! The rounds in which a portfolio grows.

use serde::{Deserialize, Serialize};

use super::choice::{Chooser, Opening};
use super::regions::kinds;
use super::survey::Survey;
use crate::engine::{Choice, Rule};
use crate::error::Result;
use crate::evaluate::{Baseline, Moments};
use crate::order::Order;
use crate::tune::phases::{Final, Finalist};
use crate::tune::plan::{Rung, Schedule, Settings, Stream};
use crate::tune::runner::Runner;
use crate::tune::search::Record;
use crate::tune::space::Genome;

/// The shares of the first search at which its specialists are kept as challengers. Early ones are the most varied.
const SAMPLED_AT: [f64; 3] = [0.12, 0.35, 0.9];
/// A survey begins with all challengers, and ends with this many.
const LAST_CHALLENGERS: f64 = 3.0;
/// It has as many as can have so many runs on each instance.
const RUNS_FOR_A_CHALLENGER: f64 = 4.0;
const MOST_CHALLENGERS: usize = 32;
/// One of the members alone ends when each has had so many.
const ENOUGH_RUNS: u64 = 24;
/// How many of the best on its instances a round's search begins with.
const STARTING: usize = 4;
/// The shares of a run that are tried for trials.
const FOR_TRIALS: [f64; 3] = [0.1, 0.3, 1.0];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Rounds {
    /// How many are done, and how many are left with the one under way.
    pub done: usize,
    pub left: usize,
    /// The share of the budget at which that one began.
    pub began: f64,
    pub task: Task,
    /// `None` in the first round.
    focus: Option<Focus>,
    survey: Survey,
    /// The instances of each kind that has yet to have a round. `None` until the features are known.
    kinds: Option<Vec<Vec<usize>>>,
    sampled: usize,
    /// The portfolio as of the latest survey, and its mean gap there.
    pub so_far: Option<(Record, f64)>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Task {
    Search,
    Final(Final),
    Survey,
}

/// What a later round is for.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Focus {
    instances: Vec<usize>,
    start_from: Vec<Genome>,
}

/// How a member does on the training instances that suit it.
pub struct Membership {
    pub instances: usize,
    pub gap: f64,
    /// That of the best other member, on the same instances.
    pub next_best: Option<f64>,
}

impl Rounds {
    /// One on all instances, and one for each member.
    pub fn new(members: usize) -> Self {
        let (task, survey) = (Task::Search, Survey::default());
        Self {
            done: 0,
            left: members + 1,
            began: 0.0,
            task,
            focus: None,
            survey,
            kinds: None,
            sampled: 0,
            so_far: None,
        }
    }

    pub fn is_first(&self) -> bool {
        self.focus.is_none()
    }

    /// The settings of this round's search. A set that has none of its instances keeps those of their families.
    pub fn focused(&self, settings: &Settings) -> Settings {
        let mut focused = settings.clone();
        let Some(Focus { instances, start_from, .. }) = &self.focus else { return focused };
        let is_kin = |instance: usize| {
            instances.iter().any(|&own| settings.instances[own].family == settings.instances[instance].family)
        };
        for set in &mut focused.sets {
            if set.training.iter().any(|instance| instances.contains(instance)) {
                set.training.retain(|instance| instances.contains(instance));
            } else if set.training.iter().any(|&instance| is_kin(instance)) {
                set.training.retain(|&instance| is_kin(instance));
            }
        }
        Settings {
            start_from: start_from.clone(),
            seed: Stream::Round.seed(settings.seed, self.done as u64),
            ..focused
        }
    }

    /// Is shown the specialists of each generation, and the share of its search that is done.
    pub fn sample(&mut self, specialists: &[Genome], progress: f64) {
        let due = SAMPLED_AT.iter().filter(|&&share| share <= progress).count();
        if due > self.sampled && (self.is_first() || due == SAMPLED_AT.len()) {
            specialists.iter().for_each(|genome| self.survey.challenge(genome));
            self.sampled = due;
        }
    }

    /// Takes in the round's winner, if it has one, and turns to a survey that can afford so many runs on each instance.
    pub fn admit(&mut self, winner: Option<&Genome>, runs_each: f64) {
        self.task = Task::Survey;
        let Survey { members, challengers, .. } = &mut self.survey;
        if let Some(winner) = winner.filter(|winner| members.iter().all(|member| member.genome != **winner)) {
            challengers.retain(|challenger| challenger.genome != *winner);
            members.push(Record::new(winner.clone()));
        }
        let (all, most) =
            (challengers.len(), ((runs_each / RUNS_FOR_A_CHALLENGER) as usize).clamp(2, MOST_CHALLENGERS));
        if all > most {
            *challengers = (0..most).map(|place| challengers[place * all / most].clone()).collect();
        }
    }

    pub fn has_member(&self) -> bool {
        !self.survey.members.is_empty()
    }

    /// Whether each member has had a run on each of so many instances.
    pub fn has_tried_all(&self, instances: usize) -> bool {
        self.survey.members.iter().all(|member| member.runs >= instances as u64)
    }

    /// One step of the survey that runs between these shares of the budget. Says whether there is time for another.
    pub fn survey(
        &mut self,
        [from, until]: [f64; 2],
        settings: &Settings,
        rung: &Rung,
        runner: &mut Runner<'_>,
        baselines: &mut [Baseline],
    ) -> Result<bool> {
        let training = &settings.sets[rung.set].training;
        if self.kinds.is_none() && self.survey.features.len() == training.len() {
            let families =
                Vec::from_iter(training.iter().map(|&instance| settings.instances[instance].family.as_str()));
            let found = kinds(&self.survey.features, &families, settings.portfolio.unwrap_or(1));
            self.kinds = Some(if found.len() > 1 { found } else { Vec::new() });
        }
        // Challengers only say what the next round is for.
        if self.left == 1
            || !self.has_tried_all(training.len())
            || self.kinds.as_ref().is_none_or(|kinds| !kinds.is_empty())
        {
            let is_enough = self.survey.members.iter().all(|member| member.runs >= ENOUGH_RUNS * training.len() as u64);
            return Ok(!(is_enough && self.kinds.is_some())
                && self.survey.advance(0, settings, rung, until, runner, baselines)?);
        }
        let (all, progress) =
            (self.survey.challengers.len() as f64, ((runner.spent() - from) / (until - from)).clamp(0.0, 1.0));
        let challengers = (all * (LAST_CHALLENGERS / all).powf(progress)).min(all).ceil() as usize;
        let goes_on = self.survey.advance(challengers, settings, rung, until, runner, baselines)?;
        let (openings, untried) =
            (self.openings(&self.survey.chooser(settings, training, baselines)), |record: &Record| record.runs == 0);
        let mut ranked = Vec::from_iter(self.survey.challengers.drain(..).zip(openings));
        ranked.order_by(|a, b| untried(&b.0).cmp(&untried(&a.0)).then(b.1.gain.total_cmp(&a.1.gain)));
        self.survey.challengers = ranked.into_iter().map(|entry| entry.0).collect();
        Ok(goes_on)
    }

    /// By challenger.
    fn openings(&self, chooser: &Chooser) -> Vec<Opening> {
        let (chosen, best, members) = (chooser.rule().1, chooser.best_members(), self.survey.members.len());
        (0..self.survey.challengers.len())
            .map(|challenger| chooser.opening(members + challenger, &chosen, &best))
            .collect()
    }

    /// Ends a round, and decides what the next one is for.
    pub fn turn(&mut self, settings: &Settings, rung: &Rung, baselines: &[Baseline], spent: f64) {
        let training = &settings.sets[rung.set].training;
        let chooser = self.survey.chooser(settings, training, baselines);
        let ((rule, by_rule), gaps) = (chooser.rule(), self.survey.gaps(training, baselines));
        let gap = |positions: &[usize]| {
            let tried =
                positions.iter().map(|&position| gaps[by_rule[position]][position]).filter(|gaps| gaps.weight > 0.0);
            Moments::of(tried.map(|gaps| gaps.mean)).mean
        };
        self.so_far = Some((Record::new(self.portfolio(&rule)), gap(&Vec::from_iter(0..training.len()))));
        (self.done, self.left) = (self.done + 1, self.left.saturating_sub(1));
        (self.began, self.task, self.sampled) = (spent, Task::Search, 0);

        // Each kind in turn, the weakest first. Then where a challenger gains most, or else each member's own in turn.
        let best = chooser.best_members();
        let kinds = self.kinds.iter_mut().find(|kinds| !kinds.is_empty());
        let positions = kinds.and_then(|kinds| {
            kinds.order_by(|a, b| gap(a).total_cmp(&gap(b)));
            kinds.pop()
        });
        let sure = || self.openings(&chooser).into_iter().filter(|opening| opening.is_sure);
        let positions = positions
            .or_else(|| Some(sure().max_by(|a, b| a.gain.total_cmp(&b.gain))?.instances))
            .unwrap_or_else(|| {
                let chosen = if rule.0.len() > 1 { &by_rule } else { &best };
                let oldest = chosen.iter().min().copied();
                (0..training.len()).filter(|&position| Some(chosen[position]) == oldest).collect()
            });
        let records = Vec::from_iter(self.survey.members.iter().chain(&self.survey.challengers));
        let mut order = Vec::from_iter(0..records.len());
        order.order_by(|&a, &b| chooser.loss(a, &positions).total_cmp(&chooser.loss(b, &positions)));
        let start_from = order.iter().take(STARTING).map(|&candidate| records[candidate].genome.clone()).collect();
        self.focus =
            Some(Focus { instances: positions.iter().map(|&position| training[position]).collect(), start_from });

        let mut is_used = (0..).map(|member| by_rule.contains(&member) || best.contains(&member));
        self.survey.members.retain(|_| is_used.next() == Some(true));
    }

    /// Without the members that the rule has no use for. They are named in the order in which it mentions them.
    fn portfolio(&self, rule: &Rule) -> Genome {
        let (mut used, mut rule) = (Vec::new(), rule.clone());
        let mut renumber = |member: &mut usize| {
            used.extend((!used.contains(member)).then_some(*member));
            *member = used.iter().position(|known| known == member).unwrap_or(0);
        };
        rule.0.iter_mut().for_each(|line| match &mut line.choice {
            Choice::Use(member) => renumber(member),
            Choice::Try(members, _) => members.iter_mut().for_each(&mut renumber),
        });
        let members = Vec::from_iter(used.iter().map(|&member| self.survey.members[member].genome.clone()));
        Genome::portfolio(members, if used.len() > 1 { rule } else { Rule::default() })
    }

    /// The race of whole portfolios. Trials take part if no feature says which member to choose.
    pub fn closing(&self, settings: &Settings, rung: &Rung, baselines: &[Baseline]) -> Final {
        let training = &settings.sets[rung.set].training;
        let chooser = self.survey.chooser(settings, training, baselines);
        let ((rule, by_rule), mut useful) = (chooser.rule(), chooser.best_members());
        useful.sort_unstable();
        useful.dedup();
        useful.retain(|&member| by_rule.contains(&member) || chooser.opening(member, &by_rule, &by_rule).is_sure);
        let has_trials = useful.len() > 1 && rule.0.len() == 1;
        let trials =
            FOR_TRIALS.into_iter().filter(|_| has_trials).map(|share| Rule::always(Choice::Try(useful.clone(), share)));
        let estimate = self.so_far.as_ref().map_or(0.0, |so_far| so_far.1);
        let finalist = |rule| Finalist {
            record: Record::new(self.portfolio(&rule)),
            estimate,
            first_rung_factor: None,
            estimates_by_rung: Vec::new(),
            source: None,
        };
        let schedule = Schedule::new(training.iter().map(|&instance| (instance, 1.0)));
        Final::of(std::iter::once(rule).chain(trials).map(finalist).collect(), schedule)
    }

    /// For each member of a portfolio that these rounds made.
    pub fn memberships(
        &self,
        portfolio: &Genome,
        training: &[usize],
        baselines: &[Baseline],
    ) -> Option<Vec<Membership>> {
        let (all, rule) = (self.survey.gaps(training, baselines), portfolio.rule()?);
        let place = |member: &Genome| {
            self.survey.members.iter().chain(&self.survey.challengers).position(|record| record.genome == *member)
        };
        let gaps = portfolio.members().iter().map(|member| Some(&all[place(member)?])).collect::<Option<Vec<_>>>()?;
        let chosen = |position: usize| {
            let members = rule.choose(self.survey.features.get(position)?).ok()?.members().iter().copied();
            let best = members.min_by(|&a, &b| gaps[a][position].mean.total_cmp(&gaps[b][position].mean));
            best.filter(|_| gaps.iter().all(|gaps| gaps[position].weight > 0.0))
        };
        let membership = |member: usize| {
            let own = Vec::from_iter((0..training.len()).filter(|&position| chosen(position) == Some(member)));
            let gap = |member: usize| Moments::of(own.iter().map(|&position| gaps[member][position].mean)).mean;
            let next_best =
                (0..gaps.len()).filter(|&other| other != member && !own.is_empty()).map(gap).reduce(f64::min);
            Membership { instances: own.len(), gap: gap(member), next_best }
        };
        Some((0..gaps.len()).map(membership).collect())
    }

    /// Goes on with a new budget, of which the share `spent` is gone. The rest has its share of the rounds.
    pub fn reopen(&mut self, settings: &Settings, spent: f64) {
        let due = ((1.0 - spent) * (settings.portfolio.unwrap_or(1) + 1) as f64).ceil().max(1.0) as usize;
        if due > self.left {
            (self.left, self.kinds) = (due, None);
        }
        (self.began, self.task) = (spent, Task::Search);
    }

    /// Forgets what was measured on a rung that is no longer the top.
    pub fn climb(&mut self) {
        let Survey { members, challengers, features } = &mut self.survey;
        members.iter_mut().chain(challengers).for_each(|record| *record = Record::new(record.genome.clone()));
        features.clear();
        self.kinds = None;
    }
}
