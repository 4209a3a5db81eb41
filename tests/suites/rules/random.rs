//! Seeded rules, with moves of every shape and of none.

use fastrand::Rng;
use itertools::Itertools;

use super::interpreter::{Game, Move, Term};

fn apply(operator: &'static str, one: Term, other: Term) -> Term {
    Term::Apply(operator, vec![one, other])
}

pub(super) struct Maker {
    pub rng: Rng,
    pub piles: Vec<char>,
    /// Whether the box is too long for the interpreter to run two loops, or to follow moves that raise a pile.
    pub is_long: bool,
}

impl Maker {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn number(&mut self, choices: &[i128]) -> Term {
        Term::Number(self.pick(choices))
    }

    /// Any expression of some leaves.
    fn term(&mut self, leaves: &[Term], depth: u32) -> Term {
        let operators =
            ["+", "+", "-", "-", "*", "/", "%", "min", "max", "gcd", "xor", "abs", "sqrt", "^"];
        match self.pick(&operators) {
            _ if depth == 0 && self.rng.u8(..4) == 0 => {
                self.number(&[-2, 0, 1, 2, 3, 5, 7, 1 << 33])
            }
            _ if depth == 0 => leaves[self.rng.usize(..leaves.len())].clone(),
            operator @ ("abs" | "sqrt") => {
                Term::Apply(operator, vec![self.term(leaves, depth - 1)])
            }
            operator @ ("/" | "%" | "^") if self.rng.u8(..6) > 0 => {
                apply(operator, self.term(leaves, depth - 1), self.number(&[2, 2, 3, 4]))
            }
            operator => {
                let other = self.rng.u32(..depth);
                apply(operator, self.term(leaves, depth - 1), self.term(leaves, other))
            }
        }
    }

    fn condition(&mut self, leaves: &[Term]) -> Term {
        let depths = [self.rng.u32(..3), self.rng.u32(..2)];
        match self.pick(&["<", "<=", ">", ">=", "==", "!=", "!=", "prime", "not", "and", "or"]) {
            "prime" => Term::Apply("prime", vec![self.term(leaves, depths[1])]),
            "not" => Term::Apply("not", vec![self.condition(leaves)]),
            joint @ ("and" | "or") => apply(joint, self.condition(leaves), self.condition(leaves)),
            comparison => {
                apply(comparison, self.term(leaves, depths[0]), self.term(leaves, depths[1]))
            }
        }
    }

    fn pile_terms(&self) -> Vec<Term> {
        self.piles.iter().map(|&pile| Term::Name(pile)).collect()
    }

    /// Subtracts a vector that is not zero, times a term, from the results.
    fn subtract(&mut self, of: &mut Move, times: &Term) {
        let sure = self.rng.usize(..self.piles.len());
        for (pile, result) in of.results.iter_mut().enumerate() {
            let part = self.pick(if pile == sure { &[1, 1, 1, 2, 3] } else { &[0, 0, 0, 1, 1, 2] });
            *result = apply("-", result.clone(), apply("*", Term::Number(part), times.clone()));
        }
    }

    /// Gives an amount its range.
    fn add_loop(&mut self, of: &mut Move, name: char) {
        let (piles, mut outer) = (self.pile_terms(), self.pile_terms());
        outer.extend(
            of.amounts
                .iter()
                .chain(of.loops.iter().map(|(name, ..)| name))
                .map(|&name| Term::Name(name)),
        );
        let (low, high) = match self.rng.u8(..10) {
            0..5 => return of.amounts.push(name),
            5 => (
                self.number(&[0, 1, 2]),
                piles.into_iter().reduce(|sum, pile| apply("+", sum, pile)).unwrap(),
            ),
            6 => (self.number(&[0, 1, 2]), self.number(&[1, 2, 3, 20, 70])),
            7 => {
                (self.number(&[0, 1, 1]), apply("/", self.term(&piles, 0), self.number(&[1, 2, 3])))
            }
            8 => (self.number(&[0, 1, 1]), self.term(&outer, 1)),
            _ => (apply("max", Term::Number(0), self.term(&outer, 1)), self.term(&outer, 1)),
        };
        of.loops.push((name, low, high));
    }

    fn one_move(&mut self) -> Move {
        let mut of = Move { results: self.pile_terms(), ..Move::default() };
        let names =
            &['i', 'k'][..self.pick(if self.is_long { &[0, 1, 1] } else { &[0, 0, 1, 1, 1, 2] })];
        for &name in names {
            self.add_loop(&mut of, name);
            let amount = Term::Name(name);
            let times = match self.rng.u8(..12) {
                0 => apply("^", amount, Term::Number(2)),
                1 if !self.is_long => apply("^", Term::Number(2), amount),
                2 => apply("*", amount, self.term(&self.pile_terms(), 0)),
                3 => apply("-", amount, Term::Number(1)),
                _ => amount,
            };
            self.subtract(&mut of, &times);
        }
        if names.is_empty() || self.rng.u8(..3) == 0 {
            let times =
                self.number(if self.is_long { &[1, 2, 5, 400, 1030] } else { &[1, 1, 2, 5] });
            self.subtract(&mut of, &times);
        }
        let amounts = names.iter().map(|&name| Term::Name(name)).collect_vec();
        let (all, pile) =
            ([self.pile_terms(), amounts.clone()].concat(), self.rng.usize(..self.piles.len()));
        let result = of.results[pile].clone();
        of.results[pile] = match self.rng.u8(..24) {
            0 | 1 => apply("min", result, self.term(&all, 1)),
            2 => apply("/", result, self.number(&[2, 3])),
            3 if !self.is_long => apply("+", result, self.number(&[1, 2])),
            4 if !self.is_long => {
                apply("+", apply("*", Term::Number(0), result), self.term(&all, 2))
            }
            _ => result,
        };
        for _ in 0..self.pick(&[0, 0, 0, 1, 1, 2]) {
            let condition = match self.rng.u8(..6) {
                0 => self.condition(&self.pile_terms()),
                1 => self.condition(&of.results.clone()),
                2 if !amounts.is_empty() => self.condition(&amounts),
                3 if !amounts.is_empty() => {
                    let multiple = apply("*", self.number(&[1, 2, 3]), amounts[0].clone());
                    apply(
                        self.pick(&["<", "<=", ">", "=="]),
                        multiple,
                        self.term(&self.pile_terms(), 1),
                    )
                }
                _ => self.condition(&all),
            };
            of.condition = of
                .condition
                .into_iter()
                .chain([condition])
                .reduce(|first, second| apply("and", first, second));
        }
        of
    }

    pub(super) fn game(&mut self) -> Game {
        let moves = (0..self.rng.usize(1..=4)).map(|_| self.one_move()).collect();
        let ends = (self.rng.u8(..6) == 0).then(|| self.condition(&self.pile_terms()));
        Game { piles: self.piles.clone(), moves, ends }
    }
}
