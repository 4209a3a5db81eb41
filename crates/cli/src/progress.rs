//! Progress on a terminal.

use std::io::{IsTerminal, stderr};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use remoteness::{Answer, BigUint, Budget, Position, Progress, Query};

/// Work shorter than this shows nothing.
const DELAY: Duration = Duration::from_millis(300);

const REDRAW: Duration = Duration::from_millis(100);

/// The most characters in a line of what is known.
const LINE_LENGTH: usize = 300;

/// Shows a budget's progress on standard error, if that is a terminal, until it is dropped. What is known of the answer
/// stands above that.
pub(crate) struct Display(Option<(Sender<Answer>, JoinHandle<()>)>);

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the templates are constants")
}

/// A number in full, or its size if it would not fit on the line.
fn short(number: &BigUint) -> String {
    if number.bits() <= 96 { number.to_string() } else { format!("about 2^{}", number.bits()) }
}

/// Draws the bar, after the delay and until the channel is closed.
fn draw(bar: &ProgressBar, known: &Receiver<Answer>) {
    let (start, mut latest) = (Instant::now(), None);
    loop {
        match known.recv_timeout(DELAY.saturating_sub(start.elapsed())) {
            Ok(answer) => latest = Some(answer),
            Err(RecvTimeoutError::Timeout) => break,
            Err(RecvTimeoutError::Disconnected) => return,
        }
    }
    bar.set_draw_target(ProgressDrawTarget::stderr());
    bar.enable_steady_tick(REDRAW);
    for answer in latest.into_iter().chain(known) {
        let cut = |line: &str| match line.char_indices().nth(LINE_LENGTH) {
            Some((end, _)) => format!("{}...\n", &line[..end]),
            None => format!("{line}\n"),
        };
        bar.set_prefix(answer.to_string().lines().map(cut).collect::<String>());
    }
    bar.finish_and_clear();
}

impl Display {
    pub(crate) fn of(budget: Budget) -> (Self, Budget) {
        if !stderr().is_terminal() {
            return (Self(None), budget);
        }
        let bar = ProgressBar::hidden()
            .with_style(style("{prefix}{spinner} {elapsed} {wide_msg}"))
            .with_message("working");
        let ((sender, known), drawn) = (channel(), bar.clone());
        let drawer = std::thread::spawn(move || draw(&drawn, &known));
        let observer = move |progress| match progress {
            Progress::Bounds(low, high) if high.bits() <= 96 => {
                bar.set_message(format!("{low} <= R <= {high}"))
            }
            Progress::Bounds(low, high) => {
                bar.set_message(format!("bounds on R: {} apart", short(&(high - low))))
            }
            Progress::Positions(count) => bar.set_message(format!("{count} positions")),
            Progress::Guessing(side) => {
                bar.set_message(format!("guessing an automaton from the piles below {side}"))
            }
            Progress::Fraction(done, total) => {
                if bar.length().is_none() {
                    bar.set_style(style("{prefix}{elapsed} {wide_bar} {percent}%, {eta} left"));
                }
                bar.set_length(total);
                bar.set_position(done);
            }
            _ => {}
        };
        (Self(Some((sender, drawer))), budget.with_progress(observer))
    }

    /// Answers a query, and shows each thing as it is proved.
    pub(crate) fn answer(&self, query: &Query, position: &Position, budget: &Budget) -> Answer {
        match &self.0 {
            Some((sender, _)) => {
                query.answer_reporting(position, budget, |known| drop(sender.send(known.clone())))
            }
            None => query.answer(position, budget),
        }
    }

    /// Clears its lines, and shows no more.
    pub(crate) fn finish(&mut self) {
        if let Some((sender, drawer)) = self.0.take() {
            drop(sender);
            let _ = drawer.join();
        }
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        self.finish();
    }
}
