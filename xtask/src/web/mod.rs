//! `cargo xtask web`: builds the page, and serves or checks it.

mod server;

use std::io::Write;
use std::net::{Ipv4Addr, TcpListener};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::notices;
use crate::shell::{cargo, output, root, run, target};

const WASM: &str = "wasm32-unknown-unknown";
/// The whole site may have this many bytes under gzip.
const MAX_COMPRESSED: usize = 1_000_000;
/// The stack of the module, which must hold the deepest compound.
const STACK_BYTES: usize = 8 << 20;

const NO_TARGET: &str = "Rust's target for WebAssembly is missing. Install it with

    rustup target add wasm32-unknown-unknown

or, where rustup cannot, put DIR/bin first on the path after

    micromamba create -y -p DIR -c conda-forge rust=1.96 rust-std-wasm32-unknown-unknown";

fn sources() -> PathBuf {
    root().join("crates/web")
}

fn site() -> PathBuf {
    target().join("web")
}

fn npm() -> Command {
    let mut command = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    command.current_dir(sources());
    command
}

/// Says what to install, before any long work.
fn check_tools() -> Result<()> {
    let libraries =
        output(Command::new("rustc").args(["--print", "target-libdir", "--target", WASM]), "")?;
    ensure!(Path::new(libraries.trim()).exists(), NO_TARGET);
    output(npm().arg("--version"), "")
        .context("the page is built with npm: install Node.js 20.19 or later")?;
    Ok(())
}

/// Builds the site.
///
/// # Errors
///
/// If a tool is missing or fails, or the site is too large.
pub fn build() -> Result<()> {
    check_tools()?;
    // The toolchain with the target may not be the one that runs this, so it has a folder of its own.
    let builds = target().join("web-build");
    let web = |verb: &str| {
        let mut command = Command::new("cargo");
        command.current_dir(root()).args([verb, "--locked", "--package", "remoteness-web"]);
        command.arg("--target-dir").arg(&builds);
        command
    };
    run(web("rustc")
        .args(["--lib", "--features", "page", "--profile", "web", "--target", WASM])
        .args(["--", "-C", &format!("link-arg=-zstack-size={STACK_BYTES}")]))?;
    if site().exists() {
        fs::remove_dir_all(site())?;
    }
    let module = builds.join(WASM).join("web/remoteness_web.wasm");
    run(web("run")
        .args(["--features", "glue", "--profile", "glue", "--"])
        .arg(module)
        .arg(site()))?;

    run(npm().args(["ci", "--silent"]))?;
    run(npm().args(["exec", "--", "tsc", "--outDir"]).arg(site()))?;
    for file in ["index.html", "style.css"] {
        fs::copy(sources().join("page").join(file), site().join(file))?;
    }
    fs::write(site().join("NOTICES.txt"), notices::of_page(WASM)?)?;

    let bytes = compressed_bytes()?;
    ensure!(
        bytes <= MAX_COMPRESSED,
        "the site has {bytes} bytes under gzip, and may have {MAX_COMPRESSED}"
    );
    println!("The site is in {}: {} kB under gzip.", site().display(), bytes / 1000);
    Ok(())
}

fn compressed_bytes() -> Result<usize> {
    let mut bytes = 0;
    for file in fs::read_dir(site())? {
        let mut gzip = GzEncoder::new(Vec::new(), Compression::default());
        gzip.write_all(&fs::read(file?.path())?)?;
        bytes += gzip.finish()?.len();
    }
    Ok(bytes)
}

/// Serves the built site on the loopback address, until the process ends.
///
/// # Errors
///
/// If the port is taken.
pub fn serve(port: u16) -> Result<()> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .with_context(|| format!("cannot listen on port {port}; --port chooses another"))?;
    println!("Open http://{}/ and press Ctrl-C here to stop.", listener.local_addr()?);
    server::serve(&listener, &site());
    Ok(())
}

/// Lints the page, and tests the built site in Chromium and Firefox against `program`, or else a fresh build of it.
///
/// # Errors
///
/// At the first step that fails, with its output.
pub fn check(program: Option<PathBuf>) -> Result<()> {
    run(npm().args(["run", "--silent", "lint"]))?;
    if program.is_none() {
        run(cargo(root()).args(["build", "--quiet", "--package", "remoteness-cli"]))?;
    }
    let built = || target().join(format!("debug/remoteness{}", env::consts::EXE_SUFFIX));
    let program = std::path::absolute(program.unwrap_or_else(built))?;
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    let url = format!("http://{}/any/folder/", listener.local_addr()?);
    std::thread::spawn(move || server::serve(&listener, &site()));
    run(npm().args(["test", "--silent"]).env("PAGE_URL", url).env("PROGRAM", program))
}
