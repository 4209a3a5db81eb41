//! `cargo xtask python`: builds the Python package in an environment of its own, and checks it.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::shell::{root, run, target};

/// A virtual environment.
#[derive(Debug)]
pub(crate) struct Environment(PathBuf);

pub(crate) fn package() -> PathBuf {
    root().join("crates/python")
}

impl Environment {
    /// Makes it unless it is there.
    pub(crate) fn at(folder: &Path) -> Result<Self> {
        let environment = Self(folder.into());
        if !environment.python().exists() {
            run(Command::new(if cfg!(windows) { "python" } else { "python3" })
                .args(["-m", "venv"])
                .arg(folder))?;
        }
        Ok(environment)
    }

    /// The one with the package's tools.
    pub(crate) fn with_tools() -> Result<Self> {
        let environment = Self::at(&target().join("python"))?;
        run(environment.pip().arg("-r").arg(package().join("requirements-dev.txt")))?;
        Ok(environment)
    }

    fn python(&self) -> PathBuf {
        self.0.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" })
    }

    pub(crate) fn command(&self) -> Command {
        let mut command = Command::new(self.python());
        let inherited = std::env::var_os("PATH").unwrap_or_default();
        let folders = self
            .python()
            .parent()
            .map(Path::to_owned)
            .into_iter()
            .chain(std::env::split_paths(&inherited));
        command.env("PATH", std::env::join_paths(folders).unwrap_or_default());
        command
    }

    pub(crate) fn module(&self, name: &str) -> Command {
        let mut command = self.command();
        command.args(["-m", name]);
        command
    }

    pub(crate) fn pip(&self) -> Command {
        let mut command = self.module("pip");
        command.args(["install", "--quiet", "--disable-pip-version-check"]);
        command
    }

    /// Has maturin `build` a wheel or an `sdist`, and returns its path.
    pub(crate) fn make(&self, arguments: &[&str], folder: &Path) -> Result<PathBuf> {
        let folder = tempfile::tempdir_in(folder)?.keep();
        run(self
            .module("maturin")
            .args(arguments)
            .arg("--out")
            .arg(&folder)
            .current_dir(package()))?;
        let made =
            folder.read_dir()?.next().ok_or_else(|| anyhow::anyhow!("maturin made nothing"))?;
        Ok(made?.path())
    }

    /// Builds the package with a profile of cargo's, and installs it.
    pub(crate) fn install(&self, profile: &str) -> Result<()> {
        let folder = tempfile::tempdir()?;
        let wheel =
            self.make(&["build", "--quiet", "--locked", "--profile", profile], folder.path())?;
        run(self.pip().arg("--force-reinstall").arg(wheel))
    }
}

/// Runs ruff and mypy on all the Python of the workspace, and the package's tests.
///
/// # Errors
///
/// At the first step that fails, with its output.
pub fn check() -> Result<()> {
    let environment = Environment::with_tools()?;
    environment.install("dev")?;
    let (cache, peers) = (target().join("mypy"), root().join("xtask/peers"));
    for (folder, sources) in [(package(), "python"), (peers, ".")] {
        run(environment
            .module("ruff")
            .args(["format", "--check", "--no-cache"])
            .current_dir(&folder))?;
        run(environment.module("ruff").args(["check", "--no-cache"]).current_dir(&folder))?;
        run(environment
            .module("mypy")
            .arg(sources)
            .arg("--cache-dir")
            .arg(&cache)
            .current_dir(&folder))?;
    }
    let settings = package().join("pyproject.toml");
    run(environment
        .module("mypy.stubtest")
        .arg("remoteness")
        .arg("--mypy-config-file")
        .arg(settings)
        .current_dir(cache))?;
    run(environment.module("pytest").args(["-q", "-p", "no:cacheprovider"]).current_dir(package()))
}
