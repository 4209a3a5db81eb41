//! The general solver, on games of a user's own.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use remoteness::{Budget, Convention, Game, Outcome, Resource, Solver, Stop};

/// A heap from which a move takes 1 to `most` stones.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Heap {
    stones: u64,
    most: u64,
}

impl Game for Heap {
    fn moves(&self) -> impl Iterator<Item = Self> {
        (1..=self.most.min(self.stones)).map(|taken| Self { stones: self.stones - taken, ..*self })
    }
}

#[test]
fn a_play_of_a_million_moves_needs_no_stack() {
    let (mut solver, budget) = (Solver::new(), &Budget::default());
    let heap = Heap { stones: 1_500_000, most: 2 };
    let values = solver.values(&heap, budget).unwrap();
    assert_eq!((values.remoteness(), values.grundy(), values.height()), (1_000_000, 0, 1_500_000));
    assert_eq!((values.misere_remoteness(), values.misere_grundy()), (1_000_000, 1));
    assert_eq!(
        solver.optimal_play(&heap, Convention::Normal, budget).map(Result::unwrap).count(),
        1_000_000
    );
}

#[test]
fn a_game_is_sg_decreasing_only_if_every_move_lowers_the_value() {
    let test =
        |stones, most| Solver::new().values(&Heap { stones, most }, &Budget::default()).unwrap();
    assert!(test(9, 9).is_sg_decreasing() && test(0, 1).is_sg_decreasing());
    assert!(!test(9, 8).is_sg_decreasing() && !test(3, 1).is_sg_decreasing());
    // The paper's proposition: such a game is won in one move.
    assert_eq!(test(9, 9).remoteness(), 1);
}

#[test]
fn the_memo_lasts_between_questions_and_through_errors() {
    static LISTED: AtomicUsize = AtomicUsize::new(0);
    #[derive(Clone, PartialEq, Eq, Hash)]
    struct Counted(u32);
    impl Game for Counted {
        fn moves(&self) -> impl Iterator<Item = Self> {
            LISTED.fetch_add(1, Relaxed);
            self.0.checked_sub(1).map(Self).into_iter()
        }
    }
    let (mut solver, budget) = (Solver::new(), Budget::default());
    assert_eq!(solver.values(&Counted(99), &budget).unwrap().remoteness(), 99);
    assert_eq!(solver.values(&Counted(100), &budget).unwrap().remoteness(), 100);
    assert_eq!(LISTED.load(Relaxed), 101);
    assert!(solver.values(&Counted(500), &budget.clone().with_step_limit(50)).is_err());
    assert_eq!(solver.values(&Counted(501), &budget).unwrap().remoteness(), 501);
}

#[test]
fn a_cycle_is_an_error_or_a_draw_on_request() {
    #[derive(Clone, Debug, PartialEq, Eq, Hash)]
    struct Ring(u8);
    impl Game for Ring {
        fn moves(&self) -> impl Iterator<Item = Self> {
            [Self((self.0 + 1) % 5)].into_iter()
        }
    }
    let budget = &Budget::default();
    assert_eq!(Solver::new().values(&Ring(0), budget), Err(Stop::Cycle));
    let solution = Solver::solve_with_cycles(&Ring(0), Convention::Normal, budget);
    assert_eq!((solution.outcome(), solution.best_move()), (Some(Outcome::D), Some(&Ring(1))));
}

#[test]
fn an_endless_list_of_moves_meets_a_limit() {
    let endless = Heap { stones: u64::MAX, most: u64::MAX };
    for (budget, resource) in [
        (Budget::default().with_memory_limit(1 << 20), Resource::Memory),
        (Budget::default().with_step_limit(1000), Resource::Steps),
    ] {
        let stop = Solver::new().values(&endless, &budget);
        assert!(
            matches!(stop, Err(Stop::TooLarge(r)) if r.resource() == resource && r.needed() > r.limit().into())
        );
    }
}
