//! The reduction of a vertex cover question to Moore's NIM.

use pyo3::prelude::*;
use remoteness::moore::Reduction;

use crate::convert::{Int, invalid};
use crate::position::Position;

/// The position and the bound, for a graph whose vertices Python has numbered.
#[pyfunction]
pub(crate) fn reduce(
    vertices: usize,
    edges: Vec<(usize, usize)>,
    cover: Int,
) -> PyResult<(Position, Int)> {
    let cover = usize::try_from(cover.0).map_err(|_| invalid("the cover's size is too large"))?;
    let reduction = Reduction::new(vertices, edges, cover).map_err(invalid)?;
    Ok((Position(reduction.position().clone().into()), Int(reduction.bound())))
}
