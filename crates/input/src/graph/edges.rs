//! Edge lists, adjacency lists and CSV.

use remoteness_position::Error;
use remoteness_position::internal::BATCH;

use super::first_lines::{Layout, check_weight, strip_colon};
use super::{Draft, Reader, Syntax};
use crate::note::bad_line;
use crate::{Note, cells};

pub(super) fn read(text: &str, reader: &Reader, draft: &mut Draft) -> Result<(), Error> {
    let lines = cells::lines(text).filter(|(_, line)| !cells::is_void(line));
    let layout = Layout::of(lines.clone(), reader, draft)?;
    let (mut cells, mut names, mut has_weights) = (Vec::new(), Vec::new(), false);
    for line @ (number, text) in lines.skip(layout.skipped) {
        layout.split(line, &mut cells)?;
        let is_listing = reader.syntax == Some(Syntax::Adjacency) || strip_colon(&mut cells);
        match (&cells[..], layout.columns) {
            _ if layout.header == Some(text) => continue,
            (_, Some(columns)) => {
                let [from, to] =
                    columns.map(|column| cells.get(column).cloned().unwrap_or_default());
                cells.clear();
                cells.extend([from].into_iter().chain(Some(to).filter(|to| !to.is_empty())));
            }
            ([_, _, _, ..], _) if !is_listing => {
                if reader.syntax.is_none()
                    && check_weight(line, &cells)?
                    && !std::mem::replace(&mut has_weights, true)
                {
                    draft.notes.push(Note::new(
                        number,
                        "the third column is taken for weights, and ignored",
                    ));
                }
                cells.truncate(2);
            }
            _ => {}
        }
        if cells.iter().any(|cell| cell.is_empty()) {
            return Err(bad_line(number, "a vertex's name is missing"));
        }
        match &cells[..] {
            [] => {}
            [alone] => {
                layout.check_alone(line)?;
                draft.add_moves(&mut names)?;
                draft.vertex(alone)?;
            }
            [from, options @ ..] => {
                options.iter().for_each(|to| names.extend([from.clone(), to.clone()]))
            }
        }
        if names.len() >= BATCH {
            draft.add_moves(&mut names)?;
        }
    }
    draft.add_moves(&mut names)?;
    layout.check_vertices(draft)
}
