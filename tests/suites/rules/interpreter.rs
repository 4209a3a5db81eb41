//! The language of rules as its definition reads: every loop runs in full. It shares nothing with the crates, which
//! get these trees as text.

use std::collections::BTreeMap;
use std::fmt;

use itertools::Itertools;
use remoteness::{Convention, Function, Outcome, Value};

use crate::oracle::{Piles, Truth};

#[derive(Clone)]
pub(super) enum Term {
    Number(i128),
    Name(char),
    /// An operator or a function.
    Apply(&'static str, Vec<Term>),
}

/// Why a game has no values here.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Trouble {
    Undefined,
    TooLarge,
}

type Names = [i128; 26];

fn slot(name: char) -> usize {
    name as usize - 'a' as usize
}

impl Term {
    fn value(&self, names: &Names) -> Result<i128, Trouble> {
        let (operator, terms) = match self {
            Self::Number(number) => return Ok(*number),
            Self::Name(name) => return Ok(names[slot(*name)]),
            Self::Apply(operator, terms) => (*operator, terms),
        };
        let a = terms[0].value(names)?;
        let b = match (operator, a) {
            ("and", 0) | ("or", 1) => return Ok(a),
            _ => terms.get(1).map_or(Ok(0), |term| term.value(names))?,
        };
        let floor = || if b > 0 { a.div_euclid(b) } else { (-a).div_euclid(-b) };
        Ok(match operator {
            "/" | "%" if b == 0 => return Err(Trouble::Undefined),
            "sqrt" | "^" if [a, b][usize::from(operator == "^")] < 0 => {
                return Err(Trouble::Undefined);
            }
            "+" => a + b,
            "-" => a - b,
            "*" => a
                .checked_mul(b)
                .filter(|product| product.abs() < 1 << 120)
                .ok_or(Trouble::TooLarge)?,
            "/" => floor(),
            "%" => a - b * floor(),
            "^" => a
                .checked_pow(b.min(200) as u32)
                .filter(|power| power.abs() < 1 << 120 && b < 200)
                .ok_or(Trouble::TooLarge)?,
            "min" => a.min(b),
            "max" => a.max(b),
            "gcd" => {
                std::iter::successors(Some((a.abs(), b.abs())), |&(a, b)| {
                    (b > 0).then(|| (b, a % b))
                })
                .last()
                .unwrap()
                .0
            }
            "xor" => a ^ b,
            "abs" => a.abs(),
            "sqrt" => a.isqrt(),
            "prime" if a > 1 << 30 => return Err(Trouble::TooLarge),
            "prime" => (a > 1 && (2..=a.isqrt()).all(|factor| a % factor != 0)).into(),
            "not" => 1 - a,
            "and" | "or" => b,
            _ => (operator.contains(["<", "=", ">"][(a.cmp(&b) as i8 + 1) as usize])
                != operator.starts_with('!'))
            .into(),
        })
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "({number})"),
            Self::Name(name) => write!(f, "{name}"),
            Self::Apply("not", terms) => write!(f, "(not {})", terms[0]),
            Self::Apply(
                name @ ("min" | "max" | "gcd" | "xor" | "abs" | "sqrt" | "prime"),
                terms,
            ) => {
                write!(f, "{name}({})", terms.iter().format(","))
            }
            Self::Apply(operator, terms) => write!(f, "({} {operator} {})", terms[0], terms[1]),
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct Move {
    pub results: Vec<Term>,
    /// The amounts that need no `for`, and the others with their ends.
    pub amounts: Vec<char>,
    pub loops: Vec<(char, Term, Term)>,
    pub condition: Option<Term>,
}

pub(super) struct Game {
    pub piles: Vec<char>,
    pub moves: Vec<Move>,
    pub ends: Option<Term>,
}

impl fmt::Display for Game {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let clause = |words: &str, term: &Option<Term>| {
            term.iter().map(|term| format!("{words} {term}")).join("")
        };
        let text = |of: &Move| {
            let loops = of
                .loops
                .iter()
                .map(|(name, low, high)| format!(" for {name} in {low}..{high}"))
                .join("");
            format!("{}{loops}{}", of.results.iter().format(","), clause(" if", &of.condition))
        };
        write!(
            f,
            "{} -> {}{}",
            self.piles.iter().format(","),
            self.moves.iter().map(text).format(" | "),
            clause("; ends if", &self.ends)
        )
    }
}

impl Move {
    fn list(
        &self,
        depth: usize,
        sum: i128,
        names: &mut Names,
        options: &mut Vec<Vec<i128>>,
    ) -> Result<(), Trouble> {
        let (name, range) =
            match (self.amounts.get(depth), self.loops.get(depth.wrapping_sub(self.amounts.len())))
            {
                (Some(&name), _) => (name, 1..=sum),
                (_, Some((name, low, high))) => (*name, low.value(names)?..=high.value(names)?),
                _ => {
                    if self.condition.as_ref().map_or(Ok(1), |condition| condition.value(names))?
                        == 1
                    {
                        options.push(
                            self.results.iter().map(|result| result.value(names)).try_collect()?,
                        );
                    }
                    return Ok(());
                }
            };
        if range.end() - range.start() > 10_000 {
            return Err(Trouble::TooLarge);
        }
        range.into_iter().try_for_each(|value| {
            names[slot(name)] = value;
            self.list(depth + 1, sum, names, options)
        })
    }
}

/// All that play reaches from a box.
pub(super) struct Solved {
    pub options: BTreeMap<Piles, Vec<Piles>>,
    /// The values of the positions that reach no cycle.
    truths: BTreeMap<Piles, Truth>,
    /// In each convention, the remoteness of the positions that are no draws.
    lengths: [BTreeMap<Piles, u32>; 2],
}

impl Game {
    fn options(&self, piles: &Piles, most: u32) -> Result<Vec<Piles>, Trouble> {
        let (mut names, mut results) = ([0; 26], Vec::new());
        self.piles.iter().zip(piles).for_each(|(&name, &pile)| names[slot(name)] = pile.into());
        if self.ends.as_ref().map_or(Ok(0), |ends| ends.value(&names))? == 0 {
            let sum = piles.iter().sum::<u32>().into();
            self.moves.iter().try_for_each(|of| of.list(0, sum, &mut names, &mut results))?;
        }
        results.retain(|result| result.iter().all(|&pile| pile >= 0));
        if results.iter().flatten().any(|&pile| pile > most.into()) {
            return Err(Trouble::TooLarge);
        }
        let options = results
            .into_iter()
            .map(|result| result.into_iter().map(|pile| pile as u32).collect_vec());
        Ok(options.filter(|option| option != piles).sorted().dedup().collect())
    }

    pub(super) fn solve(&self, corner: &[u32]) -> Result<Solved, Trouble> {
        let most = 2 * corner.iter().sum::<u32>();
        let (mut options, mut waiting) = (
            BTreeMap::new(),
            corner.iter().map(|&top| 0..=top).multi_cartesian_product().collect_vec(),
        );
        let limit = 4 * waiting.len() + 50;
        while let Some(piles) = waiting.pop() {
            if !options.contains_key(&piles) {
                let found = self.options(&piles, most)?;
                waiting
                    .extend(found.iter().filter(|option| !options.contains_key(*option)).cloned());
                options.insert(piles, found);
            }
            if options.len() > limit {
                return Err(Trouble::TooLarge);
            }
        }
        let mut truths = BTreeMap::new();
        let mut known = usize::MAX;
        while known != truths.len() && truths.len() < options.len() {
            known = truths.len();
            for (piles, options) in &options {
                if let Some(all) = options
                    .iter()
                    .map(|option| truths.get(option).copied())
                    .collect::<Option<Vec<_>>>()
                {
                    truths.entry(piles.clone()).or_insert_with(|| Truth::of(&all));
                }
            }
        }
        let lengths = if truths.len() < options.len() {
            [0, 1].map(|lost| label(&options, lost))
        } else {
            Default::default()
        };
        Ok(Solved { options, truths, lengths })
    }
}

/// Smith's labelling, a round for each remoteness. The P-positions have the parity `lost`.
fn label(options: &BTreeMap<Piles, Vec<Piles>>, lost: u32) -> BTreeMap<Piles, u32> {
    let mut lengths = BTreeMap::new();
    for round in 0.. {
        let is_due = |(piles, options): &(&Piles, &Vec<Piles>)| {
            let mut known = options.iter().map(|option| lengths.get(option));
            !lengths.contains_key(*piles)
                && (known.clone().all(|length| length.is_some())
                    || known.any(|length| length.is_some_and(|length| length % 2 == lost)))
        };
        let due =
            options.iter().filter(is_due).map(|(piles, _)| (piles.clone(), round)).collect_vec();
        if due.is_empty() {
            break;
        }
        lengths.extend(due);
    }
    lengths
}

impl Solved {
    pub(super) fn value(&self, piles: &Piles, function: Function, convention: Convention) -> Value {
        let length = self.lengths[usize::from(convention == Convention::Misere)].get(piles);
        match (self.truths.get(piles), function, length) {
            (Some(truth), ..) => truth.value(function, convention),
            (_, Function::Outcome, _) => Value::Outcome(
                length.map_or(Outcome::D, |&length| convention.outcome(&length.into())),
            ),
            (_, Function::Remoteness, Some(&length)) => Value::Number(length.into()),
            _ => Value::Absent,
        }
    }
}
