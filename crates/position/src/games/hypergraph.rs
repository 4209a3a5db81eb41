//! Hypergraph NIM, and its classes.

use std::fmt;

use hypergraph::{Class, Hypergraph, NotMtf};
use itertools::Itertools;
use remoteness_core::internal::piles::replaced;
use remoteness_core::internal::wording::counted;
use remoteness_core::{BigUint, Budget, InvalidInput, Stop};

use crate::catalogue::{Argument, Book, Entry, Kind, Parameter, Written};
use crate::json::{BySerde, Fields};
use crate::member::{Member, View};
use crate::sentences::SHOWN_PILES;
use crate::{Answer, Position, Rules};

pub(super) const ENTRIES: &[Entry] = &[Entry::of_piles(
    "hypergraph",
    "--edge 0,1 --edge 1,2 4 5 6",
    &[
        Parameter::new(
            "edges",
            Kind::Lists,
            "an edge, as piles numbered from 0. Repeat it for each edge",
        )
        .alternative(),
        Parameter::new("sizes", Kind::List, "every set of piles of these sizes is an edge")
            .alternative(),
    ],
    |arguments, piles| {
        let counts = |list: &[u64]| {
            list.iter().map(|&number| usize::try_from(number).unwrap_or(usize::MAX)).collect_vec()
        };
        Ok(Rules::Hypergraph(match arguments.list(1) {
            Some(sizes) => Hypergraph::with_sizes(piles, counts(sizes)),
            None => {
                Hypergraph::with_edges(piles, arguments.lists(0).iter().map(|edge| counts(edge)))
            }
        }?))
    },
)];

impl Book for Hypergraph {
    fn written(&self) -> Written {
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
        "takes from all the piles of one edge; edges count piles from 0".into()
    }

    fn position(&self, piles: Vec<BigUint>) -> Result<Position, InvalidInput> {
        Ok(hypergraph::Position::new(self, piles)?.into())
    }
}

impl Member for hypergraph::Position {
    const HAS_ENGINES: bool = true;

    fn own_piles(&self) -> Option<&[BigUint]> {
        Some(self.piles())
    }

    fn own_rules(&self) -> Option<Rules> {
        Some(Rules::Hypergraph(self.hypergraph().clone()))
    }

    /// If the live piles are a game of Moore's NIM, they get its methods.
    fn view(&self) -> Option<View<'_>> {
        let (live, hypergraph) = self.live_part();
        let inner = Rules::Moore(hypergraph.moore_k()?)
            .position(live.iter().map(|&pile| &self.piles()[pile]))
            .ok()?;
        Some(View::new(inner, move |option| {
            let changes =
                live.iter().copied().zip(option.piles().unwrap_or_default().iter().cloned());
            self.hypergraph()
                .position(replaced(self.piles(), changes))
                .expect("lowered piles stay valid")
        }))
    }

    fn shared_text_bytes(&self) -> usize {
        self.hypergraph()
            .listed_edges()
            .map_or(0, |edges| edges.iter().map(|edge| 4 * edge.len()).sum())
    }

    fn classified(&self, budget: &Budget) -> Option<Classified> {
        Some(Classified(self.hypergraph().class(budget)))
    }
}

/// A hypergraph's class, or why it is unknown.
#[derive(Clone, Debug)]
pub(crate) struct Classified(Result<Class, Stop>);

impl Answer {
    /// The name of the class in JSON. Not a public API.
    #[doc(hidden)]
    pub fn class_name(&self) -> Option<&'static str> {
        self.class.as_ref()?.name()
    }

    /// The hypergraph's class, or why it is unknown.
    pub fn class(&self) -> Option<Result<&Class, &Stop>> {
        self.class.as_ref().map(|classified| classified.0.as_ref())
    }
}

#[derive(serde::Serialize)]
#[serde(rename_all = "snake_case")]
enum Witness<'a> {
    TransversalEdge(&'a [usize]),
    FreeSubset(&'a [usize]),
}

impl Classified {
    pub(crate) fn name(&self) -> Option<&'static str> {
        self.0.as_ref().ok().map(|class| match class {
            Class::Mtf => "mtf",
            Class::OneMove(_) => "one-move",
            _ => "neither",
        })
    }

    pub(crate) fn write<M: Fields>(&self, map: &mut M) -> Result<(), M::Error> {
        let witness = match self.0.as_ref().ok().and_then(Class::witness) {
            Some(NotMtf::TransversalEdge(edge)) => Some(Witness::TransversalEdge(edge)),
            Some(NotMtf::FreeSubset(piles)) => Some(Witness::FreeSubset(piles)),
            _ => None,
        };
        map.put("class", &BySerde(self.name()))?;
        map.put("witness", &BySerde(witness))
    }
}

impl fmt::Display for Classified {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Ok(Class::Mtf) => f.write_str("minimally transversal-free"),
            Ok(Class::OneMove(witness)) => write!(f, "always won in one move; {witness}"),
            Ok(Class::Neither(witness)) => {
                write!(
                    f,
                    "neither minimally transversal-free nor always won in one move; {witness}"
                )
            }
            _ => f.write_str("unknown"),
        }
    }
}
