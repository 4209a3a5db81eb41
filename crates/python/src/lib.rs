//! The native part of the Python package. It holds no mathematics, and names no game.
#![cfg(feature = "extension")]

mod answer;
mod cells;
mod convert;
mod exit;
mod game;
mod game_solver;
mod label;
mod memory;
mod moves;
mod options;
mod position;
mod proof;
mod questions;
mod quotient;
mod reduce;
mod region;
mod solve;
mod solvers;
mod table;
mod turns;
mod user_game;
mod work;

use pyo3::prelude::*;

// Nothing is tested on a free-threaded interpreter, so one turns its lock on for us.
#[pymodule(gil_used = true)]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        answer::Answer,
        exit::begin_exit,
        game::{Game, games, is_rule, rule},
        game_solver::GameSolver,
        label::label,
        moves::Moves,
        position::Position,
        proof::{check_all, prove},
        quotient::quotient,
        reduce::reduce,
        region::{List, Region},
        solve::solve,
        solvers::{Search, Solver},
        table::{Spec, period},
    };

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        remoteness_frontend::avoid_global_pool();
        module.add("__version__", env!("CARGO_PKG_VERSION"))
    }
}
