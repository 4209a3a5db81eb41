//! The moves of a linear rule as automata.

use std::ops::Range;
use std::sync::Arc;

use automata::{Automaton, Comparison, Numeration, Paths, Product, Track};
use itertools::Itertools;
use remoteness_core::methods::Meter;
use remoteness_core::{BigUint, InvalidInput, Stop};
use remoteness_text::expression::{Binary, Unary};
use remoteness_text::wording::{brief_piles, ordinal};

use super::tracks::{self, FIRST_AMOUNT};
use super::translate::Translator;
use crate::definition::{Definition, Move};
use crate::expression::Expression;
use crate::integer::{Failure, task};
use crate::limits::MAX_PROOF_PILES;
use crate::linear::Linear;
use crate::pointing::{RULE, point_at};

/// A rule whose every move is proved to lower the sum of the piles, in one numeration.
#[derive(Debug)]
pub(crate) struct Moves {
    /// All the positions.
    pub positions: Automaton,
    pub each: Vec<Relation>,
}

/// One move, as the pairs of a position and an option.
#[derive(Debug)]
pub(crate) struct Relation {
    pub pairs: Automaton,
    /// For each pile, the track that has it after the move. If the move leaves it alone, that is the pile's own.
    pub after: Vec<Track>,
}

impl Relation {
    /// A set of positions, as one of this move's options.
    pub(crate) fn of_options(&self, set: &Automaton) -> Automaton {
        let pile_of = |track| (0..self.after.len()).find(|&pile| tracks::pile(pile) == track);
        set.renamed(|track| pile_of(track).map_or(track, |pile| self.after[pile]))
    }
}

impl Moves {
    /// The moves in base 2. A rule that is unfit for a proof is [undefined](Stop::Undefined) here.
    pub(crate) fn new(definition: &Definition, meter: &mut Meter) -> Result<Self, Stop> {
        let piles = definition.piles.len();
        if piles > MAX_PROOF_PILES {
            let message = format!(
                "the rule has {piles} piles, but the limit for a proof is {MAX_PROOF_PILES}"
            );
            return Err(Stop::Undefined(InvalidInput::new(message).into()));
        }
        let moves = Self::translated(definition, Numeration::BINARY, meter)?;
        for (index, (relation, of)) in moves.each.iter().zip(&definition.moves).enumerate() {
            if let Some([from, to]) = moves.against_the_sum(relation, meter)? {
                let (nth, from, to) = (ordinal(index), brief_piles(&from), brief_piles(&to));
                let message = format!(
                    "a proof needs each move to lower the sum of the piles, but the {nth} move leads from {from} to {to}"
                );
                return Err(Stop::Undefined(
                    point_at(&definition.text, RULE, of.span.clone(), message).into(),
                ));
            }
        }
        Ok(moves)
    }

    /// The same moves in another numeration. They still lower the sum.
    pub(crate) fn in_numeration(
        self: Arc<Self>,
        definition: &Definition,
        numeration: Numeration,
        meter: &mut Meter,
    ) -> Result<Arc<Self>, Stop> {
        if numeration == self.numeration() {
            return Ok(self);
        }
        Self::translated(definition, numeration, meter).map(Arc::new)
    }

    fn translated(
        definition: &Definition,
        numeration: Numeration,
        meter: &mut Meter,
    ) -> Result<Self, Stop> {
        let unfit = |failure, culprit: &str, span: &Range<usize>| match failure {
            Failure::Stopped(stop) => stop,
            Failure::Undefined(what) => {
                let message = format!("a proof needs a linear rule, but {culprit} {what}");
                Stop::Undefined(point_at(&definition.text, RULE, span.clone(), message).into())
            }
        };
        let piles = tracks::piles(definition.piles.len());
        let is_alive = Translator::new(numeration, &piles, meter)
            .condition(&definition.is_alive())
            .map_err(|failure| unfit(failure, "the condition of the end", &definition.ends_span))?;
        let mut moves =
            Self { positions: Automaton::any_tuple(numeration, &piles, meter)?, each: Vec::new() };
        let mut bytes = 0;
        for (index, of) in definition.moves.iter().enumerate() {
            let relation = relation(of, &is_alive, meter).map_err(|failure| {
                unfit(failure, &format!("the {} move", ordinal(index)), &of.span)
            })?;
            bytes += relation.pairs.bytes();
            meter.spend(0, bytes, task)?;
            moves.each.push(relation);
        }
        Ok(moves)
    }

    pub(crate) fn numeration(&self) -> Numeration {
        self.positions.numeration()
    }

    pub(crate) fn piles(&self) -> &[Track] {
        self.positions.tracks()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.each.iter().map(|relation| relation.pairs.bytes()).sum()
    }

    /// The automaton of a short linear condition.
    pub(crate) fn linear(
        &self,
        terms: &[(Track, i64)],
        constant: i64,
        comparison: Comparison,
        meter: &mut Meter,
    ) -> Result<Automaton, Stop> {
        Automaton::linear(self.numeration(), terms, &constant.into(), comparison, meter)
    }

    /// A position and an option whose sum is no lower, if the move has such.
    fn against_the_sum(
        &self,
        relation: &Relation,
        meter: &mut Meter,
    ) -> Result<Option<[Vec<BigUint>; 2]>, Stop> {
        let ends = self.piles().iter().zip(&relation.after);
        let terms = ends.flat_map(|(&before, &after)| match before == after {
            true => vec![(before, 0)],
            false => vec![(before, -1), (after, 1)],
        });
        let is_no_lower = self.linear(&terms.collect_vec(), 0, Comparison::NotNegative, meter)?;
        let product = Product::new(&[&relation.pairs, &is_no_lower], &[]);
        let Some(length) = product.shortest(meter)? else { return Ok(None) };
        let mut paths = Paths::new(&product, &[], length, meter)?;
        let tuple = paths.next_tuple(meter)?.expect("a word has that length");
        let number = |track| tuple[paths.free().partition_point(|free| free < track)].clone();
        Ok(Some([self.piles(), &relation.after].map(|tracks| tracks.iter().map(number).collect())))
    }
}

/// The variables of a move's conditions: those of its expressions, then each pile after the move, and then the negative
/// part of each amount.
fn relation(of: &Move, is_alive: &Automaton, meter: &mut Meter) -> Result<Relation, Failure> {
    let (piles, amounts) = (of.results.len(), of.loops.len());
    let variable = Expression::Variable;
    let changed = (0..piles).filter(|&pile| of.taken(pile) != 0.into()).collect_vec();
    let equals = |pile: usize, value| variable(piles + amounts + pile) - value;
    let mut zeros =
        changed.iter().map(|&pile| equals(pile, of.results[pile].clone())).collect_vec();

    let stays =
        changed.iter().map(|&pile| equals(pile, variable(pile)).binary(Binary::Equal, 0.into()));
    let mut conditions = vec![Expression::all(&stays.collect_vec()).unary(Unary::Not)];
    of.condition.conjuncts(&mut conditions);
    for (amount, range) in (piles..).zip(&of.loops) {
        conditions.push(range.low.clone().binary(Binary::LessOrEqual, variable(amount)));
        conditions.push(variable(amount).binary(Binary::LessOrEqual, range.high.clone()));
    }

    // A track holds a natural number, and each one makes the automata larger. So an amount is replaced if a result
    // determines it. If not, and it may be negative, it becomes the difference of two, of which one is 0.
    let variables = (0..2 * (piles + amounts)).map(variable).collect_vec();
    let mut replace = |amount: usize, value: Expression, zeros: &mut Vec<Expression>| {
        let mut values = variables.clone();
        values[amount] = value;
        for expression in zeros.iter_mut().chain(&mut conditions) {
            *expression = expression.substituted(&values).simplified();
            meter.count(16 * expression.work(), task)?;
        }
        Ok::<_, Stop>(())
    };
    let mut remaining = Vec::new();
    for amount in piles..piles + amounts {
        match zeros.iter().find_map(|zero| solved_for(amount, zero)) {
            Some(value) => replace(amount, value, &mut zeros)?,
            None => remaining.push(amount),
        }
    }
    for amount in remaining {
        if of.loops[amount - piles].low.word().is_none_or(|low| low < 0) {
            let negative_part = variable(amount + piles + amounts);
            replace(amount, variable(amount) - negative_part.clone(), &mut zeros)?;
            zeros.push(variable(amount).binary(Binary::Min, negative_part));
        }
    }

    let amount_tracks = |part| (0..amounts).map(move |amount| FIRST_AMOUNT + 2 * amount + part);
    let after = (0..piles).map(tracks::option).chain(amount_tracks(1));
    let all_tracks =
        tracks::piles(piles).into_iter().chain(amount_tracks(0)).chain(after).collect_vec();
    let equations = zeros.into_iter().map(|zero| zero.binary(Binary::Equal, 0.into()));
    let mut pairs = is_alive.clone();
    for condition in equations.chain(conditions) {
        let holds =
            Translator::new(pairs.numeration(), &all_tracks, meter).condition(&condition)?;
        pairs = pairs.and(&holds, meter)?;
    }
    let after =
        |pile| if changed.contains(&pile) { tracks::option(pile) } else { tracks::pile(pile) };
    Ok(Relation {
        pairs: pairs.project(|track| track < FIRST_AMOUNT, meter)?,
        after: (0..piles).map(after).collect(),
    })
}

/// The value of a variable at which an expression is 0, if that is linear and has it with the coefficient 1 or -1.
fn solved_for(variable: usize, zero: &Expression) -> Option<Expression> {
    let linear = Linear::of(zero);
    let coefficient = linear.coefficient(variable);
    (coefficient.unsigned_abs() == 1 && linear.others.is_empty())
        .then(|| (Expression::Variable(variable) - zero.clone() * coefficient.into()).simplified())
}
