//! Walks through a region, and evaluates a condition at each position that may have the wanted truth.

use remoteness_core::methods::Meter;
use remoteness_core::{BigUint, Budget, Function, InvalidInput, Outcome, Progress, Stop, Value};
use remoteness_position::Rules;
use remoteness_position::rule::Condition;

use super::bounds::{Bounds, task};
use super::piece::{Piece, Tested};
use super::stages::Stages;
use super::walk::{Step, Walk};
use super::{Region, formulas};
use crate::source::Line;

/// The most positions in a piece, and the most that their [weights](Bounds::weight) add up to.
const PIECE_POSITIONS: usize = 1 << 13;
const PIECE_WEIGHT: usize = 1 << 16;

/// The pieces of a full batch. It is the same for any number of threads, and so is the place where a limit stops the work.
const PIECES: usize = 16;

/// The positions in the first batch. Each later one has twice as many until it is full, so that little is wasted if only
/// the first few are wanted.
const FIRST_BATCH: usize = 16;

/// The values of a user's game.
pub(super) type OwnValues<'a, 'b> =
    &'a mut (dyn FnMut(&[BigUint], Function, &Budget) -> Result<Value, Stop> + 'b);

/// Positions, with the truth at each. After a stop the last truths are missing.
pub(super) type Batch = Vec<(Piece, Vec<bool>)>;

pub(super) struct Scan {
    condition: Condition,
    pub walk: Walk,
    pub stages: Stages,
    is_own_game: bool,
    /// The truth at all the positions of the walk, if a formula decides it.
    foregone: Option<bool>,
    piece_len: usize,
    batch_len: usize,
    /// The pieces of earlier batches, for their memory.
    spare: Vec<Piece>,
    steps: u64,
    /// How many positions were tested, and the last of them.
    tested: u64,
    pub last: Option<Vec<BigUint>>,
    /// Once the work has stopped, it stays so.
    stop: Option<Stop>,
}

impl Scan {
    /// If a truth is `wanted`, the scan may skip positions that do not have it.
    pub(super) fn new(
        region: &Region,
        condition: Condition,
        wanted: Option<bool>,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let (bounds, meter) = (Bounds::of(region), &mut Meter::new(budget));
        // The games that have a formula have no draws.
        let skips = wanted.is_some_and(|_| !bounds.is_empty())
            && condition.given_outcome(Outcome::N, meter)? == wanted.map(|truth| !truth);
        let formula = if skips { formulas::of(region, &bounds, budget)? } else { None };
        let has_only_p = formula.as_ref().is_some_and(|formula| formula.is_exact());
        let foregone = if has_only_p && condition.functions() == [Function::Outcome] {
            condition.given_outcome(Outcome::P, meter)?
        } else {
            None
        };

        let is_own_game = matches!(region.rules, Rules::Own(_));
        let needs_source = |function: &&Function| {
            !(is_own_game || (has_only_p && **function == Function::Outcome))
        };
        let measures = condition
            .functions()
            .iter()
            .filter(needs_source)
            .map(|function| function.under(region.convention));
        Ok(Self {
            stages: Stages::new(&region.rules, measures.collect()),
            piece_len: (PIECE_WEIGHT / bounds.weight()).clamp(1, PIECE_POSITIONS),
            walk: Walk::new(bounds, region.is_sorted, formula),
            condition,
            is_own_game,
            foregone,
            batch_len: FIRST_BATCH,
            spare: Vec::new(),
            steps: 0,
            tested: 0,
            last: None,
            stop: None,
        })
    }

    /// Replaces a batch by the next positions with their truths. It is false at the end. An error comes after all that was tested before it.
    pub(super) fn next(
        &mut self,
        batch: &mut Batch,
        own: Option<OwnValues>,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        self.spare.extend(batch.drain(..).map(|(piece, _)| piece.cleared()));
        self.stop.clone().map_or(Ok(()), Err)?;
        let (mut pieces, meter) = (Vec::new(), &mut Meter::new(budget));
        let has_ended = self.gather(&mut pieces, meter);
        if pieces.is_empty() && has_ended == Ok(true) {
            return Ok(false);
        }
        self.steps = meter.steps();
        let tested = match &pieces[..] {
            [only] if self.goes_one_by_one() => vec![self.test_one(only, own, budget)],
            _ => self.test_all(&mut pieces, budget),
        };
        for (piece, Tested { truths, stop, steps }) in pieces.into_iter().zip(tested) {
            if let Some(last) = truths.len().checked_sub(1) {
                piece.position(last, self.last.get_or_insert_default());
            }
            (self.steps, self.tested) =
                (self.steps.saturating_add(steps), self.tested + truths.len() as u64);
            batch.push((piece, truths));
            self.stop = stop;
            if self.stop.is_some() {
                break;
            }
        }
        self.stop = self.stop.take().or(has_ended.err());
        budget.report(|| Progress::Positions(self.tested));
        Ok(true)
    }

    /// A lower bound on the steps of the whole walk.
    pub(super) fn least_steps(&self, is_sorted: bool) -> u128 {
        let bounds = &self.walk.bounds;
        if self.walk.formula.is_some() || bounds.is_empty() {
            return 0;
        }
        // Sorting any position of the box leaves it in the box, since both corners are sorted.
        let orders = if is_sorted {
            (1..=bounds.lows.len() as u128).fold(1, u128::saturating_mul)
        } else {
            1
        };
        bounds.positions_up_to(&bounds.highs) / orders / Meter::WORK_PER_STEP as u128
    }

    /// The values that the condition names, at a position of the last batch. One that cannot be found is unknown.
    pub(super) fn named_values(
        &mut self,
        piles: &[BigUint],
        mut own: Option<OwnValues>,
        budget: &Budget,
    ) -> Vec<(Function, Value)> {
        let mut value = |function| {
            value(&mut self.stages, self.is_own_game, own.as_deref_mut(), piles, function, budget)
        };
        self.condition
            .functions()
            .iter()
            .map(|&function| (function, value(function).unwrap_or(Value::Unknown)))
            .collect()
    }

    fn goes_one_by_one(&self) -> bool {
        self.stages.are_slow() || (self.is_own_game && !self.condition.functions().is_empty())
    }

    /// Walks on for one batch within one stage, and says whether the walk has ended.
    fn gather(&mut self, pieces: &mut Vec<Piece>, meter: &mut Meter) -> Result<bool, Stop> {
        meter.budget().check()?;
        meter.spend(usize::try_from(self.steps).unwrap_or(usize::MAX), 0, task)?;
        let mut room = self.batch_len.min(PIECES * self.piece_len);
        self.batch_len = 2 * room;
        // Where the next position is far, those before it should not wait.
        for _ in 0..8 * room {
            match self.walk.step(meter)? {
                Step::Found => {}
                Step::Searching => continue,
                Step::Ended => return Ok(true),
            }
            if !self.stages.hold(&self.walk.piles) {
                if !pieces.is_empty() {
                    break;
                }
                self.stages.begin(&self.walk.bounds, &self.walk.piles, meter.budget())?;
            }
            if pieces.is_empty() && self.goes_one_by_one() {
                room = 1;
            }
            if pieces.last().is_none_or(|piece| piece.len() == self.piece_len) {
                pieces.push(self.spare.pop().unwrap_or_default());
            }
            let (piece, along) = (pieces.last_mut().expect("one was just added"), self.walk.along);
            let most = room.min(self.piece_len - piece.len());
            let len = self.walk.run_up_to(&self.stages.corner[along]).min(most as u128) as usize;
            piece.push(Line { first: &self.walk.piles, along, len });
            self.walk.pass(len);
            room -= len;
            if room == 0 {
                break;
            }
        }
        Ok(false)
    }

    fn test_all(&self, pieces: &mut [Piece], budget: &Budget) -> Vec<Tested> {
        let Self { condition, stages, foregone, .. } = self;
        let share = &stages.share_of(budget);
        let failure = (0..)
            .zip(&mut *pieces)
            .find_map(|(index, piece)| Some((index, piece.read_ahead(stages, share).err()?)));
        let (count, stop) =
            failure.map_or((pieces.len(), None), |(index, stop)| (index, Some(stop)));
        let mut tested =
            arith::threads::each(count, count > 1 && foregone.is_none(), |index| match *foregone {
                Some(truth) => {
                    Tested { truths: vec![truth; pieces[index].len()], ..Tested::default() }
                }
                None => pieces[index].test(condition, stages, share),
            });
        tested.extend(stop.map(Tested::stopped));
        tested
    }

    /// Tests a piece of one position, and solves only the values that `and` and `or` reach.
    fn test_one(&mut self, piece: &Piece, mut own: Option<OwnValues>, budget: &Budget) -> Tested {
        let (mut piles, meter) = (Vec::new(), &mut Meter::new(budget));
        piece.position(0, &mut piles);
        let value = |function| {
            value(&mut self.stages, self.is_own_game, own.as_deref_mut(), &piles, function, budget)
        };
        let truth = self.condition.holds(&piles, value, meter);
        truth.map_or_else(Tested::stopped, |truth| Tested {
            truths: vec![truth],
            stop: None,
            steps: meter.steps() + 1,
        })
    }
}

/// One value at a position of the walk.
fn value(
    stages: &mut Stages,
    is_own_game: bool,
    own: Option<OwnValues>,
    piles: &[BigUint],
    function: Function,
    budget: &Budget,
) -> Result<Value, Stop> {
    match (stages.source(function), own) {
        (Some(source), _) => stages.value(source, piles, budget),
        _ if !is_own_game => Ok(Value::Outcome(Outcome::P)),
        (_, Some(own)) => own(piles, function, &budget.clone().without_progress()),
        _ => Err(Stop::Undefined(
            InvalidInput::new("a game of your own has no values without its solver").into(),
        )),
    }
}
