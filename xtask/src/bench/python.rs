//! The Python package against the Python that its users would write.

use anyhow::{Context, Result};
use remoteness::table::Spec;
use remoteness::{Budget, Rules, wythoff};
use serde_json::Value;

use super::measure::best_of;
use super::report::Amount::Seconds;
use super::report::{Target, compare};
use crate::python::Environment;
use crate::shell::{output, root};

pub(super) fn run() -> Result<()> {
    let environment = Environment::with_tools()?;
    environment.install("release")?;
    let times: Value = serde_json::from_str(&output(
        environment.command().arg(root().join("xtask/peers/package.py")),
        "",
    )?)?;
    let seconds = |time: &Value| time.as_f64().map(Seconds).context("no time");
    for (name, pair) in times["pairs"].as_object().context("no times")? {
        compare(name, seconds(&pair[0])?, seconds(&pair[1])?, Target::Within(1.0));
    }
    let spec = Spec::new(Rules::Wythoff(wythoff::Rules::new(1, 1)?), [0..=1999, 0..=1999])?;
    let (in_rust, table) = best_of(5, || spec.compute(&Budget::default()));
    table?;
    compare(
        "a 2,000 × 2,000 table into numpy; against `Spec::compute`",
        seconds(&times["table"])?,
        Seconds(in_rust),
        Target::Within(2.0),
    );
    Ok(())
}
