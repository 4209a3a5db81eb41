//! The answers to the two questions about all piles: a proof, and a claim.

use std::fmt;

use itertools::Itertools;
use remoteness_position::rule::limits::MAX_RULE_PILES;
use remoteness_position::rule::{Condition, CounterExample, Proof, Rule, Unproved};
use remoteness_position::{
    Budget, Convention, Function, InvalidInput, Position, Rules, Stop, Value,
};
use remoteness_table::value_in_words;
use remoteness_text::json::Integer;
use remoteness_text::wording::{brief_piles, counted};
use serde::ser::{Serialize, SerializeMap, Serializer};

/// The number of piles of a game whose rules settle that. `rules` makes those for a number of piles. It fails only if the
/// game has no proof on any number.
pub fn implied_piles(
    rules: impl Fn(usize) -> Option<Rules>,
) -> Result<Option<usize>, InvalidInput> {
    let valid = |piles| rules(piles).filter(|rules| rules.position(vec![1u8; piles]).is_ok());
    let Some((piles, fewest)) = (1..=MAX_RULE_PILES).find_map(|piles| Some((piles, valid(piles)?)))
    else {
        return Ok(None);
    };
    fewest.to_rule(piles)?;
    Ok(match (&fewest, valid(piles + 1)) {
        (_, None) => Some(piles),
        // A further pile would lie in no edge.
        (Rules::Hypergraph(hypergraph), _) => hypergraph.listed_edges().map(|_| piles),
        _ => None,
    })
}

/// A game on a number of piles, stated as a rule.
#[derive(Clone, Debug)]
pub struct Stated {
    rules: Rules,
    rule: Rule,
    convention: Convention,
}

impl Stated {
    /// It fails if the game has no such rule.
    pub fn new(rules: Rules, piles: usize, convention: Convention) -> Result<Self, InvalidInput> {
        Ok(Self { rule: rules.to_rule(piles)?, rules, convention })
    }

    /// Looks for a proof, unless the rule is unfit for one.
    pub fn prove(self, function: Function, budget: &Budget) -> Result<ProofAnswer, InvalidInput> {
        let found = unless_unfit(self.rule.prove(function, self.convention, budget))?;
        Ok(ProofAnswer { game: self, function, found })
    }

    /// Decides a claim for all piles, unless that or the rule is unfit.
    pub fn check(self, claim: &str, budget: &Budget) -> Result<ClaimAnswer, InvalidInput> {
        let names = if let Rules::Rule(rule) = &self.rules { rule.piles() } else { &[] };
        let claim = Condition::new(claim, self.rule.piles().len(), names)?;
        let found = unless_unfit(self.rule.check(&claim, self.convention, budget))?;
        Ok(ClaimAnswer { game: self, claim, found })
    }

    fn write<M: SerializeMap>(&self, map: &mut M, stop: Option<&Stop>) -> Result<(), M::Error> {
        if let Some(stop) = stop {
            map.serialize_entry("stopped", &stop.to_string())?;
        }
        map.serialize_entry("rules", &self.rules)?;
        map.serialize_entry("piles", &self.rule.piles().len())?;
        if self.convention == Convention::Misere {
            map.serialize_entry("misere", &true)?;
        }
        Ok(())
    }
}

impl fmt::Display for Stated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let piles = self.rule.piles().len();
        write!(f, "{}", self.rules)?;
        if self.rules.position(vec![1u8; piles + 1]).is_ok()
            || matches!(self.rules, Rules::Hypergraph(_))
        {
            write!(f, " on {}", counted(piles, "pile"))?;
        }
        f.write_str(if self.convention == Convention::Misere { " in misère play" } else { "" })
    }
}

/// A search that has reached a limit, and the side of its last table.
#[derive(Clone, Debug)]
struct Stopped(Stop, u64);

fn unless_unfit<T>(result: Result<T, Unproved>) -> Result<Result<T, Stopped>, InvalidInput> {
    match result {
        Ok(found) => Ok(Ok(found)),
        Err(Unproved::Stopped { stop, side, .. }) => Ok(Err(Stopped(stop, side))),
        Err(unfit) => Err(InvalidInput::new(unfit.to_string())),
    }
}

impl fmt::Display for Stopped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.1 {
            0 => f.write_str("The work stopped before it had tried a table."),
            side => write!(
                f,
                "Automata were guessed in {} numerations, from tables with the piles below {side}, and none passed its \
                 proof.",
                Unproved::numerations().count()
            ),
        }?;
        f.write_str(" That says nothing about the game.")
    }
}

/// A proof, or what was tried. Serde writes it as JSON, and `Display` as sentences.
#[derive(Clone, Debug)]
pub struct ProofAnswer {
    game: Stated,
    function: Function,
    found: Result<Proof, Stopped>,
}

impl ProofAnswer {
    /// The proof, or the limit that came first.
    pub fn proof(&self) -> Result<&Proof, &Stop> {
        self.found.as_ref().map_err(|stopped| &stopped.0)
    }
}

impl Serialize for ProofAnswer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (proof, mut map) = (self.proof().ok(), serializer.serialize_map(None)?);
        map.serialize_entry("proved", &proof.is_some())?;
        map.serialize_entry("function", self.function.name())?;
        map.serialize_entry("numeration", &proof.map(Proof::numeration))?;
        map.serialize_entry("states", &proof.map(Proof::states))?;
        if let Err(Stopped(_, side)) = &self.found {
            map.serialize_entry("side", side)?;
            map.serialize_entry(
                "tried",
                &Unproved::numerations().filter(|_| *side > 0).collect_vec(),
            )?;
        }
        self.game.write(&mut map, self.proof().err())?;
        map.end()
    }
}

impl fmt::Display for ProofAnswer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let subject = if self.function == Function::Outcome {
            "the P-positions are"
        } else {
            "the remoteness is"
        };
        match &self.found {
            Ok(proof) => write!(
                f,
                "{}: proved for all piles.\n{} given by {proof}.",
                self.game,
                subject.replacen('t', "T", 1)
            ),
            Err(stopped) => write!(f, "{}: {subject} not proved.\n{stopped}", self.game),
        }
    }
}

/// Whether a claim holds for all piles. Serde writes it as JSON, and `Display` as sentences.
#[derive(Clone, Debug)]
pub struct ClaimAnswer {
    game: Stated,
    claim: Condition,
    found: Result<Option<CounterExample>, Stopped>,
}

impl ClaimAnswer {
    /// Whether it holds, or the limit that came first.
    pub fn holds(&self) -> Result<bool, &Stop> {
        self.found.as_ref().map(Option::is_none).map_err(|stopped| &stopped.0)
    }

    fn counter_example(&self) -> Option<&CounterExample> {
        self.found.as_ref().ok()?.as_ref()
    }

    /// The counter-example with the least sum of the piles, unless it has more digits than a position may have.
    pub fn first(&self) -> Option<Position> {
        self.game.rules.position(self.counter_example()?.piles()).ok()
    }

    /// The values there that the claim names.
    pub fn values(&self) -> &[(Function, Value)] {
        self.counter_example().map_or(&[], CounterExample::values)
    }
}

struct Values<'a>(&'a [(Function, Value)]);

impl Serialize for Values<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        for (function, value) in self.0 {
            match value {
                Value::Number(number) => map.serialize_entry(function.name(), &Integer(number))?,
                Value::Outcome(outcome) => {
                    map.serialize_entry(function.name(), outcome.letter())?
                }
                _ => {}
            }
        }
        map.end()
    }
}

impl Serialize for ClaimAnswer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("holds", &self.holds().ok())?;
        map.serialize_entry("first", &self.first())?;
        if !self.values().is_empty() {
            map.serialize_entry("values", &Values(self.values()))?;
        }
        map.serialize_entry("claim", self.claim.text())?;
        self.game.write(&mut map, self.holds().err())?;
        map.end()
    }
}

impl fmt::Display for ClaimAnswer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: `{}` ", self.game, self.claim.text())?;
        match &self.found {
            Ok(None) => f.write_str("is proved for all piles."),
            Ok(Some(first)) => {
                let values = first.values().iter().map(value_in_words).join(" and ");
                let joint = if values.is_empty() { "" } else { ", where " };
                write!(
                    f,
                    "is false.\nLeast counter-example: {}{joint}{values}.",
                    brief_piles(first.piles())
                )
            }
            Err(Stopped(_, 0)) => f.write_str("is undecided."),
            Err(stopped) => {
                write!(f, "is undecided, since it needs a proof of the game's pattern.\n{stopped}")
            }
        }
    }
}
