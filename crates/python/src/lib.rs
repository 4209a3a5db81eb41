//! The native part of the Python package. It holds no mathematics, and names no game.
#![cfg(feature = "extension")]

mod answer;
mod convert;
mod game;
mod label;
mod position;
mod search;
mod solver;
mod table;
mod user_game;
mod work;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        answer::{Answer, solve},
        game::{Game, games},
        label::label,
        position::{Moves, Position},
        search::Search,
        solver::Solver,
        table::{Spec, period},
    };

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.add("__version__", env!("CARGO_PKG_VERSION"))
    }
}
