//! What a player is told: the rules, how to type a move, and where the tokens can go.

use itertools::Itertools;
use remoteness_core::Game;
use remoteness_text::escaped;

use crate::Position;
use crate::compound::kinds::Mover;
use crate::games::phrases::SHOWN_PILES;
use crate::list::Shape;

const IN_GRAPH: &str = "takes a token along an edge";

impl Position {
    /// The games with piles and the tokens that it is made of.
    fn games(&self) -> Vec<&Self> {
        match self.parts() {
            [] => vec![self],
            parts => parts.iter().flat_map(Self::games).collect(),
        }
    }

    /// What a move is, in sentences.
    pub(super) fn rules_in_words(&self) -> String {
        let compound = match self.shape() {
            Shape::Piles(game) => return format!("A move {}.", game.rules().describe()),
            Shape::Graph(_) => return format!("A move {IN_GRAPH}."),
            Shape::Compound(compound) => compound,
        };
        let moved = match compound.kind.mover() {
            Mover::One => "one of the parts",
            Mover::All => "every unfinished part",
            Mover::Some => "one or more of the parts",
        };
        let end = if compound.kind.is_short() { "one part has" } else { "all parts have" };
        let in_game = |rules: Option<crate::Rules>| match rules {
            Some(rules) => format!("\nIn {rules}, a move {}.", rules.describe()),
            None => format!("\nIn a graph, a move {IN_GRAPH}."),
        };
        let games = self.games().into_iter().map(Self::rules).unique().map(in_game).join("");
        format!("A move is made in {moved}. Play ends when {end} ended.{games}")
    }

    /// How to type a move.
    pub(super) fn how_to_move(&self) -> &'static str {
        match self.shape() {
            Shape::Piles(_) => {
                "Type the piles that your move leaves, or `take AMOUNT from PILE`, counting piles from 1 and joining\n\
                 several with `and`."
            }
            Shape::Graph(_) => "Type the vertex that you go to.",
            Shape::Compound(_) => {
                "Type `in PART, MOVE`, counting parts from 1 and joining several with `;`. A MOVE is the piles that\n\
                 it leaves, `take AMOUNT from PILE`, or a vertex."
            }
        }
    }

    /// A line for each token that can move, with the first of its options.
    pub(super) fn tokens_options(&self) -> String {
        let line = |token: &crate::graph::Position| {
            let names =
                token.moves().take(SHOWN_PILES).map(|option| escaped(option.at())).join(", ");
            let more = if token.moves().nth(SHOWN_PILES).is_some() { ", ..." } else { "" };
            format!("\n{} leads to {names}{more}", escaped(token.at()))
        };
        let tokens = self.games().into_iter().filter_map(|game| match game {
            Self::Graph(token) if !token.is_terminal() => Some(token),
            _ => None,
        });
        tokens.unique().map(line).join("")
    }
}
