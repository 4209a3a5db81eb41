//! `cargo xtask bench`: each figure beside its baseline, in one run, as a Markdown table.

mod baseline;
mod frontier;
mod general;
mod graphs;
mod grundy;
mod huge;
mod lists;
mod many;
mod measure;
mod misere;
mod moore;
mod parts;
mod peer;
mod program;
mod proofs;
mod python;
mod quotients;
mod report;
mod ridge;
mod rivals;
mod rules;
mod sets;

use anyhow::Result;
use clap::ValueEnum;

/// Figures that are measured together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Group {
    /// Moore's scan against a plain one and one thread
    Scan,
    /// Moore's search against CP-SAT on random positions
    Search,
    /// Moore's search on quick and on large positions and on vertex cover, against the baseline
    Frontier,
    /// Moore's search with each of its parts switched off in turn
    Parts,
    /// Moore's search on hard positions, against the baseline and one thread: ten minutes
    Ridge,
    /// How many of Moore's hardest positions are solved in time: half an hour
    Reach,
    /// Vertex cover against CP-SAT, with the DIMACS graphs in the folder $GRAPHS too if it is set
    Cover,
    /// The choice between Moore's engines
    Auto,
    /// The box recurrence against the general solver
    Box,
    /// Rules against loops that are written for each game
    Rules,
    /// The memory of the program on large boxes of rules
    RulesMemory,
    /// Sprague-Grundy values and product games against the baseline
    Grundy,
    /// Misère play against normal play
    Misere,
    /// Octal games against ogsolve
    Heap,
    /// Taking squares and primes against a plain loop
    Sets,
    /// Lists and checks, and the outcome of one heap against a plain sieve
    Lists,
    /// Misère quotients
    Quotients,
    /// Proofs for all piles
    Proofs,
    /// The pruned search against igsolve
    Pruning,
    /// Labelling a large edge list against networkx
    Label,
    /// Explicit graphs
    Graph,
    /// Euclid at a million digits against GMP
    Euclid,
    /// WYT(a, b) at large sizes
    Wythoff,
    /// Products and decimal text against GMP
    Decimal,
    /// A million lines against Python's json module
    Lines,
    /// A large table against plain formatting
    Table,
    /// The Python package
    Python,
}

/// Runs the groups, or all if none is named, on two threads. A missed target is shown, and a wrong
/// value is an error. The `baseline` is a commit, for the groups that compare with one.
///
/// # Errors
///
/// If a build or a run fails, or two programs disagree on an answer.
pub fn run(groups: &[Group], baseline: &str) -> Result<()> {
    rayon::ThreadPoolBuilder::new().num_threads(measure::THREADS).build_global()?;
    for group in if groups.is_empty() { Group::value_variants() } else { groups } {
        report::heading(&format!("{group:?}"));
        match group {
            Group::Scan => moore::scan().and_then(|()| ridge::long_scans()),
            Group::Frontier => frontier::run(baseline),
            Group::Ridge => ridge::against(baseline).and_then(|()| ridge::threads()),
            Group::Parts => parts::run(),
            Group::Reach => ridge::reach(),
            Group::Grundy => grundy::run(baseline),
            Group::Misere => misere::run(),
            Group::Heap => rivals::heaps(),
            Group::Sets => sets::run(),
            Group::Lists => lists::run(),
            Group::Quotients => quotients::run(),
            Group::Proofs => proofs::run(),
            Group::Pruning => rivals::pruning(),
            Group::Label => general::label(),
            Group::Python => python::run(),
            Group::Search => moore::search(),
            Group::Cover => moore::cover(),
            Group::Auto => moore::auto(),
            Group::Box => general::solved_box(),
            Group::Rules => rules::run(),
            Group::RulesMemory => rules::memory(),
            Group::Graph => general::graph(),
            Group::Euclid => huge::euclid(),
            Group::Wythoff => huge::wythoff(),
            Group::Decimal => huge::decimal(),
            Group::Lines => many::lines(),
            Group::Table => many::table(),
        }?;
    }
    Ok(())
}
