//! The threads that take jobs from the ledger. None of them ever waits for another.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use rayon::Scope;
use remoteness_core::Stop;

use super::classes::Classes;
use super::lane::{Lane, Question};
use super::ledger::{Done, Job, Ledger};
use crate::engine::Task;

/// Guesses further ahead are seldom all right. Other threads help with the questions' trees.
const MAX_LANES: usize = 4;

/// Other threads are woken at once for so many piles, and else after this long.
const MANY_PILES: usize = 5000;
const TIME_ALONE: Duration = Duration::from_micros(500);

pub(super) struct Crew<'a> {
    task: &'a Task<'a>,
    classes: &'a Classes,
    pub ledger: Ledger<'a>,
    idle: Vec<Lane<'a>>,
    /// The lanes that may work side by side, each with its share of the memory.
    lanes: usize,
    working: usize,
    began: Instant,
    stop: Option<Stop>,
}

fn lock<'s, T>(shared: &'s Mutex<T>) -> MutexGuard<'s, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a> Crew<'a> {
    pub(super) fn new(task: &'a Task, classes: &'a Classes, ledger: Ledger<'a>) -> Self {
        let fitting = task.budget.memory_limit() / (4 * task.matrix.bytes);
        let lanes = rayon::current_num_threads().min(MAX_LANES).min(fitting as usize).max(1);
        Self {
            task,
            classes,
            ledger,
            idle: Vec::new(),
            lanes,
            working: 0,
            began: Instant::now(),
            stop: None,
        }
    }

    /// Answers a question on this thread, before any column is decided.
    pub(super) fn answer(&mut self, question: &mut Question) -> Result<Option<Vec<usize>>, Stop> {
        let lane = self.idle.push_mut(Lane::new(self.task.matrix, self.classes));
        lane.answer(question, self.task.budget)
    }

    /// Works toward the end of the search. It returns early to change its number of lanes.
    pub(super) fn work(&mut self) -> Result<(), Stop> {
        let is_shared = self.is_shared();
        self.working = 1;
        let shared = Mutex::new(&mut *self);
        if is_shared {
            rayon::scope(|scope| work(&shared, Some(scope)));
        } else {
            work(&shared, None);
        }
        match self.stop.take() {
            // A share of the memory was too little. One lane gets all of it.
            Some(stop) if stop.is_refusal() && is_shared => {
                (self.lanes, self.idle) = (1, Vec::new());
                Ok(())
            }
            stop => stop.map_or(Ok(()), Err),
        }
    }

    fn is_shared(&self) -> bool {
        self.lanes > 1
            && (self.task.matrix.len() >= MANY_PILES || self.began.elapsed() >= TIME_ALONE)
    }
}

/// Does one job after another, and starts more lanes if there is a `scope` for them.
fn work<'s>(shared: &'s Mutex<&mut Crew>, scope: Option<&Scope<'s>>) {
    let mut crew = lock(shared);
    let (task, classes, mut lane) = (crew.task, crew.classes, crew.idle.pop());
    let share = task.budget.memory_limit() / if scope.is_some() { crew.lanes as u64 } else { 1 };
    loop {
        let is_done = crew.stop.is_some() || crew.ledger.is_settled();
        if is_done || crew.is_shared() != scope.is_some() {
            crew.ledger.call_off();
            break;
        }
        let (budget, switch) = task.budget.clone().with_memory_limit(share).with_own_cancel();
        let Some(job) = crew.ledger.hand_out(switch.clone()) else { break };
        if let Some(scope) = scope
            && crew.working < crew.lanes
            && crew.ledger.has_question()
        {
            crew.working += 1;
            scope.spawn(move |scope| work(shared, Some(scope)));
        }
        let news = crew.ledger.kept[lane.as_ref().map_or(0, Lane::kept)..].to_vec();
        drop(crew);

        let this_lane = lane.get_or_insert_with(|| Lane::new(task.matrix, classes));
        let ready = task.budget.check().and_then(|()| this_lane.keep(&news, task.budget));
        let done = ready.and_then(|()| match job {
            Job::Answer(mut question) => {
                this_lane.answer(&mut question, &budget).map(|rows| Done::Answered(question, rows))
            }
            Job::List(nodes) => {
                this_lane.list(nodes, &budget).map(|(rows, all)| Done::Listed(rows, all))
            }
        });

        crew = lock(shared);
        match done {
            _ if switch.is_cancelled() => {
                crew.stop = crew.stop.take().or(task.budget.check().err())
            }
            Ok(done) => crew.ledger.record(done),
            Err(stop) => crew.stop = Some(stop),
        }
    }
    crew.working -= 1;
    crew.idle.extend(lane);
}
