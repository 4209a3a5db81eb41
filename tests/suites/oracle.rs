//! The rules and the definitions in their plainest form, sharing no logic with the crates.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use remoteness::table::Spec;
use remoteness::{
    BigUint, Budget, Convention, Function, Game, Outcome, Position, Rules, Solution, Solve, Value,
};

pub(crate) const CONVENTIONS: [Convention; 2] = [Convention::Normal, Convention::Misere];

pub(crate) type Piles = Vec<u32>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Truth {
    pub remoteness: u32,
    pub misere: u32,
    pub grundy: u32,
    pub misere_grundy: u32,
    pub height: u32,
    /// In normal and in misère play.
    pub suspense: [u32; 2],
    pub foreclosed: [Option<u32>; 2],
}

impl Truth {
    pub(crate) fn of(options: &[Self]) -> Self {
        let remoteness = |value: fn(&Self) -> u32, lost: u32| {
            let wins = options.iter().map(value).filter(|value| value % 2 == lost).min();
            wins.or(options.iter().map(value).max()).map_or(0, |value| value + 1)
        };
        let mex = |value: fn(&Self) -> u32| {
            let taken: BTreeSet<u32> = options.iter().map(value).collect();
            (0..).find(|n| !taken.contains(n)).unwrap()
        };
        let suspense = |lost: usize| {
            let values = || options.iter().map(|option| option.suspense[lost]);
            values()
                .filter(|value| value % 2 == lost as u32)
                .max()
                .or(values().min())
                .map_or(0, |value| value + 1)
        };
        let foreclosed = |play: usize| {
            let is_deleted = options.is_empty()
                || (play == 0 && options.iter().any(|option| option.height == 0));
            (0..)
                .find(|&n| options.iter().all(|option| option.foreclosed[play] != Some(n)))
                .filter(|_| !is_deleted)
        };
        Self {
            suspense: [0, 1].map(suspense),
            foreclosed: [0, 1].map(foreclosed),
            remoteness: remoteness(|option| option.remoteness, 0),
            misere: remoteness(|option| option.misere, 1),
            grundy: mex(|option| option.grundy),
            misere_grundy: if options.is_empty() { 1 } else { mex(|option| option.misere_grundy) },
            height: options.iter().map(|option| option.height + 1).max().unwrap_or(0),
        }
    }

    pub(crate) fn value(self, function: Function, convention: Convention) -> Value {
        let play = usize::from(convention == Convention::Misere);
        let remoteness = [self.remoteness, self.misere][play];
        Value::Number(big(match function {
            Function::Outcome => {
                return Value::Outcome(if remoteness % 2 == play as u32 {
                    Outcome::P
                } else {
                    Outcome::N
                });
            }
            Function::Remoteness => remoteness,
            Function::Grundy => [self.grundy, self.misere_grundy][play],
            Function::Height => self.height,
            Function::Suspense => self.suspense[play],
            _ => {
                return self.foreclosed[play]
                    .map_or(Value::Absent, |number| Value::Number(big(number)));
            }
        }))
    }
}

/// Whether the rules allow a move from `x` to `y`.
fn is_legal(rules: &Rules, x: &[u32], y: &[u32]) -> bool {
    if x == y || x.iter().zip(y).any(|(x, y)| y > x) {
        return false;
    }
    let taken = |i: usize| u64::from(x[i] - y[i]);
    let lowered = (0..x.len()).filter(|&i| taken(i) > 0).collect_vec();
    match rules {
        Rules::Euclid => {
            matches!(lowered[..], [i] if x[i] > x[1 - i] && taken(i) % u64::from(x[1 - i]) == 0)
        }
        Rules::EuclidToZero => {
            matches!(lowered[..], [i] if x[1 - i] > 0 && taken(i) % u64::from(x[1 - i]) == 0)
        }
        Rules::Wythoff(game) => {
            taken(0).abs_diff(taken(1)) < game.a() || taken(0).min(taken(1)) < game.b()
        }
        Rules::Heap(game) => {
            matches!(lowered[..], [i] if game.amounts().unwrap().contains(&taken(i)))
        }
        Rules::Moore(k) => lowered.len() <= *k,
        Rules::Slow(k) => lowered.len() == *k && lowered.iter().all(|&i| taken(i) == 1),
        Rules::Hypergraph(game) => match game.sizes() {
            Some(sizes) => sizes.contains(&lowered.len()),
            None => {
                game.listed_edges().unwrap().iter().any(|edge| edge.iter().sorted().eq(&lowered))
            }
        },
        _ => unreachable!(),
    }
}

/// Every position up to a corner, with its values and its options.
pub(crate) fn solve_box(rules: &Rules, corner: &[u32]) -> BTreeMap<Piles, (Truth, Vec<Piles>)> {
    let least = u32::from(*rules == Rules::Euclid);
    let mut solved: BTreeMap<Piles, (Truth, Vec<Piles>)> = BTreeMap::new();
    for x in corner.iter().map(|&top| least..=top).multi_cartesian_product() {
        let (options, truths): (Vec<Piles>, Vec<Truth>) = solved
            .iter()
            .filter(|(y, _)| is_legal(rules, &x, y))
            .map(|(y, (truth, _))| (y.clone(), *truth))
            .unzip();
        solved.insert(x, (Truth::of(&truths), options));
    }
    solved
}

pub(crate) fn small(piles: &[BigUint]) -> Piles {
    piles.iter().map(|pile| pile.try_into().unwrap()).collect()
}

pub(crate) fn big(number: u32) -> BigUint {
    number.into()
}

/// Holds every position up to a corner to the definition: its moves, its answer and its move in
/// both conventions, and on some of them the slower questions.
pub(crate) fn check_box(rules: &Rules, corner: &[u32]) {
    let (budget, solved) = (&Budget::default(), solve_box(rules, corner));
    let piles_of = |position: &Position| small(position.piles().unwrap());
    let truth_of = |position: &Position| solved[&piles_of(position)].0;
    let lows = solved.keys().next().unwrap();
    let spec =
        Spec::new(rules.clone(), lows.iter().zip(corner).map(|(&low, &top)| low..=top)).unwrap();
    for (&function, convention) in Function::ALL.iter().cartesian_product(CONVENTIONS) {
        let table = spec
            .clone()
            .with_function(function)
            .with_convention(convention)
            .compute(budget)
            .unwrap();
        let truths = solved.values().map(|(truth, _)| truth.value(function, convention));
        assert!(truths.eq(table.values().iter().cloned()), "{rules}: {function:?} {convention:?}");
    }
    let stride = solved.len() / 24 + 1;
    for (index, (x, (truth, options))) in solved.iter().rev().enumerate() {
        let position = rules.position(x).unwrap();
        let check = |solution: Solution<Position>, value: fn(&Truth) -> u32, lost: u32| {
            assert_eq!(solution.remoteness().exact(), Some(&big(value(truth))), "{position}");
            let outcome = if value(truth) % 2 == lost { Outcome::P } else { Outcome::N };
            assert_eq!(solution.outcome(), Some(outcome), "{position}");
            assert!(
                solution.best_move().is_none_or(|next| options.contains(&piles_of(next))),
                "{position}"
            );
            let after = solution.best_move().map(|next| value(&truth_of(next)));
            assert_eq!(after, value(truth).checked_sub(1), "{position}");
        };
        check(position.solve(budget), |truth| truth.remoteness, 0);
        assert_eq!(position.outcome(budget) == Ok(Outcome::P), truth.grundy == 0, "{position}");
        assert_eq!(
            &position.moves().map(|next| piles_of(&next)).sorted().collect_vec(),
            options,
            "{position}"
        );
        assert_eq!(position.is_terminal(), options.is_empty(), "{position}");
        check(position.solve_misere(budget), |truth| truth.misere, 1);
        for convention in CONVENTIONS.into_iter().filter(|_| index % stride.div_ceil(12) == 0) {
            for &function in Function::ALL {
                let value = position.value(function, convention, budget);
                assert_eq!(
                    value,
                    Ok(truth.value(function, convention)),
                    "{position}: {function:?} {convention:?}"
                );
            }
            let is_lost = |y: &&Piles| {
                solved[*y].0.value(Function::Outcome, convention) == Value::Outcome(Outcome::P)
            };
            let wins = options.iter().filter(is_lost).cloned().collect_vec();
            let listed =
                position.all_winning_moves(convention, budget).map(|next| piles_of(&next.unwrap()));
            assert_eq!(listed.sorted().collect_vec(), wins, "{position} {convention:?}");
            let decided = position.solve_outcome(convention, budget);
            assert_eq!(
                decided.outcome().map(Value::Outcome),
                Some(truth.value(Function::Outcome, convention)),
                "{position}"
            );
            assert!(
                wins.is_empty() || wins.contains(&piles_of(decided.best_move().unwrap())),
                "{position} {convention:?}"
            );
        }
        if index % stride != 0 {
            continue;
        }
        let play = position
            .optimal_play_in(Convention::Misere, budget)
            .map(|next| truth_of(&next.unwrap()).misere);
        assert!(play.eq((0..truth.misere).rev()), "{position}");
        assert_eq!(position.grundy(budget), Ok(big(truth.grundy)), "{position}");
        assert_eq!(position.height(budget), Ok(big(truth.height)), "{position}");
        for value in
            [0, truth.grundy / 2, truth.grundy.saturating_sub(1), truth.grundy, truth.grundy + 1]
        {
            let next = position.move_to_grundy(&big(value), budget).unwrap();
            assert!(
                next.as_ref().is_none_or(|next| options.contains(&piles_of(next))),
                "{position}"
            );
            assert_eq!(
                next.map(|next| truth_of(&next).grundy),
                (value < truth.grundy).then_some(value),
                "{position}"
            );
        }
        let play = position.optimal_play(budget).map(|next| truth_of(&next.unwrap()).remoteness);
        assert!(play.eq((0..truth.remoteness).rev()), "{position}");
        for y in solved.keys() {
            assert_eq!(
                position.is_move(&rules.position(y).unwrap()),
                options.contains(y),
                "{position} to {y:?}"
            );
        }
        // A size is a lower bound, or the solver would refuse work that it can do.
        let mut reached = BTreeSet::from([x]);
        solved.iter().rev().for_each(|(y, (_, options))| {
            if reached.contains(y) {
                reached.extend(options);
            }
        });
        let moves: usize = reached.iter().map(|&y| solved[y].1.len()).sum();
        let size = position.size();
        assert!(
            size.positions() <= reached.len() as u128 && size.moves() <= moves as u128,
            "{position}"
        );
    }
}
