//! Hands the questions of a [`ProofState`] to threads, and records their answers. No thread ever
//! waits for another.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use rayon::Scope;
use remoteness_core::Stop;

use super::classes::Classes;
use super::proof_state::{Job, JobResult, ProofState};
use super::worker::{Question, Worker};
use crate::engine::Task;

/// The most questions that are worked on at once. Each assumes the answers to those before it, and
/// with more, some assumption is nearly always wrong. Further threads help inside the questions'
/// trees.
const MAX_WORKERS: usize = 4;

/// Other threads are woken at once for so many piles, and else after this long.
const MANY_PILES: usize = 5000;
const TIME_ALONE: Duration = Duration::from_micros(500);

pub(super) struct Scheduler<'a> {
    task: &'a Task<'a>,
    classes: &'a Classes,
    pub state: ProofState<'a>,
    idle: Vec<Worker<'a>>,
    /// The workers that may work side by side, each with its share of the memory.
    max_workers: usize,
    working: usize,
    began: Instant,
    stop: Option<Stop>,
}

fn lock<'s, T>(shared: &'s Mutex<T>) -> MutexGuard<'s, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a> Scheduler<'a> {
    pub(super) fn new(task: &'a Task, classes: &'a Classes, state: ProofState<'a>) -> Self {
        let fitting = task.budget.memory_limit() / (4 * task.matrix.bytes);
        let max_workers = crate::threads::count().min(MAX_WORKERS).min(fitting as usize).max(1);
        Self {
            task,
            classes,
            state,
            idle: Vec::new(),
            max_workers,
            working: 0,
            began: Instant::now(),
            stop: None,
        }
    }

    /// Answers a question on this thread, before any column is decided.
    pub(super) fn answer(&mut self, question: &mut Question) -> Result<Option<Vec<usize>>, Stop> {
        let worker = self.idle.push_mut(Worker::new(self.task.matrix, self.classes));
        worker.answer(question, self.task.budget)
    }

    /// Works toward the end of the search. It returns early to change its number of workers.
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
            // A share of the memory was too little. One worker gets all of it.
            Some(stop) if stop.is_refusal() && is_shared => {
                (self.max_workers, self.idle) = (1, Vec::new());
                Ok(())
            }
            stop => stop.map_or(Ok(()), Err),
        }
    }

    fn is_shared(&self) -> bool {
        self.max_workers > 1
            && (self.task.matrix.len() >= MANY_PILES || self.began.elapsed() >= TIME_ALONE)
    }
}

/// Does one job after another, and starts more workers if there is a `scope` for them.
fn work<'s>(shared: &'s Mutex<&mut Scheduler>, scope: Option<&Scope<'s>>) {
    let mut scheduler = lock(shared);
    let (task, classes, mut worker) = (scheduler.task, scheduler.classes, scheduler.idle.pop());
    let share =
        task.budget.memory_limit() / if scope.is_some() { scheduler.max_workers as u64 } else { 1 };
    loop {
        let is_done = scheduler.stop.is_some() || scheduler.state.is_settled();
        if is_done || scheduler.is_shared() != scope.is_some() {
            scheduler.state.cancel_jobs();
            break;
        }
        let (budget, cancel) = task.budget.clone().with_memory_limit(share).with_child_cancel();
        let Some(job) = scheduler.state.next_job(cancel.clone()) else { break };
        if let Some(scope) = scope
            && scheduler.working < scheduler.max_workers
            && scheduler.state.has_question()
        {
            scheduler.working += 1;
            scope.spawn(move |scope| work(shared, Some(scope)));
        }
        let newly_kept = scheduler.state.kept[worker.as_ref().map_or(0, Worker::kept)..].to_vec();
        drop(scheduler);

        let this_worker = worker.get_or_insert_with(|| Worker::new(task.matrix, classes));
        let ready = task.budget.check().and_then(|()| this_worker.keep(&newly_kept, task.budget));
        let done = ready.and_then(|()| match job {
            Job::Answer(mut question) => this_worker
                .answer(&mut question, &budget)
                .map(|rows| JobResult::Answered(question, rows)),
            Job::List(nodes) => {
                this_worker.list(nodes, &budget).map(|(rows, all)| JobResult::Listed(rows, all))
            }
        });

        scheduler = lock(shared);
        match done {
            _ if cancel.is_cancelled() => {
                scheduler.stop = scheduler.stop.take().or(task.budget.check().err())
            }
            Ok(done) => scheduler.state.record(done),
            Err(stop) => scheduler.stop = Some(stop),
        }
    }
    scheduler.working -= 1;
    scheduler.idle.extend(worker);
}
