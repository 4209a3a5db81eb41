//! An automaton that has passed its proof, and what it says of one position.

use std::sync::Arc;

use automata::{Automaton, Paths, Product, Track};
use remoteness_core::methods::{Attempt, Measure, Meter};
use remoteness_core::{BigUint, Function, Outcome, Stop, Value};

use super::moves::{Moves, Relation};
use super::tracks::{VALUE, is_option};

/// The digits on each of some tracks.
type Words = Vec<(Track, Vec<u8>)>;

/// For the outcome, the P-positions. For the remoteness, the pairs of any position and its value.
#[derive(Debug)]
pub(crate) struct Proved {
    measure: Measure,
    moves: Arc<Moves>,
    automaton: Automaton,
}

impl Proved {
    /// Proves a guess, or else is `None`. The guess is the P-positions, each with its remoteness if that is the measure.
    pub(crate) fn new(
        moves: &Arc<Moves>,
        measure: Measure,
        guess: &Automaton,
        meter: &mut Meter,
    ) -> Attempt<Self> {
        let automaton = match measure.function {
            _ if moves.has_move_within(guess, meter)? => None,
            Function::Outcome => {
                moves.faults(guess, measure.convention, meter)?.is_empty().then(|| guess.clone())
            }
            _ => moves.remoteness(guess, measure.convention, meter)?,
        };
        Ok(automaton.map(|automaton| Self { measure, moves: moves.clone(), automaton }))
    }

    pub(crate) fn measure(&self) -> Measure {
        self.measure
    }

    pub(crate) fn moves(&self) -> &Moves {
        &self.moves
    }

    pub(crate) fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// The words of some piles, and a length that holds every option and the remoteness: that of their sum.
    fn words(&self, piles: &[BigUint], meter: &mut Meter) -> Result<(Words, usize), Stop> {
        let (numeration, mut words) = (self.moves.numeration(), Vec::new());
        for (&track, pile) in self.moves.piles().iter().zip(piles) {
            words.push((track, numeration.digits(pile, meter)?));
        }
        Ok((words, numeration.digits(&piles.iter().sum(), meter)?.len()))
    }

    pub(crate) fn value(&self, piles: &[BigUint], meter: &mut Meter) -> Result<Value, Stop> {
        if self.measure.function == Function::Outcome {
            let is_lost = self.automaton.contains(piles, meter)?;
            return Ok(Value::Outcome(if is_lost { Outcome::P } else { Outcome::N }));
        }
        let (words, length) = self.words(piles, meter)?;
        let mut paths = Paths::new(&Product::new(&[&self.automaton], &[]), &words, length, meter)?;
        let value = paths.next_tuple(meter)?.into_iter().flatten().next();
        Ok(Value::Number(value.expect("every position is proved to have a value")))
    }

    /// The options that the automaton accepts, with this `remoteness` if it has a track for that.
    pub(crate) fn options(
        self: Arc<Self>,
        piles: &[BigUint],
        remoteness: Option<&BigUint>,
        meter: &mut Meter,
    ) -> Result<Options, Stop> {
        let (mut words, length) = self.words(piles, meter)?;
        if let Some(remoteness) = remoteness {
            words.push((VALUE, self.moves.numeration().digits(remoteness, meter)?));
        }
        Ok(Options { proved: self, piles: piles.into(), words, length, index: 0, paths: None })
    }
}

/// Options of one position, move by move. One comes once for each move that makes it.
pub(crate) struct Options {
    proved: Arc<Proved>,
    piles: Vec<BigUint>,
    words: Words,
    length: usize,
    /// The move in hand, and its options once they are needed.
    index: usize,
    paths: Option<Paths>,
}

impl Options {
    pub(crate) fn next(&mut self, meter: &mut Meter) -> Attempt<Vec<BigUint>> {
        while let Some(relation @ Relation { pairs, after }) =
            self.proved.moves.each.get(self.index)
        {
            let paths = match &mut self.paths {
                Some(paths) => paths,
                None => {
                    let product =
                        Product::new(&[pairs, &relation.of_options(&self.proved.automaton)], &[]);
                    self.paths.insert(Paths::new(&product, &self.words, self.length, meter)?)
                }
            };
            if let Some(changed) = paths.next_tuple(meter)? {
                let mut option = self.piles.clone();
                let places = option.iter_mut().zip(after).filter(|(_, track)| is_option(**track));
                places.zip(changed).for_each(|((pile, _), number)| *pile = number);
                return Ok(Some(option));
            }
            (self.index, self.paths) = (self.index + 1, None);
        }
        Ok(None)
    }
}
