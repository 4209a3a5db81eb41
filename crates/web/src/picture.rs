//! What the page needs to draw a position: its stones, its board, and the legal moves that those can show.

use std::iter::zip;

use itertools::{Itertools, iproduct};
use remoteness::methods::{Share, options_where};
use remoteness::{BigUint, Budget, Position, Rules, Solve};
use remoteness_text::wording::ordinal;
use serde::Serialize;
use serde_json::{Value, json};

/// Larger piles are typed, and so are the piles of a game with more.
const MAX_STONES: u8 = 100;
const MAX_PILES: usize = 100;
/// The largest pile of a game that gets a board.
const MAX_BOARD: u8 = 20;
/// The most moves that are listed. With more, the page checks a move only when it is chosen.
const MAX_MOVES: usize = 10_000;
/// The most moves that are offered in words, and the most edges that are shown.
const MAX_WORDED: usize = 500;
const MAX_EDGES: usize = 64;
/// In a taking, this stands for every amount from 1 up.
const ANY_AMOUNT: i16 = -1;

/// Neighbouring stones of a pile. With a count of 0, it is the gap before the first.
#[derive(Clone, Copy, Serialize)]
struct Run {
    pile: usize,
    first: u8,
    count: u8,
}

/// Each game in a position, with the words that begin a move in it.
pub(crate) fn games(position: &Position) -> Vec<(String, &Position)> {
    if position.parts().is_empty() {
        return vec![(String::new(), position)];
    }
    let within = |(index, part)| {
        let placed =
            move |(prefix, game)| (format!("in the {} part, {prefix}", ordinal(index)), game);
        games(part).into_iter().map(placed)
    };
    position.parts().iter().enumerate().flat_map(within).collect()
}

/// Each game in a position, as the page's type `Part`.
pub(crate) fn parts(position: &Position) -> Vec<Value> {
    games(position).into_iter().map(|(prefix, game)| part(&prefix, game)).collect()
}

fn part(prefix: &str, game: &Position) -> Value {
    let (sizes, options, runs) = (sizes(game), options(game), runs(game));
    let pile = |(index, size)| json!({ "name": ordinal(index).to_string(), "size": size });
    let board = options.as_ref().and_then(|options| {
        let legal: Vec<_> = options.iter().map(cell).collect::<Option<_>>()?;
        runs.is_none().then_some(json!({ "at": cell(game)?, "legal": legal }))
    });
    let is_shown = |option: &Position| match &runs {
        Some(runs) => run_to(game, option, runs).is_some(),
        None => board.is_some() || taking(game, option).is_some(),
    };
    let others = options.iter().flatten().filter(|option| !is_shown(option));
    let others =
        others.map(|option| action(game, option)).unique().take(MAX_WORDED + 1).collect_vec();
    // A hypergraph's own title numbers the piles from 0, as a line does.
    let (title, edges) = match game {
        Position::Hypergraph(on) if let Some(edges) = on.hypergraph().listed_edges() => (
            format!("Hypergraph NIM {}", game.state()),
            Some(edges).filter(|edges| edges.len() <= MAX_EDGES && !sizes.is_empty()),
        ),
        _ => (format!("{game:#}"), None),
    };
    json!({
        "prefix": prefix,
        "title": title,
        "piles": sizes.iter().enumerate().map(pile).collect_vec(),
        "takings": if runs.is_none() { takings(game, options.as_deref()) } else { None },
        "runs": runs,
        "edges": edges.into_iter().flatten().map(|edge| edge.iter().sorted().collect_vec()).collect_vec(),
        "board": board,
        "others": if others.len() <= MAX_WORDED { others } else { Vec::new() },
    })
}

/// How the move from a game to its option looks, as the page's type `Marks`.
pub(crate) fn marks(game: &Position, option: &Position) -> Option<Value> {
    let lowered = |(pile, (size, left)): (usize, (Option<u8>, &BigUint))| {
        let first = small(left, size?.checked_sub(1)?)?;
        Some(Run { pile, first, count: size? - first })
    };
    let runs = match runs(game) {
        Some(runs) => Vec::from_iter(run_to(game, option, &runs)),
        None => zip(sizes(game), option.piles()?).enumerate().filter_map(lowered).collect(),
    };
    (game != option).then(|| json!({ "runs": runs, "cell": cell(option) }))
}

fn small(pile: &BigUint, most: u8) -> Option<u8> {
    u8::try_from(pile).ok().filter(|&pile| pile <= most)
}

/// The size of each pile that is drawn.
fn sizes(game: &Position) -> Vec<Option<u8>> {
    let piles = game.piles().filter(|piles| piles.len() <= MAX_PILES).unwrap_or_default();
    piles.iter().map(|pile| small(pile, MAX_STONES)).collect()
}

/// The cell of a position with two small piles.
fn cell(game: &Position) -> Option<[u8; 2]> {
    let [x, y] = game.piles()? else { return None };
    Some([small(x, MAX_BOARD)?, small(y, MAX_BOARD)?])
}

/// All the options, if they are few and quickly found.
fn options(game: &Position) -> Option<Vec<Position>> {
    let budget = Budget::default().with_share(Share::Cell);
    let options = options_where(game, &budget, |_| Ok(true)).take(MAX_MOVES + 1);
    options.collect::<Result<Vec<_>, _>>().ok().filter(|options| options.len() <= MAX_MOVES)
}

/// A move in words, without the piles that it leaves.
fn action(game: &Position, option: &Position) -> String {
    let words = game.describe_move(option);
    let leaving = words.rfind(", leaving (").filter(|_| game.piles().is_some());
    words[..leaving.unwrap_or(words.len())].to_string()
}

/// What a move takes from each pile, if it raises none and lowers only those that are drawn.
fn taking(game: &Position, option: &Position) -> Option<Vec<i16>> {
    let amount = |(old, new): (&BigUint, &BigUint)| match old == new {
        true => Some(0),
        false => small(old, MAX_STONES)?.checked_sub(small(new, MAX_STONES)?).map(i16::from),
    };
    let before = game.piles().filter(|piles| piles.len() <= MAX_PILES)?;
    zip(before, option.piles()?).map(amount).collect()
}

/// The takings of all the moves that stones can show, if they are few.
fn takings(game: &Position, listed: Option<&[Position]>) -> Option<Vec<Vec<i16>>> {
    let all = |game, options: &[Position]| {
        options.iter().filter_map(|option| taking(game, option)).collect_vec()
    };
    let Some(rules @ (Rules::Moore(_) | Rules::Hypergraph(_))) = game.rules() else {
        return Some(all(game, listed?));
    };
    // Only the set of the lowered piles matters in these games. So piles of one stone have a move for each set.
    let ones = rules.position(sizes(game).into_iter().map(|size| size.unwrap_or(0).min(1))).ok()?;
    let any = |taking: Vec<i16>| taking.into_iter().map(|one| one * ANY_AMOUNT).collect();
    Some(all(&ones, &options(&ones)?).into_iter().map(any).collect())
}

/// The runs that a move may take, if it is a take-and-break game. A pile is a row there, which a move may cut in two.
fn runs(game: &Position) -> Option<Vec<Run>> {
    let rules =
        game.rules().filter(|rules| matches!(rules, Rules::Heap(heap) if heap.code().is_some()))?;
    let in_pile = |(pile, size): (usize, Option<u8>)| {
        let (size, rules) = (size.unwrap_or(0), &rules);
        let row = rules.position([size]).ok();
        let is_legal = move |&(first, end): &(u8, u8)| {
            let rest = rules.position([first, size - end]).ok();
            row.as_ref().zip(rest).is_some_and(|(row, rest)| row.is_move(&rest))
        };
        let ends = iproduct!(0..size, 1..=size).filter(|(first, end)| first <= end);
        ends.filter(is_legal).map(move |(first, end)| Run { pile, first, count: end - first })
    };
    Some(sizes(game).into_iter().enumerate().flat_map(in_pile).collect())
}

/// The run whose taking leaves an option. One that leaves the piles in their order comes first.
fn run_to(game: &Position, option: &Position, runs: &[Run]) -> Option<Run> {
    let rows = |piles: Vec<BigUint>| piles.into_iter().filter(|pile| pile.bits() > 0).collect_vec();
    let (before, after) = (game.piles()?, rows(option.piles()?.to_vec()));
    let left = |&Run { pile, first, count }: &Run| {
        let pieces = [first.into(), &before[pile] - first - count];
        rows([&before[..pile], &pieces, &before[pile + 1..]].concat())
    };
    // Of two runs that leave the same, the one at the end of its row is taken, as in other games.
    let in_order = runs.iter().rfind(|run| left(run) == after);
    let is_same = |run: &&Run| left(run).iter().sorted().eq(after.iter().sorted());
    in_order.or_else(|| runs.iter().rfind(is_same)).copied()
}
