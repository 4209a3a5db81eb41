//! What a player is told: the rules, how to type a move, and where the tokens can go.

use itertools::Itertools;
use remoteness_position::{Game, Position, Rules, graph};
use remoteness_text::escaped;

const IN_GRAPH: &str = "takes a token along an edge";

/// The most options of a token that are listed.
const SHOWN_OPTIONS: usize = 24;

/// The games with piles and the tokens that it is made of.
fn games(position: &Position) -> Vec<&Position> {
    match position.parts() {
        [] => vec![position],
        parts => parts.iter().flat_map(games).collect(),
    }
}

/// What a move is, in sentences.
pub(super) fn rules_in_words(position: &Position) -> String {
    let Some(kind) = position.compound_kind() else {
        let rule = position.rules().map_or(IN_GRAPH.into(), |rules| rules.describe());
        return format!("A move {rule}.");
    };
    let moved = match (kind.moves_in_one_part(), kind.moves_in_all_parts()) {
        (true, _) => "one of the parts",
        (_, true) => "every unfinished part",
        _ => "one or more of the parts",
    };
    let end = if kind.is_short() { "one part has" } else { "all parts have" };
    let in_game = |rules: Option<Rules>| match rules {
        // Each part shows its own edges.
        Some(rules @ Rules::Hypergraph(_)) => {
            format!("\nIn hypergraph NIM, a move {}.", rules.describe())
        }
        Some(rules) => format!("\nIn {rules}, a move {}.", rules.describe()),
        None => format!("\nIn a graph, a move {IN_GRAPH}."),
    };
    let in_games =
        games(position).into_iter().map(Position::rules).unique().map(in_game).unique().join("");
    format!("A move is made in {moved}. Play ends when {end} ended.{in_games}")
}

/// How to type a move.
pub(super) fn how_to_move(position: &Position) -> &'static str {
    match position {
        _ if position.piles().is_some() => {
            "Type the piles that your move leaves, or `take AMOUNT from PILE`, counting piles from 1 and joining\n\
                 several with `and`."
        }
        Position::Graph(_) => "Type the vertex that you go to.",
        _ => {
            "Type `in PART, MOVE`, counting parts from 1 and joining several with `;`. A MOVE is the piles that\n\
                 it leaves, `take AMOUNT from PILE`, or a vertex."
        }
    }
}

/// A line on how to read the edges in a position's title, if it has any.
pub(super) fn remark_on_edges(position: &Position) -> &'static str {
    let has_edges = |game: &Position| matches!(game, Position::Hypergraph(game) if game.hypergraph().listed_edges().is_some());
    if games(position).into_iter().any(has_edges) {
        "\nIn an edge, 0 is the first pile."
    } else {
        ""
    }
}

/// A line for each token that can move, with the first of its options.
pub(super) fn tokens_options(position: &Position) -> String {
    let line = |token: &graph::Position| {
        let names = token.moves().take(SHOWN_OPTIONS).map(|option| escaped(option.at())).join(", ");
        let more = if token.moves().nth(SHOWN_OPTIONS).is_some() { ", ..." } else { "" };
        format!("\n{} leads to {names}{more}", escaped(token.at()))
    };
    let tokens = games(position).into_iter().filter_map(|game| match game {
        Position::Graph(token) if !token.is_terminal() => Some(token),
        _ => None,
    });
    tokens.unique().map(line).join("")
}
