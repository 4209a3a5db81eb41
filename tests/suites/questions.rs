//! Every question about a position, held to its whole game written out.

use std::collections::HashMap;

use itertools::Itertools;
use remoteness::{
    Budget, Convention, Function, Game, Outcome, Position, Query, Remoteness, Solution, Solve,
    Stop, Value,
};

use crate::graphs::{expected, labels};
use crate::oracle::{CONVENTIONS, Truth, big};

/// All that play reaches from position 0.
pub(crate) struct Whole {
    pub positions: Vec<Position>,
    numbers: HashMap<Position, usize>,
    pub moves: Vec<Vec<usize>>,
}

pub(crate) fn outcome_of(label: Option<u32>, convention: Convention) -> Outcome {
    label.map_or(Outcome::D, |label| convention.outcome(&big(label)))
}

/// The values of the vertices from which no cycle is reached.
pub(crate) fn truths(moves: &[Vec<usize>]) -> Vec<Option<Truth>> {
    let mut truths: Vec<Option<Truth>> = vec![None; moves.len()];
    loop {
        let known = truths.iter().flatten().count();
        for number in (0..moves.len()).rev() {
            let options: Option<Vec<Truth>> =
                moves[number].iter().map(|&next| truths[next]).collect();
            truths[number] = truths[number].or_else(|| options.map(|options| Truth::of(&options)));
        }
        if truths.iter().flatten().count() == known {
            return truths;
        }
    }
}

/// Whatever a solution claims of vertex `from` is true. `to` is the vertex of its move.
pub(crate) fn is_true<G>(
    solution: &Solution<G>,
    to: Option<usize>,
    from: usize,
    labels: &[Option<u32>],
    convention: Convention,
) -> bool {
    let (label, outcome) = (labels[from], outcome_of(labels[from], convention));
    let is_exact = matches!(solution.remoteness(), Remoteness::Exact(_) | Remoteness::Infinite);
    let holds = match solution.remoteness() {
        Remoteness::Between(low, high) => {
            label.is_some_and(|label| (low..=high).contains(&&big(label)))
        }
        Remoteness::AtLeast(low) => label.is_none_or(|label| *low <= big(label)),
        known => !is_exact || *known == expected(label),
    };
    let is_good = |to: usize| match outcome {
        _ if is_exact => labels[to] == label.map(|label| label - 1),
        Outcome::N => outcome_of(labels[to], convention) == Outcome::P,
        Outcome::D => labels[to].is_none(),
        _ => true,
    };
    holds && solution.outcome().is_none_or(|known| known == outcome) && to.is_none_or(is_good)
}

impl Whole {
    /// `None` if there are more than `most` positions.
    pub(crate) fn of(
        start: &Position,
        most: usize,
        options: impl Fn(&Position) -> Vec<Position>,
    ) -> Option<Self> {
        let mut whole = Self {
            positions: vec![start.clone()],
            numbers: HashMap::from([(start.clone(), 0)]),
            moves: Vec::new(),
        };
        while let Some(from) = whole.positions.get(whole.moves.len()) {
            let found = options(from);
            let number = |next: Position| {
                *whole.numbers.entry(next.clone()).or_insert_with(|| {
                    whole.positions.push(next);
                    whole.positions.len() - 1
                })
            };
            whole.moves.push(found.into_iter().map(number).collect());
            (whole.positions.len() <= most).then_some(())?;
        }
        Some(whole)
    }

    fn option(&self, next: &Position) -> usize {
        let number = self.numbers.get(next).filter(|number| self.moves[0].contains(number));
        *number.unwrap_or_else(|| panic!("{:#} has no move to {next:#}", self.positions[0]))
    }

    /// Under any budget, what is claimed is true. Says whether all was answered.
    pub(crate) fn check_claims(
        &self,
        query: &Query,
        convention: Convention,
        budget: &Budget,
    ) -> bool {
        let (position, labels) = (&self.positions[0], labels(&self.moves, convention));
        let answer = query.clone().with_convention(convention).answer(position, budget);
        let solution = answer.solution();
        let to = solution.best_move().map(|next| self.option(next));
        assert!(
            is_true(solution, to, 0, &labels, convention),
            "{position:?}: {answer} {:?} {budget:?}",
            labels[0]
        );
        if let Some((wins, is_complete)) = answer.winning_moves() {
            let wins = wins.iter().map(|next| self.option(next)).collect_vec();
            let all = self.moves[0]
                .iter()
                .filter(|&&to| outcome_of(labels[to], convention) == Outcome::P)
                .unique()
                .collect_vec();
            assert!(
                wins.iter().all_unique() && wins.iter().all(|to| all.contains(&to)),
                "{position:?}: {answer}"
            );
            assert!(!is_complete || wins.len() == all.len(), "{position:?}: {answer}");
        }
        let truth = truths(&self.moves)[0];
        for &function in Function::ALL {
            match (answer.value(function), truth) {
                (Some(Ok(value)), Some(truth)) => {
                    assert_eq!(value, &truth.value(function, convention), "{position:?}: {answer}")
                }
                (Some(Err(Stop::Cycle)), _) => assert!(truth.is_none(), "{position:?}: {answer}"),
                (Some(Ok(value)), None) => assert!(
                    *value == Value::Absent || function == Function::Height,
                    "{position:?}: {answer}"
                ),
                _ => {}
            }
        }
        let needs_move = !self.moves[0].is_empty() && solution.outcome() == Some(Outcome::N);
        answer.stop().is_none() && solution.outcome().is_some() && (to.is_some() || !needs_move)
    }

    /// With the default budget, every question gets its answer.
    pub(crate) fn check(&self) {
        let (position, budget) = (&self.positions[0], &Budget::default());
        assert_eq!(
            position.moves().map(|next| self.option(&next)).sorted().dedup().collect_vec(),
            self.moves[0].iter().copied().sorted().dedup().collect_vec()
        );
        let size = position.size();
        assert!(
            size.positions() <= self.positions.len() as u128
                && size.moves() <= self.moves.concat().len() as u128,
            "{position:#}"
        );
        for convention in CONVENTIONS {
            for query in
                [everything(), Query::new().with_outcome_only(), Query::new().with_at_most(3u8)]
            {
                assert!(
                    self.check_claims(&query, convention, budget),
                    "{position:?} {query:?} {convention:?}"
                );
            }
            let labels = labels(&self.moves, convention);
            let answer =
                Query::new().with_convention(convention).with_line(50).answer(position, budget);
            assert_eq!(
                answer.solution().remoteness(),
                &expected(labels[0]),
                "{position:?} {convention:?}"
            );
            let line = answer.line().unwrap().iter().map(|next| self.numbers[next]).collect_vec();
            assert_eq!(line.len() as u32, labels[0].map_or(50, |known| known.min(50)));
            for (from, to) in [0].into_iter().chain(line.clone()).zip(line) {
                assert!(
                    self.moves[from].contains(&to)
                        && labels[to] == labels[from].map(|value| value - 1),
                    "{position:?}"
                );
            }
        }
        let truths = truths(&self.moves);
        for value in 0..truths[0].map_or(0, |truth| truth.grundy) {
            let next = position.move_to_grundy(&big(value), budget).unwrap().unwrap();
            assert_eq!(truths[self.option(&next)].unwrap().grundy, value, "{position:?}");
        }
    }
}

pub(crate) fn everything() -> Query {
    Function::ALL.iter().fold(Query::new().with_winning_moves(usize::MAX), |query, &function| {
        query.with_function(function)
    })
}
