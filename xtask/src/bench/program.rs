//! The `remoteness` program, with its time and its peak of resident memory.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::measure::THREADS;
use crate::shell::{cargo, output, root, target};

pub(super) struct Program(PathBuf);

pub(super) struct Usage {
    pub seconds: f64,
    pub bytes: f64,
}

/// The peak so far of a running process.
fn peak(child: &Child) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).ok()?;
    let kibibytes =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.trim_end_matches("kB");
    Some(kibibytes.trim().parse::<f64>().ok()? * 1024.0)
}

impl Program {
    pub(super) fn build() -> Result<Self> {
        output(
            cargo(root()).args(["build", "--quiet", "--release", "--package", "remoteness-cli"]),
            "",
        )?;
        Ok(Self(target().join("release/remoteness")))
    }

    pub(super) fn at(path: PathBuf) -> Self {
        Self(path)
    }

    /// Builds an example of a package.
    pub(super) fn example(package: &str, name: &str) -> Result<PathBuf> {
        output(
            cargo(root()).args([
                "build",
                "--quiet",
                "--release",
                "--package",
                package,
                "--example",
                name,
            ]),
            "",
        )?;
        Ok(target().join("release/examples").join(name))
    }

    /// The seconds that one position takes, and its answer, which a limit may have left open.
    pub(super) fn timed_answer(
        &self,
        position: &str,
        options: &[&str],
        threads: usize,
    ) -> Result<(f64, Value)> {
        let start = Instant::now();
        let mut command = Command::new(&self.0);
        command
            .args(["solve", "--json", "--file", "-", "--threads", &threads.to_string()])
            .args(options);
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        child.stdin.take().context("no pipe")?.write_all(position.as_bytes())?;
        let answer = child.wait_with_output()?.stdout;
        Ok((start.elapsed().as_secs_f64(), serde_json::from_slice(&answer)?))
    }

    pub(super) fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(&self.0);
        command.args(arguments).args(["--threads", &THREADS.to_string()]);
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        command
    }

    /// Solves one position through a pipe. The program is still waiting for more when its peak is
    /// read, so none is missed.
    pub(super) fn solve(&self, position: &str, options: &[&str]) -> Result<Usage> {
        let start = Instant::now();
        let mut child = self.command(&["solve", "--json", "--file", "-"]).args(options).spawn()?;
        let mut input = child.stdin.take().context("no pipe")?;
        input.write_all(format!("{position}\n").as_bytes())?;
        BufReader::new(child.stdout.take().context("no pipe")?).skip_until(b'\n')?;
        let usage = Usage {
            seconds: start.elapsed().as_secs_f64(),
            bytes: peak(&child).context("no /proc")?,
        };
        drop(input);
        ensure!(child.wait()?.success(), "the program left the position unsolved");
        Ok(usage)
    }

    /// Runs a command with much output, and reads its peak after every megabyte.
    pub(super) fn stream(&self, arguments: &[&str]) -> Result<Usage> {
        let start = Instant::now();
        let mut child = self.command(arguments).spawn()?;
        let mut out = child.stdout.take().context("no pipe")?;
        let mut bytes = None;
        while io::copy(&mut out.by_ref().take(1 << 20), &mut io::sink())? > 0 {
            bytes = peak(&child).or(bytes);
        }
        ensure!(child.wait()?.success(), "the program failed");
        Ok(Usage { seconds: start.elapsed().as_secs_f64(), bytes: bytes.context("no /proc")? })
    }
}
