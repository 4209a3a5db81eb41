//! `remoteness list`.

use remoteness::table::{List, ListFormat};
use remoteness_text::wording::{brief_piles, counted};

use crate::export::Export;
use crate::options::CommonOptions;
use crate::ranges::RegionOptions;
use crate::status::{Failure, Status, tell};

#[derive(clap::Args)]
#[command(arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// The condition, such as 'grundy == 1' or 'P and x < y'
    #[arg(
        long = "where",
        value_name = "CONDITION",
        default_value = "P",
        allow_hyphen_values = true
    )]
    condition: String,

    /// Print only the number of the positions
    #[arg(long, conflicts_with_all = ["wrap", "offset"])]
    count: bool,

    #[command(flatten)]
    region: RegionOptions,

    #[command(flatten)]
    export: Export,

    /// The index of a b-file's first term [default: 1]
    #[arg(long, value_name = "N")]
    offset: Option<u64>,

    #[command(flatten)]
    options: CommonOptions,
}

/// Says what is known of a list that has stopped.
fn tell_progress(list: &List) {
    if let Some(last) = list.last_tested() {
        let (found, last) = (counted(list.found(), "position"), brief_piles(last));
        tell(format_args!("remoteness: the list is unfinished; it has {found} up to {last}"));
    }
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let Arguments { export, options, .. } = arguments;
    let mut list = arguments.region.region(options)?.list(&arguments.condition)?;
    let format = export.wrap.into_iter().fold(export.format().into(), ListFormat::with_wrap);
    let format = arguments.offset.into_iter().fold(format, ListFormat::with_offset);
    let written = export.write(options, |out, budget| match arguments.count {
        true => Ok(writeln!(out, "{}", list.count(budget)?)?),
        false => list.write(format, out, budget),
    });
    if written.as_ref().is_err_and(|failure| failure.status == Status::LeftOpen) {
        tell_progress(&list);
    }
    written
}
