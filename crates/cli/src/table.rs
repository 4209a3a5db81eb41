//! `remoteness table`.

use remoteness::Function;
use remoteness::table::Format;

use crate::export::Export;
use crate::names::one_of;
use crate::options::CommonOptions;
use crate::ranges::Ranges;
use crate::status::{Failure, Status, tell};

#[derive(clap::Args)]
#[command(arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// What the cells show
    #[arg(long, default_value = "remoteness", ignore_case = true, value_parser = one_of::<Function>())]
    function: Function,

    #[command(flatten)]
    export: Export,

    #[command(flatten)]
    ranges: Ranges,

    #[command(flatten)]
    options: CommonOptions,
}

pub(crate) fn run(
    Arguments { function, export, ranges, options }: &Arguments,
) -> Result<Status, Failure> {
    let (spec, format) = (ranges.spec(*function, options)?, export.format());
    if export.is_on_screen() && format == Format::Png {
        return Err(Failure::usage("a picture cannot be shown here; add -o FILE"));
    }
    let status = export.write(options, |out, budget| match export.wrap {
        Some(columns) => spec.write_wrapped(format, columns, out, budget),
        None => spec.write(format, out, budget),
    })?;
    spec.omission(format).into_iter().for_each(|note| tell(format_args!("remoteness: {note}")));
    Ok(status)
}
