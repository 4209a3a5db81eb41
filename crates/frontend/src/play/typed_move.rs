//! A move in any position, as a player types it. All that `describe_move` writes is read back.

use itertools::Itertools;
use remoteness_position::{Game, InvalidInput, Position, Solve, graph};
use remoteness_text::wording::{counted, ordinal};
use remoteness_text::{escaped, outside_strings};

use super::pile_move::Piles;
use super::place::read_place;

/// The position that a typed move names. The move may be illegal.
pub fn read_move(position: &Position, text: &str) -> Result<Position, InvalidInput> {
    let text = text.trim();
    if text.is_empty() {
        return Err(InvalidInput::new("nothing was typed"));
    }
    let text = text.strip_suffix('.').filter(|_| !holds_graph(position)).unwrap_or(text);
    read_clauses(position, &clauses(text))
}

/// Each clause is a move in one part, or in a part of that.
fn read_clauses(position: &Position, clauses: &[&str]) -> Result<Position, InvalidInput> {
    let only = || match clauses {
        [clause] => Ok(without_prefix(clause, "go to ").unwrap_or(clause).trim()),
        _ => Err(InvalidInput::new("give one move in each game")),
    };
    if let Position::Graph(token) = position {
        return vertex(token, only()?).map(Position::from);
    }
    let Some(kind) = position.compound_kind() else {
        let (rules, piles) =
            position.rules().zip(position.piles()).expect("any other game has piles");
        return Piles { position, rules, piles }.read_move(only()?);
    };
    kind.compound(match only().ok().and_then(|all| all.strip_prefix('{')?.strip_suffix('}')) {
        Some(states) => all_parts(position.parts(), states)?,
        None => moved_parts(position.parts(), clauses)?,
    })
}

/// Whether it is a token on a graph, or has one among its parts.
fn holds_graph(position: &Position) -> bool {
    matches!(position, Position::Graph(_)) || position.parts().iter().any(holds_graph)
}

fn without_prefix<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// Cuts the text at the semicolons that are outside quotes and braces.
fn clauses(text: &str) -> Vec<&str> {
    let (mut clauses, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (at, byte) in outside_strings(text) {
        match byte {
            b'{' => depth += 1,
            b'}' => depth = depth.saturating_sub(1),
            b';' if depth == 0 => {
                clauses.push(text[std::mem::replace(&mut start, at + 1)..at].trim())
            }
            _ => {}
        }
    }
    clauses.push(text[start..].trim());
    clauses
}

/// The vertex whose name is the text, as we quote it or bare.
fn vertex(token: &graph::Position, text: &str) -> Result<graph::Position, InvalidInput> {
    if let Some(near) = token.moves().chain([token.clone()]).find(|near| escaped(near.at()) == text)
    {
        return Ok(near);
    }
    let unquoted = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    graph::Position::new(token.graph(), unquoted.unwrap_or(text))
}

/// The parts that `(3, 4); "a"` lists.
fn all_parts(parts: &[Position], states: &str) -> Result<Vec<Position>, InvalidInput> {
    let states = clauses(states);
    if states.len() != parts.len() {
        let count = counted(parts.len(), "part");
        return Err(InvalidInput::new(format!("the compound has {count}")));
    }
    parts.iter().zip(states).map(|(part, state)| read_clauses(part, &[state])).collect()
}

/// The parts after clauses such as `in the second part, take 1`.
fn moved_parts(parts: &[Position], clauses: &[&str]) -> Result<Vec<Position>, InvalidInput> {
    let placed: Vec<_> = clauses.iter().map(|clause| part_of(parts, clause)).try_collect()?;
    let mut after = parts.to_vec();
    for (index, clauses) in
        placed.into_iter().into_group_map().into_iter().sorted_by_key(|group| group.0)
    {
        let in_part = |error: InvalidInput| error.at(format_args!("the {} part", ordinal(index)));
        after[index] = read_clauses(&parts[index], &clauses).map_err(in_part)?;
    }
    Ok(after)
}

/// The index of the part that a clause is about, and the move in it. The clause need not name the only
/// unfinished part, nor the only token that can go to a vertex.
fn part_of<'a>(parts: &[Position], clause: &'a str) -> Result<(usize, &'a str), InvalidInput> {
    if let Some((place, action)) =
        without_prefix(clause, "in ").and_then(|rest| rest.split_once([',', ':']))
    {
        return Ok((read_place(place, "part", parts.len())?, action.trim()));
    }
    let can_go = |part: &Position| {
        matches!(part, Position::Graph(_))
            && read_clauses(part, &[clause]).is_ok_and(|option| part.is_move(&option))
    };
    let unfinished = parts.iter().positions(|part| !part.is_terminal()).exactly_one().ok();
    let index = unfinished.or_else(|| parts.iter().positions(can_go).exactly_one().ok());
    let which = || InvalidInput::new("say in which part, as in `in the second part, take 1`");
    Ok((index.ok_or_else(which)?, clause))
}
