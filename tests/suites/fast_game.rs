//! A game with a formula and a swept box, made as a user would: on core's public items alone.

use itertools::{Itertools, iproduct};
use remoteness_core::boxes::{BOX, BoxValues, Ranking};
use remoteness_core::methods::{Attempt, Lookup, Measure, Meter, Methods, ValueTable};
use remoteness_core::piles::{checked_piles, lowered_piles, piles_bytes, replaced, saturate};
use remoteness_core::{
    BigUint, Budget, Cancel, Convention, Function, Game, GameSolver, IllegalMove, Solve, Solver,
    Stop, Value,
};

/// A move takes up to half of one pile.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Halving(Vec<BigUint>);

fn halving<const N: usize>(piles: [u128; N]) -> Halving {
    Halving(checked_piles(piles).unwrap())
}

impl Game for Halving {
    fn moves(&self) -> impl Iterator<Item = Self> {
        self.0.iter().enumerate().flat_map(move |(index, pile)| {
            let lefts = std::iter::successors(Some((pile + 1u8) / 2u8), |left| Some(left + 1u8));
            let lefts = lefts.take_while(move |left| left < pile);
            lefts.map(move |left| Self(replaced(&self.0, [(index, left)])))
        })
    }

    fn heap_bytes(&self) -> usize {
        piles_bytes(&self.0)
    }
}

struct Swept(BoxValues);

impl Lookup<Halving> for Swept {
    fn code(&self, position: &Halving, _: &Budget) -> Result<u32, Stop> {
        let mut piles = position.0.iter().map(|pile| saturate(pile) as usize).collect_vec();
        Ok(self.0.code(&mut piles).expect("play stays within the box"))
    }
}

impl Methods for Halving {
    fn check(&self, to: &Self) -> Result<(), IllegalMove> {
        match lowered_piles(&self.0, &to.0)?[..] {
            [index] if &to.0[index] * 2u8 >= self.0[index] => Ok(()),
            _ => Err(IllegalMove::new("a move takes up to half of one pile")),
        }
    }

    /// G(2n) = n, and G(2n + 1) = G(n).
    fn fast_value(&self, measure: Measure, budget: &Budget) -> Attempt<Value> {
        if measure != Function::Grundy.under(Convention::Normal) {
            return Ok(None);
        }
        let (mut sum, mut meter) = (BigUint::ZERO, Meter::new(budget));
        for pile in &self.0 {
            meter.tick(pile.bits() as usize)?;
            sum ^= pile >> (pile.trailing_ones() + 1);
        }
        Ok(Some(Value::Number(sum)))
    }

    fn value_table(&self, measure: Measure, budget: &Budget) -> Attempt<ValueTable<Self>> {
        let corner = self.0.iter().map(saturate).collect_vec();
        let ranking = Ranking::new([corner.clone()], budget)?;
        let height: u128 = corner.iter().sum();
        let steps = ranking.count() as u128 * height / 32;
        let values = BoxValues::sweep(ranking, measure, height, steps, budget, |cursor| {
            cursor.lower_one_pile(|_, pile| pile.div_ceil(2)..pile);
            Ok(())
        })?;
        Ok(Some(ValueTable::new(Swept(values), BOX)))
    }
}

remoteness_core::solve_by_methods!(Halving);

#[test]
fn it_answers_every_question_as_the_definition_does() {
    let (budget, mut solver) = (&Budget::default(), Solver::new());
    for (x, y, z, play) in iproduct!(0..12, 0..7, 0..5, [Convention::Normal, Convention::Misere]) {
        let position = halving([x, y, z]);
        for &function in Function::ALL {
            let expected = GameSolver::value(&mut solver, &position, function, play, budget);
            assert_eq!(position.value(function, play, budget), expected, "{position:?}");
        }
        let line: Vec<_> = position.optimal_play_in(play, budget).try_collect().unwrap();
        assert_eq!(Ok(line.len() as u64), solver.remoteness(&position, play, budget));
        assert!(
            [&position].into_iter().chain(&line).tuple_windows().all(|(from, to)| from.is_move(to))
        );
        let wins: Result<Vec<_>, _> = position.all_winning_moves(play, budget).collect();
        assert_eq!(wins, solver.winning_moves(&position, play, budget));
    }
}

#[test]
fn its_formula_and_its_box_are_used_within_the_budget() {
    let (budget, huge) = (Budget::default(), halving([1 << 100, 7]));
    assert_eq!(huge.grundy(&budget), Ok((1u128 << 99).into()));
    assert!(huge.remoteness(&budget).is_err_and(|stop| stop.is_refusal()));
    assert_eq!(halving([90, 80, 70]).solve(&budget).method(), BOX);

    let cancel = Cancel::new();
    cancel.cancel();
    assert_eq!(halving([900, 800]).remoteness(&budget.with_cancel(&cancel)), Err(Stop::Cancelled));
}
