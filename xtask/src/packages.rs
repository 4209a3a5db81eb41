//! `cargo xtask packages`: proves every way in, from outside the checkout.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, bail, ensure};

use crate::python::Environment;
use crate::shell::{cargo, output, root, target};

const VERSION: &str = env!("CARGO_PKG_VERSION");

const LIBRARIES: [&str; 17] = [
    "remoteness-arith",
    "remoteness-automata",
    "remoteness-core",
    "remoteness-euclid",
    "remoteness-frontend",
    "remoteness-graph",
    "remoteness-heap",
    "remoteness-hypergraph",
    "remoteness-input",
    "remoteness-moore",
    "remoteness-position",
    "remoteness-rule",
    "remoteness-slow",
    "remoteness-table",
    "remoteness-text",
    "remoteness-wythoff",
    "remoteness",
];

const EUCLID_USER: &str = r#"
use euclid::{Budget, Position, Solve};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("{}", Position::new(17, 12)?.remoteness(&Budget::default())?);
    Ok(())
}"#;

const FACADE_USER: &str = r##"
use remoteness::{Budget, Position, Solve};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let position: Position = r#"{"game":"euclid","piles":[17,12]}"#.parse()?;
    println!("{}", position.remoteness(&Budget::default())?);
    Ok(())
}"##;

const PYTHON_USER: &str = r#"
import importlib.metadata, remoteness
texts = {file.name: file.read_text() for file in importlib.metadata.files("remoteness") if "licenses" in file.parts}
assert "Permission is hereby granted" in texts["LICENSE-MIT"] and "pyo3" in texts["NOTICES"]
print(remoteness.euclid(17, 12).remoteness())"#;

/// Verifies every package, and then uses the program, one game's crate, the facade and Python.
///
/// # Errors
///
/// At the first step that fails, with its output.
pub fn run() -> Result<()> {
    let outside = tempfile::tempdir()?;
    let (outside, url) = (outside.path(), format!("file://{}", root().display()));
    let builds = target().join("outside");

    let private = ["xtask", "remoteness-tests", "remoteness-python", "remoteness-web"]
        .map(|name| format!("--exclude={name}"));
    output(cargo(root()).args(["package", "--workspace", "--allow-dirty"]).args(private), "")?;
    println!("ok: cargo package verifies every published crate");

    let mut install = cargo(outside);
    install.args(["install", "--locked", "--git", &url, "remoteness-cli", "--root", "."]);
    output(install.arg("--target-dir").arg(&builds), "")?;
    let answer = output(
        Command::new(outside.join("bin/remoteness"))
            .args(["solve", "euclid", "17", "12", "--json"]),
        "",
    )?;
    ensure!(answer.contains(r#""remoteness":6,"#), "the installed program answered {answer}");
    println!("ok: cargo install from a git URL");

    let uses = [
        (
            "remoteness-euclid",
            EUCLID_USER.into(),
            ["rayon", "clap", "serde_json", "remoteness-moore"],
        ),
        (
            "remoteness-position",
            FACADE_USER.replace("remoteness::", "remoteness_position::"),
            ["png", "embedded-graphics", "encoding_rs", "remoteness-input"],
        ),
    ];
    for (package, main, unneeded) in uses {
        let project = outside.join(format!("uses-{package}"));
        use_library(&project, &format!("{package} = {{ git = {url:?} }}"), &main, &builds)?;
        let tree = output(cargo(&project).args(["tree", "--prefix", "none"]), "")?;
        let mut built = tree.lines().filter_map(|line| line.split(' ').next());
        if let Some(name) = built.find(|name| unneeded.contains(name)) {
            bail!("a user of {package} alone builds {name}");
        }
        println!("ok: a new project with {package} alone");
    }

    let mut dependencies = format!("remoteness = \"{VERSION}\"\n\n[patch.crates-io]\n");
    for name in LIBRARIES {
        let archive = target().join(format!("package/{name}-{VERSION}.crate"));
        output(Command::new("tar").arg("-xzf").arg(archive).current_dir(outside), "")?;
        dependencies += &format!("{name} = {{ path = \"../{name}-{VERSION}\" }}\n");
    }
    use_library(&outside.join("facade"), &dependencies, FACADE_USER, &builds)?;
    println!("ok: a new project with the packaged facade");
    use_python(outside, &url, &builds)
}

/// Installs the Python package in each way into a new environment, which must print the same.
fn use_python(outside: &Path, url: &str, builds: &Path) -> Result<()> {
    let tools = Environment::with_tools()?;
    let wheel = tools.make(&["build", "--release"], outside)?.into_os_string();
    let source = tools.make(&["sdist"], outside)?.into_os_string();
    let git = format!("git+{url}#subdirectory=crates/python").into();
    for (name, what) in [("wheel", wheel), ("source distribution", source), ("git URL", git)] {
        let environment = Environment::at(&outside.join(name.replace(' ', "-")))?;
        output(
            environment.pip().arg(what).env("CARGO_TARGET_DIR", builds).current_dir(outside),
            "",
        )?;
        let printed =
            output(environment.command().args(["-c", PYTHON_USER]).current_dir(outside), "")?;
        ensure!(printed.trim() == "6", "the package from the {name} printed {printed}");
        println!("ok: pip install from the {name}");
    }
    Ok(())
}

/// Makes and runs a new project, which must print R(17, 12) of Euclid.
fn use_library(project: &Path, dependencies: &str, main: &str, builds: &Path) -> Result<()> {
    fs::create_dir_all(project.join("src"))?;
    let package = "[package]\nname = \"user\"\nversion = \"0.0.0\"\nedition = \"2024\"";
    fs::write(
        project.join("Cargo.toml"),
        format!("{package}\n\n[dependencies]\n{dependencies}\n"),
    )?;
    fs::write(project.join("src/main.rs"), main)?;
    let printed = output(cargo(project).args(["run", "--target-dir"]).arg(builds), "")?;
    ensure!(printed.trim() == "6", "{} printed {printed}", project.display());
    Ok(())
}
