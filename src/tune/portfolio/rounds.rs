//! The rounds in which a portfolio grows.

use serde::{Deserialize, Serialize};

use super::choice::{Chooser, Opening};
use super::survey::Survey;
use crate::engine::{Choice, Rule};
use crate::error::Result;
use crate::evaluate::{Baseline, Moments};
use crate::tune::phases::{Final, Finalist};
use crate::tune::plan::{Rung, Schedule, Settings, Stream};
use crate::tune::runner::Runner;
use crate::tune::search::Record;
use crate::tune::space::Genome;

/// The shares of the first search at which its specialists are kept as challengers. Early ones are the most varied.
const SAMPLED_AT: [f64; 3] = [0.12, 0.35, 0.9];
/// A survey begins with all challengers, and ends with this many.
const LAST_CHALLENGERS: f64 = 3.0;
const MOST_CHALLENGERS: usize = 32;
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
    /// By member: how many training instances it was tuned on.
    tuned_on: Vec<usize>,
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
    /// The member that its winner replaces, if it does not add one.
    replaced: Option<usize>,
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
    /// One for each member, and one more for the member that the later ones have left the least to.
    pub fn new(members: usize) -> Self {
        let (task, survey) = (Task::Search, Survey::default());
        Self {
            done: 0,
            left: members + 1,
            began: 0.0,
            task,
            focus: None,
            survey,
            tuned_on: Vec::new(),
            sampled: 0,
            so_far: None,
        }
    }

    pub fn is_first(&self) -> bool {
        self.focus.is_none()
    }

    /// The settings of this round's search, on the ladder whose top set is given.
    pub fn focused(&self, settings: &Settings, top: usize) -> Settings {
        let mut focused = settings.clone();
        let Some(Focus { instances, start_from, .. }) = &self.focus else { return focused };
        let is_kin = |instance: usize| {
            instances.iter().any(|&own| settings.instances[own].family == settings.instances[instance].family)
        };
        for set in &mut focused.sets {
            if set.training.iter().any(|&instance| is_kin(instance)) {
                set.training.retain(|&instance| is_kin(instance));
            }
        }
        if instances.iter().all(|instance| settings.sets[top].training.contains(instance)) {
            focused.sets[top].training.clone_from(instances);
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

    /// Takes in the round's winner, if it has one, and turns to the survey.
    pub fn admit(&mut self, winner: Option<&Genome>, training: usize) {
        self.task = Task::Survey;
        let (survey, replaced) = (&mut self.survey, self.focus.as_ref().and_then(|focus| focus.replaced));
        let Some(winner) = winner.filter(|winner| survey.members.iter().all(|member| member.genome != **winner)) else {
            return;
        };
        survey.challengers.retain(|challenger| challenger.genome != *winner);
        let (record, tuned_on) =
            (Record::new(winner.clone()), self.focus.as_ref().map_or(training, |focus| focus.instances.len()));
        if let Some(member) = replaced {
            survey.challengers.insert(0, std::mem::replace(&mut survey.members[member], record));
            self.tuned_on[member] = tuned_on;
        } else {
            survey.members.push(record);
            self.tuned_on.push(tuned_on);
        }
    }

    pub fn has_member(&self) -> bool {
        !self.survey.members.is_empty()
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
        let (all, progress) =
            (self.survey.challengers.len() as f64, ((runner.spent() - from) / (until - from)).clamp(0.0, 1.0));
        let mut challengers = (all * (LAST_CHALLENGERS / all).powf(progress)).min(all).ceil() as usize;
        if self.left == 1 {
            challengers = 0;
        }
        let goes_on = self.survey.advance(challengers, settings, rung, until, runner, baselines)?;
        let chooser = self.survey.chooser(settings, &settings.sets[rung.set].training, baselines);
        let (openings, untried) = (self.openings(&chooser), |record: &Record| record.runs == 0);
        let mut ranked = Vec::from_iter(self.survey.challengers.drain(..).zip(openings));
        ranked.sort_by(|a, b| untried(&b.0).cmp(&untried(&a.0)).then(b.1.gain.total_cmp(&a.1.gain)));
        self.survey.challengers = ranked.into_iter().map(|entry| entry.0).take(MOST_CHALLENGERS).collect();
        Ok(goes_on)
    }

    /// By challenger.
    fn openings(&self, chooser: &Chooser) -> Vec<Opening> {
        let (chosen, members) = (chooser.rule().1, self.survey.members.len());
        (0..self.survey.challengers.len()).map(|challenger| chooser.opening(members + challenger, &chosen)).collect()
    }

    /// Ends a round, and decides what the next one is for.
    pub fn turn(&mut self, settings: &Settings, rung: &Rung, baselines: &[Baseline], spent: f64) {
        let training = &settings.sets[rung.set].training;
        let chooser = self.survey.chooser(settings, training, baselines);
        let ((rule, by_rule), gaps) = (chooser.rule(), self.survey.gaps(training, baselines));
        let tried =
            (0..training.len()).map(|position| gaps[by_rule[position]][position]).filter(|gaps| gaps.weight > 0.0);
        self.so_far = Some((Record::new(self.portfolio(&rule)), Moments::of(tried.map(|gaps| gaps.mean)).mean));
        (self.done, self.left) = (self.done + 1, self.left.saturating_sub(1));
        (self.began, self.task, self.sampled) = (spent, Task::Search, 0);

        let chosen = if rule.0.len() > 1 { by_rule } else { chooser.best_members() };
        let own = |member: usize| Vec::from_iter((0..training.len()).filter(|&position| chosen[position] == member));
        let members = 0..self.survey.members.len();
        let idle = members.clone().find(|&member| own(member).is_empty());
        // The last round is for the member whose instances the others have taken.
        let has_room = (idle.is_some() || members.len() < settings.portfolio.unwrap_or(1))
            && (self.left > 1 || members.len() == 1);
        let openings = self.openings(&chooser).into_iter().filter(|opening| opening.is_sure && has_room);
        let (replaced, positions) = match openings.max_by(|a, b| a.gain.total_cmp(&b.gain)) {
            Some(opening) => (idle, opening.instances),
            None => {
                let need = |&member: &usize| {
                    let count = own(member).len() as f64;
                    (count - self.tuned_on[member] as f64).abs() / self.tuned_on[member] as f64 + 1e-3 * count
                };
                let in_use = members.filter(|&member| !own(member).is_empty());
                let member = in_use.max_by(|a, b| need(a).total_cmp(&need(b))).unwrap_or(0);
                (Some(member), own(member))
            }
        };
        let records = Vec::from_iter(self.survey.members.iter().chain(&self.survey.challengers));
        let mut order = Vec::from_iter(0..records.len());
        order.sort_by(|&a, &b| chooser.loss(a, &positions).total_cmp(&chooser.loss(b, &positions)));
        let start_from = order.iter().take(STARTING).map(|&candidate| records[candidate].genome.clone()).collect();
        self.focus = Some(Focus {
            replaced,
            instances: positions.iter().map(|&position| training[position]).collect(),
            start_from,
        });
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

    /// The race of whole portfolios. Trials take part if the rule leaves out a member that is the best somewhere.
    pub fn closing(&self, settings: &Settings, rung: &Rung, baselines: &[Baseline]) -> Final {
        let training = &settings.sets[rung.set].training;
        let chooser = self.survey.chooser(settings, training, baselines);
        let ((rule, by_rule), mut useful) = (chooser.rule(), chooser.best_members());
        useful.sort_unstable();
        useful.dedup();
        let has_trials = useful.len() > 1 && useful.iter().any(|member| !by_rule.contains(member));
        let trials =
            FOR_TRIALS.into_iter().filter(|_| has_trials).map(|share| Rule::always(Choice::Try(useful.clone(), share)));
        let estimate = self.so_far.as_ref().map_or(0.0, |so_far| so_far.1);
        let finalist = |rule| Finalist {
            record: Record::new(self.portfolio(&rule)),
            estimate,
            first_rung_factor: None,
            source: None,
        };
        let schedule = Schedule::new(training.iter().map(|&instance| (instance, 1.0)));
        Final { finalists: std::iter::once(rule).chain(trials).map(finalist).collect(), schedule }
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

    /// Goes on with a new budget, of which the share `spent` is gone. Finished rounds are followed by as many again.
    pub fn reopen(&mut self, settings: &Settings, spent: f64) {
        if self.left == 0 {
            self.left = settings.portfolio.unwrap_or(1) + 1;
        }
        self.began = spent;
        if let Task::Final(_) = self.task {
            self.task = Task::Search;
        }
    }

    /// Forgets what was measured on a rung that is no longer the top.
    pub fn climb(&mut self) {
        let Survey { members, challengers, features } = &mut self.survey;
        members.iter_mut().chain(challengers).for_each(|record| *record = Record::new(record.genome.clone()));
        features.clear();
    }
}
