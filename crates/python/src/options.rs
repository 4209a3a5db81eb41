//! The options that all front ends share, as keywords.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFloat, PyString};
use remoteness::InvalidInput;
use remoteness_frontend::{OPTIONS, OptionSpec, Options, Takes, checked_seconds};

use crate::convert::{Int, Object, invalid};

pub(crate) type Dict<'py> = Bound<'py, PyDict>;

/// The options that these keywords set, if each `is_offered`. `None` leaves one at its default.
pub(crate) fn read(
    keywords: Option<&Dict>,
    is_offered: fn(&OptionSpec) -> bool,
) -> PyResult<Options> {
    let mut options = Options::default();
    for (keyword, value) in keywords.into_iter().flatten() {
        let keyword: &str = keyword.extract()?;
        let Some(option) =
            OPTIONS.iter().find(|option| option.keyword == keyword && is_offered(option))
        else {
            return Err(PyTypeError::new_err(format!("unexpected keyword argument '{keyword}'")));
        };
        if !value.is_none() {
            set(option, &mut options, &value)?.map_err(|error| invalid(error.at(keyword)))?;
        }
    }
    Ok(options)
}

/// The outer error is a value of the wrong type, and the inner one a bad value.
fn set(
    option: &OptionSpec,
    options: &mut Options,
    value: &Object,
) -> PyResult<Result<(), InvalidInput>> {
    Ok(match option.takes {
        Takes::Nothing(_) if !value.extract::<bool>()? => Ok(()),
        Takes::Nothing(_) => option.set(options, ""),
        // Infinity stands for no limit, and thirty years do as well.
        Takes::Seconds(set) => checked_seconds(value.extract::<f64>()?.clamp(f64::MIN, 1e9))
            .map(|time| set(options, time)),
        Takes::Number(set) => {
            set(options, value.extract::<Int>()?.0);
            Ok(())
        }
        _ if value.is_instance_of::<PyString>() => option.set(options, value.extract()?),
        Takes::Count(_, set) => count(value)?.and_then(|count| set(options, count)),
        Takes::Name(..) => option.set(options, value.extract()?),
        Takes::Names(..) => {
            value.extract::<Vec<String>>()?.iter().try_for_each(|name| option.set(options, name))
        }
    })
}

/// An integer, or a whole float such as `5e8`. One past 64 bits is no limit.
fn count(value: &Object) -> PyResult<Result<u64, InvalidInput>> {
    Ok(match value.cast::<PyFloat>().map(|float| float.value()) {
        Ok(float) if float >= 0.0 && float.floor() == float => Ok(float as u64),
        Ok(float) => Err(InvalidInput::new(format!("give a whole number, not {float}"))),
        Err(_) => Ok(u64::try_from(value.extract::<Int>()?.0).unwrap_or(u64::MAX)),
    })
}
