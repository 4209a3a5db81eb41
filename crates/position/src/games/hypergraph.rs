//! Hypergraph NIM.

use hypergraph::Hypergraph;
use itertools::Itertools;
use remoteness_core::{BigUint, InvalidInput};
use remoteness_text::wording::counted;
use rule::Rule;

use super::entry::GameEntry;
use super::parameter::{Argument, Parameter, ParameterKind};
use super::phrases::SHOWN_PILES;
use super::rules::Rules;
use super::stating::{Taken, rule_of_sets};
use super::traits::{GamePosition, GameRules, NamedArguments};

pub(crate) const ENTRIES: &[GameEntry] = &[
    GameEntry::of_piles(
        "hypergraph",
        "--edge 0,1 --edge 1,2 4 5 6",
        &[
            Parameter::new(
                "edges",
                ParameterKind::Lists,
                "an edge, as piles numbered from 0. Repeat it for each edge",
            )
            .alternative(),
            Parameter::new(
                "sizes",
                ParameterKind::List,
                "every set of piles of these sizes is an edge",
            )
            .alternative(),
        ],
        |arguments, piles| {
            let counts = |list: &[u64]| {
                list.iter()
                    .map(|&number| usize::try_from(number).unwrap_or(usize::MAX))
                    .collect_vec()
            };
            Ok(Rules::Hypergraph(match arguments.list(1) {
                Some(sizes) => Hypergraph::with_sizes(piles, counts(sizes)),
                None => Hypergraph::with_edges(
                    piles,
                    arguments.lists(0).iter().map(|edge| counts(edge)),
                ),
            }?))
        },
    ),
    GameEntry::of_piles(
        "circular",
        "-k 2 1 2 3 4 5",
        &[Parameter::new("k", ParameterKind::Number, "the number of neighbouring piles in a move")
            .required()],
        |arguments, piles| Hypergraph::circular(piles, arguments.count(0)).map(Rules::Hypergraph),
    ),
];

impl GameRules for Hypergraph {
    type Position = hypergraph::Position;

    fn arguments(&self) -> NamedArguments {
        let words = |list: &[usize]| list.iter().map(|&number| number as u64).collect();
        let edges = self.listed_edges().map(|edges| edges.iter().map(|edge| words(edge)).collect());
        let sizes = self.sizes().map(|sizes| ("sizes", Argument::List(words(sizes))));
        ("hypergraph", [edges.map(|edges| ("edges", Argument::Lists(edges))), sizes])
    }

    fn title(&self, in_full: bool) -> String {
        let edges = self.listed_edges().unwrap_or_default();
        let rules = if let Some(sizes) = self.sizes() {
            format!("sizes {}", sizes.iter().format(", "))
        } else if !edges.is_empty() && (in_full || edges.iter().flatten().count() <= SHOWN_PILES) {
            format!("edges {}", edges.iter().map(|edge| edge.iter().join(",")).format(" "))
        } else {
            counted(edges.len(), "edge")
        };
        format!("Hypergraph NIM [{rules}]")
    }

    fn rule(&self) -> String {
        "takes from all the piles of one edge".into()
    }

    fn position(&self, piles: Vec<BigUint>) -> Result<Self::Position, InvalidInput> {
        hypergraph::Position::new(self, piles)
    }

    fn as_rule(&self, piles: usize) -> Option<Result<Rule, InvalidInput>> {
        Some(rule_of_sets(piles, || self.edges(), Taken::AnyAmount))
    }
}

impl GamePosition for hypergraph::Position {
    fn piles(&self) -> &[BigUint] {
        self.piles()
    }

    fn rules(&self) -> Rules {
        Rules::Hypergraph(self.hypergraph().clone())
    }

    fn is_serial(&self) -> bool {
        false
    }

    fn rules_text_bytes(&self) -> usize {
        self.hypergraph()
            .listed_edges()
            .map_or(0, |edges| edges.iter().map(|edge| 4 * edge.len()).sum())
    }
}
