//! `remoteness solve --file`: many positions, in parallel and in order.
//!
//! One thread reads, and hands over whatever has arrived. The others answer it side by side, in
//! runs, each position for a short time. One that needs longer is *heavy*: it waits for its turn,
//! and then gets the whole budget and all the threads. So no answer depends on what ran beside it.

use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use rayon::prelude::*;
use remoteness::input::Parser;
use remoteness::{Answer, Budget, Position, Stop};

use crate::answering::Answering;
use crate::files;
use crate::interrupt::{catch_interrupt, interrupted};
use crate::source::{Arrival, Source};
use crate::status::{Failure, Status, tell, tell_notes};

/// After this long, no more positions are begun until the finished ones are written.
const ROUND: Duration = Duration::from_millis(100);

/// The time beside others for a position that may want all the threads, or much memory.
const SHORT_TRIAL: Duration = Duration::from_millis(50);

/// The same for one that works on a single thread anyway.
const LONG_TRIAL: Duration = Duration::from_secs(2);

/// A batch is cut into this many runs for each thread.
const RUNS_PER_THREAD: usize = 32;

/// Items that one thread answers in turn.
struct Run<'a, T> {
    waiting: &'a [T],
    /// Whether the first of those is heavy.
    is_blocked: bool,
    /// The answers that are not yet written, and each failure with the text in front of it.
    text: Vec<u8>,
    failures: Vec<(usize, Failure)>,
}

pub(crate) fn run<S: Source>(
    answering: &Answering,
    source: &S,
    path: &Path,
) -> Result<Status, Failure> {
    let (name, input) = files::open(path)?;
    catch_interrupt();
    let (arrivals, file) =
        (source.start(input), File { answering, source, name, parsers: Mutex::default() });
    // Inside the pool, no thread has to wake another for each batch.
    rayon::scope(|_| answer_all(arrivals, &file))
}

fn answer_all<S: Source>(
    arrivals: Receiver<Arrival<S::Item>>,
    file: &File<S>,
) -> Result<Status, Failure> {
    let mut out = BufWriter::with_capacity(1 << 18, io::stdout().lock());
    out.write_all(file.answering.writer.header().as_bytes())?;
    let mut status = None;
    while !interrupted() {
        match arrivals.recv_timeout(ROUND) {
            Ok((items, notes)) => {
                tell_notes(&file.name, &notes);
                let items = items.map_err(|error| Failure::of_file(&file.name, error))?;
                status = status.max(file.answer(&items, &mut out)?);
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                if status.is_none() {
                    tell(format_args!("remoteness: {} holds no positions", file.name));
                }
                out.flush()?;
                return Ok(status.unwrap_or(Status::Answered));
            }
        }
    }
    let mut failure = Failure::from(Stop::Cancelled);
    failure.message += "; the rest of the file is not answered";
    Ok(failure.report().max(status.unwrap_or(Status::Answered)))
}

struct File<'a, S> {
    answering: &'a Answering<'a>,
    source: &'a S,
    name: String,
    /// The parsers that no thread is using. They keep the rules from one run to the next.
    parsers: Mutex<Vec<Parser>>,
}

impl<S: Source> File<'_, S> {
    /// Answers a batch, and flushes its output.
    fn answer(&self, items: &[S::Item], out: &mut impl Write) -> Result<Option<Status>, Failure> {
        let length = items.len() / (RUNS_PER_THREAD * rayon::current_num_threads()) + 1;
        let run =
            |waiting| Run { waiting, is_blocked: false, text: Vec::new(), failures: Vec::new() };
        let (mut runs, mut status) = (Vec::from_iter(items.chunks(length).map(run)), None);
        let mut rest = &mut runs[..];
        while let Some((first, others)) = rest.split_first_mut() {
            status = status.max(Some(first.write(out)?));
            if first.waiting.is_empty() {
                rest = &mut rest[1..];
                continue;
            }
            out.flush()?;
            if interrupted() {
                break;
            } else if first.is_blocked || (first.waiting.len() == 1 && others.is_empty()) {
                self.with_parser(|parser| {
                    self.step(first, parser, |position| Some(self.answering.answer(position)))
                });
            } else {
                self.round(rest);
            }
        }
        out.flush()?;
        Ok(status)
    }

    fn with_parser(&self, work: impl FnOnce(&mut Parser)) {
        let parsers = || self.parsers.lock().unwrap_or_else(PoisonError::into_inner);
        let mut parser = parsers().pop().unwrap_or_default();
        work(&mut parser);
        parsers().push(parser);
    }

    /// Tries the waiting items side by side, for a while.
    fn round(&self, runs: &mut [Run<S::Item>]) {
        let end = Instant::now() + ROUND;
        runs.par_iter_mut().for_each(|run| {
            let (mut budget, mut now) = (self.answering.options.budget(), Instant::now());
            run.text.reserve(256 * run.waiting.len());
            self.with_parser(|parser| {
                while !run.waiting.is_empty() && !run.is_blocked && now < end {
                    self.step(run, parser, |position| self.trial(position, &mut budget, &mut now));
                }
            });
        });
    }

    /// Answers a run's next item, unless `answer` finds it heavy.
    fn step(
        &self,
        run: &mut Run<S::Item>,
        parser: &mut Parser,
        answer: impl FnOnce(&Position) -> Option<Answer>,
    ) {
        let item = &run.waiting[0];
        let failure = match self.source.position(item, parser).map(|position| answer(&position)) {
            Ok(Some(answer)) => self.answering.write(&mut run.text, &answer),
            Ok(None) => return run.is_blocked = true,
            Err(error) => {
                let (line, reason) = (S::line(item), error.to_string());
                self.answering.writer.write_refusal(&mut run.text, line, &reason);
                Some(error.into())
            }
        };
        run.failures
            .extend(failure.map(|failure| (run.text.len(), failure.at(&self.name, S::line(item)))));
        (run.waiting, run.is_blocked) = (&run.waiting[1..], false);
    }

    /// Answers a position beside others, or gives `None` if it needs longer than its trial.
    ///
    /// `budget` is reused, because cloning it would make the threads contend for a reference count.
    /// `now` is the end of the last trial, so that each trial reads the clock only once.
    fn trial(&self, position: &Position, budget: &mut Budget, now: &mut Instant) -> Option<Answer> {
        let serial = position.is_serial();
        let trial = if serial { LONG_TRIAL } else { SHORT_TRIAL };
        let user_limit = self.answering.options.time_limit.filter(|&limit| limit <= trial);
        let deadline = user_limit.map_or(*now + trial, |limit| Instant::now() + limit);
        budget.set_deadline(deadline);
        let answer = self.answering.query.answer(position, budget);
        *now = Instant::now();
        // Even a whole answer may have been shaped by the clock, in a part of a compound.
        (*now < deadline || interrupted() || (serial && user_limit.is_some())).then_some(answer)
    }
}

impl<T> Run<'_, T> {
    /// Writes what is done, with each failure after its answer.
    fn write(&mut self, out: &mut impl Write) -> io::Result<Status> {
        let (text, mut written, mut status) = (std::mem::take(&mut self.text), 0, Status::Answered);
        for (end, failure) in self.failures.drain(..) {
            out.write_all(&text[written..end])?;
            out.flush()?;
            (written, status) = (end, status.max(failure.report()));
        }
        out.write_all(&text[written..]).map(|()| status)
    }
}
