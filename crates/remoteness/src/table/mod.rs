//! Tables of a function over ranges of piles: as text, JSON, CSV, a picture, a b-file or LaTeX.
//!
//! ```
//! use remoteness::table::{Format, Spec, Table, Value};
//! use remoteness::{Budget, Rules, wythoff};
//!
//! let spec = Spec::new(Rules::Wythoff(wythoff::Rules::new(1, 1)?), [0..=2, 0..=2])?;
//! let mut json = Vec::new();
//! spec.write(Format::Json, &mut json, &Budget::default())?;
//!
//! let table = Table::read(&json[..])?;
//! assert_eq!(table.get([1, 2]), Some(&Value::Number(2u8.into())));
//! assert_eq!(table, spec.compute(&Budget::default())?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bfile;
mod canvas;
mod cells;
mod csv;
mod extent;
mod frame;
mod json;
mod latex;
mod palette;
mod picture;
mod plot;
mod shape;
mod source;
mod spec;
mod stored;
mod text;
mod value;

pub use remoteness_core::{Function, Value};
pub use spec::{Format, Spec};
pub use stored::Table;
