//! What can be asked of a position, and the forms that an answer takes.

pub(crate) mod function;
pub(crate) mod measure;
pub(crate) mod outcome;
pub(crate) mod request;
pub(crate) mod solution;
