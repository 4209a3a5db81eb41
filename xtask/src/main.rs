//! `cargo xtask`.

use std::path::PathBuf;

use clap::Parser;
use xtask::{bench, notices, packages, python, tables, web};

/// The workspace's own tasks.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
#[command(
    after_help = "Examples:\n  cargo xtask tables\n  cargo xtask bench scan box\n  cargo xtask packages"
)]
enum Task {
    /// Write JSON tables of the games
    #[command(
        after_help = "Examples:\n  cargo xtask tables --out my-tables\n  cargo xtask tables --check"
    )]
    Tables {
        /// Where to write them [default: target/tables]
        #[arg(long, value_name = "DIR", conflicts_with_all = ["check", "bless"])]
        out: Option<PathBuf>,
        /// Compare them with the committed tables in tests/tables
        #[arg(long, conflicts_with = "bless")]
        check: bool,
        /// Refresh the committed tables
        #[arg(long)]
        bless: bool,
    },
    /// Measure each figure beside its baseline. Needs Linux, and Python 3 for the peers
    #[command(
        after_help = "Examples:\n  cargo xtask bench\n  cargo xtask bench scan box\n  cargo xtask bench grundy --baseline HEAD~3"
    )]
    Bench {
        /// The groups to run [default: all]
        groups: Vec<bench::Group>,
        /// The commit to build and compare with, in the groups that name a baseline
        #[arg(long, value_name = "COMMIT", default_value = "b6eaefe")]
        baseline: String,
    },
    /// Build the Python package in an environment of its own, and run pytest, ruff and mypy
    #[command(after_help = "Example:\n  cargo xtask python")]
    Python,
    /// Build the page into target/web. Needs Rust's target for WebAssembly, and Node.js
    #[command(after_help = "Examples:\n  cargo xtask web --serve\n  cargo xtask web --check")]
    Web {
        /// Then serve it on the loopback address
        #[arg(long)]
        serve: bool,
        /// The port to serve it on
        #[arg(long, default_value = "8000", requires = "serve")]
        port: u16,
        /// Then lint it, and test it in Chromium and Firefox
        #[arg(long, conflicts_with = "serve")]
        check: bool,
        /// The program whose answers the page must give [default: a fresh build]
        #[arg(long, value_name = "FILE", requires = "check")]
        program: Option<PathBuf>,
    },
    /// Write the licence notices of the Python package's dependencies
    #[command(after_help = "Examples:\n  cargo xtask notices\n  cargo xtask notices --check")]
    Notices {
        /// Only compare them with the committed file
        #[arg(long)]
        check: bool,
    },
    /// Verify the packages, and install the committed work in every way outside the checkout
    #[command(after_help = "Example:\n  cargo xtask packages")]
    Packages,
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Tables { check: true, .. } => tables::check(&tables::committed()),
        Task::Tables { bless: true, .. } => tables::write(&tables::committed()),
        Task::Tables { out, .. } => tables::write(&out.unwrap_or_else(tables::default_folder)),
        Task::Bench { groups, baseline } => bench::run(&groups, &baseline),
        Task::Python => python::check(),
        Task::Web { serve: true, port, .. } => web::build().and_then(|()| web::serve(port)),
        Task::Web { check: true, program, .. } => web::build().and_then(|()| web::check(program)),
        Task::Web { .. } => web::build(),
        Task::Notices { check: true } => notices::check(),
        Task::Notices { .. } => notices::write(),
        Task::Packages => packages::run(),
    }
}
