//! The rows of the report.

use std::fmt::{self, Display};

/// A measured amount.
#[derive(Clone, Copy)]
pub(super) enum Amount {
    Seconds(f64),
    Bytes(f64),
}

/// What a row must achieve.
#[derive(Clone, Copy)]
pub(super) enum Target {
    /// The baseline is at least this many times ours.
    Faster(f64),
    /// Ours is at most this many times the baseline.
    Within(f64),
    None,
}

impl Amount {
    fn value(self) -> f64 {
        let (Self::Seconds(value) | Self::Bytes(value)) = self;
        value
    }
}

/// Three significant digits.
fn figure(value: f64) -> String {
    format!("{value:.*}", (2.0 - value.log10().floor()).clamp(0.0, 4.0) as usize)
}

impl Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (scale, unit) = match *self {
            Self::Bytes(_) => (1e-6, "MB"),
            Self::Seconds(..1e-6) => (1e9, "ns"),
            Self::Seconds(..1e-3) => (1e6, "µs"),
            Self::Seconds(..1.0) => (1e3, "ms"),
            Self::Seconds(_) => (1.0, "s"),
        };
        write!(f, "{} {unit}", figure(self.value() * scale))
    }
}

fn verdict(met: bool) -> &'static str {
    if met { "" } else { " **missed**" }
}

pub(super) fn heading(name: &str) {
    println!(
        "\n### {name}\n\n| figure | ours | baseline | ratio | target |\n| --- | --- | --- | --- | --- |"
    );
}

pub(super) fn compare(name: impl Display, ours: Amount, baseline: Amount, target: Target) {
    let ratio = ours.value() / baseline.value();
    let (ratio, target) = match target {
        Target::Faster(least) => (
            format!("{}× faster", figure(1.0 / ratio)),
            format!("≥ {least}×{}", verdict(1.0 / ratio >= least)),
        ),
        Target::Within(most) => {
            (format!("{}×", figure(ratio)), format!("≤ {most}×{}", verdict(ratio <= most)))
        }
        Target::None if ratio < 1.0 => (format!("{}× faster", figure(1.0 / ratio)), String::new()),
        Target::None => (format!("{}× the time", figure(ratio)), String::new()),
    };
    println!("| {name} | {ours} | {baseline} | {ratio} | {target} |");
}

/// A time and a peak of memory, which must stay within `megabytes`.
pub(super) fn footprint(name: impl Display, seconds: f64, bytes: f64, megabytes: f64) {
    let (time, memory, met) =
        (Amount::Seconds(seconds), Amount::Bytes(bytes), bytes <= megabytes * 1e6);
    println!("| {name} | {time}, {memory} | | | ≤ {megabytes} MB{} |", verdict(met));
}

/// A count out of `all`.
pub(super) fn count(name: impl Display, count: usize, all: usize) {
    println!("| {name} | {count} of {all} | | | |");
}

pub(super) fn alone(name: impl Display, ours: Amount) {
    println!("| {name} | {ours} | | | |");
}

/// The geometric mean of some times beside their baselines, and the worst pair.
pub(super) fn summarise(name: &str, pairs: &[(f64, f64)], target: Target) {
    let mean = |time: fn(&(f64, f64)) -> f64| {
        Amount::Seconds(
            (pairs.iter().map(|pair| time(pair).ln()).sum::<f64>() / pairs.len() as f64).exp(),
        )
    };

    compare(format!("{name}: geometric mean"), mean(|pair| pair.0), mean(|pair| pair.1), target);
    if let Some(&(ours, theirs)) =
        pairs.iter().max_by(|one, other| (one.0 / one.1).total_cmp(&(other.0 / other.1)))
    {
        compare("the worst of them", Amount::Seconds(ours), Amount::Seconds(theirs), Target::None);
    }
}
