//! Misère quotients, as whole processes.

use anyhow::{Result, ensure};
use serde_json::Value;

use super::lists::timed;
use super::program::Program;
use super::report::Amount::Seconds;
use super::report::alone;

pub(super) fn run() -> Result<()> {
    let program = Program::build()?;
    for (job, order) in [
        ("0.644", 172),
        ("0.07 --to-heap 33", 638),
        ("0.45 --to-heap 26", 550),
        ("0.26 --to-heap 29", 98),
        ("4.7 --to-heap 21", 138),
    ] {
        let command = format!("quotient octal --code {job}");
        let (_, json) = timed(&program, &format!("{command} --json"), 1)?;
        ensure!(serde_json::from_str::<Value>(&json)?["order"] == order, "{job} has a wrong order");
        alone(format!("`{command}`"), Seconds(timed(&program, &command, 5)?.0));
    }
    Ok(())
}
