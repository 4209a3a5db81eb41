//! The Python yardsticks, in a virtual environment under `target`.

use anyhow::{Context, Result};
use remoteness::BigUint;
use serde_json::Value;

use crate::python::Environment;
use crate::shell::{output, root, run, target};

pub(super) struct Peer(Environment);

pub(super) fn hexadecimal(piles: &[BigUint]) -> Vec<String> {
    piles.iter().map(|pile| format!("{pile:x}")).collect()
}

impl Peer {
    /// Installs the yardsticks, unless they are there.
    pub(super) fn install() -> Result<Self> {
        let environment = Environment::at(&target().join("peers"))?;
        run(environment.pip().arg("-r").arg(root().join("xtask/peers/requirements.txt")))?;
        Ok(Self(environment))
    }

    /// The seconds that a task took, and its value.
    pub(super) fn ask(&self, task: &str, request: &Value) -> Result<(f64, Value)> {
        let mut command = self.0.command();
        command.arg(root().join("xtask/peers/peer.py")).arg(task);
        let mut reply: Value = serde_json::from_str(&output(&mut command, &request.to_string())?)?;
        Ok((reply["seconds"].as_f64().context("the peer gave no time")?, reply["value"].take()))
    }
}
