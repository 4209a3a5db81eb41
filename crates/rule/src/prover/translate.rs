//! A linear condition as an automaton.
//!
//! A number is a linear form in each of some cases: `min(a, b)` is `a` where `a <= b`, and else `b`. A quotient or a
//! remainder is one more variable, which its case ties to the others.

use std::collections::BTreeMap;

use automata::{Automaton, Comparison, MAX_WEIGHT, Numeration, Track};
use itertools::Itertools;
use num_bigint::BigInt;
use remoteness_core::methods::Meter;
use remoteness_text::expression::{Binary, Unary};

use super::tracks::{FIRST_AUXILIARY, pile};
use crate::expression::Expression;
use crate::integer::{Failure, Integer, task};

const TOO_HEAVY: Failure =
    Failure::Undefined("has factors and divisors that add up to more than 2 million");

/// A multiple of each of some tracks, plus a constant.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Form {
    terms: BTreeMap<Track, i64>,
    constant: BigInt,
}

impl Form {
    fn constant(constant: impl Into<BigInt>) -> Self {
        Self { constant: constant.into(), ..Self::default() }
    }

    fn track(track: Track) -> Self {
        Self { terms: [(track, 1)].into(), ..Self::default() }
    }

    /// `self + factor * other`.
    fn plus(&self, factor: i64, other: &Self) -> Result<Self, Failure> {
        let mut terms = self.terms.clone();
        for (&track, coefficient) in &other.terms {
            let sum = terms.entry(track).or_default();
            *sum = sum.saturating_add(coefficient.saturating_mul(factor));
        }
        terms.retain(|_, coefficient| *coefficient != 0);
        let weights = terms.values().map(|coefficient| coefficient.unsigned_abs());
        // A large constant adds 1 to the weight.
        if weights.fold(1, u64::saturating_add) > MAX_WEIGHT {
            return Err(TOO_HEAVY);
        }
        Ok(Self { terms, constant: &self.constant + factor * &other.constant })
    }

    /// `-1 - self`. It is a natural number just if `self` is negative, and has the opposite bits.
    fn inverted(&self) -> Result<Self, Failure> {
        Self::constant(-1).plus(-1, self)
    }
}

/// The forms of a number, each with the condition under which it holds.
type Cases = BTreeMap<Form, Automaton>;

/// Its errors that are [undefined](Failure::Undefined) say what makes an expression unfit for a proof.
pub(crate) struct Translator<'a, 'b> {
    numeration: Numeration,
    /// The track of each variable.
    tracks: &'a [Track],
    allows_xor: bool,
    next_auxiliary: Track,
    meter: &'a mut Meter<'b>,
}

impl<'a, 'b> Translator<'a, 'b> {
    pub(crate) fn new(
        numeration: Numeration,
        tracks: &'a [Track],
        meter: &'a mut Meter<'b>,
    ) -> Self {
        Self { numeration, tracks, allows_xor: false, next_auxiliary: FIRST_AUXILIARY, meter }
    }

    /// The same, but it takes `xor` in base 2.
    pub(crate) fn with_xor(self) -> Self {
        Self { allows_xor: true, ..self }
    }

    /// The values of the variables at which a condition holds. It has the track of the first pile, and may lack others.
    pub(crate) fn condition(&mut self, expression: &Expression) -> Result<Automaton, Failure> {
        let (operator, [left, right]) = match expression {
            Expression::Constant(Integer::Small(0)) => return Ok(self.always().not(self.meter)?),
            Expression::Constant(_) => return Ok(self.always()),
            Expression::Unary(Unary::Not, operand) => {
                return Ok(self.condition(operand)?.not(self.meter)?);
            }
            Expression::Binary(operator, operands) if is_condition(expression) => {
                (*operator, &**operands)
            }
            _ => return self.condition(&expression.clone().binary(Binary::NotEqual, 0.into())),
        };
        if let Binary::And | Binary::Or = operator {
            let join = if operator == Binary::And { Automaton::and } else { Automaton::or };
            return Ok(join(&self.condition(left)?, &self.condition(right)?, self.meter)?);
        }
        let (gap, comparison) = match operator {
            Binary::Less => (1, Comparison::NotNegative),
            Binary::LessOrEqual => (0, Comparison::NotNegative),
            _ => (0, Comparison::Zero),
        };
        let mut holds = Cases::new();
        for (form, case) in self.number(&(right.clone() - left.clone() - gap.into()))? {
            let case = self.restricted(&case, &form, comparison)?;
            self.add(&mut holds, Form::default(), &case)?;
        }
        let holds = holds.into_values().next().map_or_else(|| self.always().not(self.meter), Ok)?;
        Ok(if operator == Binary::NotEqual { holds.not(self.meter)? } else { holds })
    }

    fn always(&self) -> Automaton {
        Automaton::any_number(self.numeration, pile(0))
    }

    /// The part of a case in which a comparison holds for a form.
    fn restricted(
        &mut self,
        case: &Automaton,
        form: &Form,
        comparison: Comparison,
    ) -> Result<Automaton, Failure> {
        let mut terms = form.terms.iter().map(|(&track, &factor)| (track, factor)).collect_vec();
        terms.extend(terms.is_empty().then_some((pile(0), 0)));
        let holds =
            Automaton::linear(self.numeration, &terms, &form.constant, comparison, self.meter)?;
        Ok(case.and(&holds, self.meter)?)
    }

    /// Adds a case, without the auxiliary tracks that its form does not need.
    fn add(&mut self, cases: &mut Cases, form: Form, case: &Automaton) -> Result<(), Failure> {
        if case.is_empty() {
            return Ok(());
        }
        let is_needed = |track| track < FIRST_AUXILIARY || form.terms.contains_key(&track);
        let mut case = case.project(is_needed, self.meter)?;
        if let Some(other) = cases.get(&form) {
            case = case.or(other, self.meter)?;
        }
        let bytes = case.bytes() + form.constant.bits() as usize / 8;
        self.meter.spend(0, (cases.len() + 1).saturating_mul(bytes), task)?;
        cases.insert(form, case);
        Ok(())
    }

    fn auxiliary(&mut self) -> Track {
        self.next_auxiliary += 1;
        self.next_auxiliary - 1
    }

    /// The value of an expression without variables.
    fn constant(&mut self, expression: &Expression) -> Result<Option<Integer>, Failure> {
        self.meter.count(expression.work(), task)?;
        (expression.variables() == 0).then(|| expression.evaluate(&[], self.meter)).transpose()
    }

    fn number(&mut self, expression: &Expression) -> Result<Cases, Failure> {
        if let Some(constant) = self.constant(expression)? {
            return Ok([(Form::constant(constant.big().into_owned()), self.always())].into());
        } else if is_condition(expression) {
            let holds = self.condition(expression)?;
            let fails = holds.not(self.meter)?;
            return Ok([(Form::constant(0), fails), (Form::constant(1), holds)].into());
        }
        let unfit = |what| Err(Failure::Undefined(what));
        match expression {
            Expression::Constant(_) => unreachable!("it has no variable"),
            Expression::Variable(variable) => {
                Ok([(Form::track(self.tracks[*variable]), self.always())].into())
            }
            Expression::Unary(Unary::Negate, operand) => self.multiple(operand, -1),
            Expression::Unary(Unary::Abs, operand) => self.absolute(operand),
            Expression::Unary(Unary::Sqrt, _) => unfit("takes the root of a variable"),
            Expression::Unary(..) => unfit("tests a variable for being prime"),
            Expression::Binary(operator, operands) => self.operation(*operator, operands),
        }
    }

    fn operation(&mut self, operator: Binary, [a, b]: &[Expression; 2]) -> Result<Cases, Failure> {
        let unfit = |what| Err(Failure::Undefined(what));
        let word = |constant: Integer| constant.word().ok_or(TOO_HEAVY);
        match (operator, self.constant(a)?, self.constant(b)?) {
            (Binary::Multiply, Some(factor), _) => self.multiple(b, word(factor)?),
            (Binary::Multiply, _, Some(factor)) => self.multiple(a, word(factor)?),
            (Binary::Multiply, ..) => unfit("multiplies two variables"),
            (Binary::Divide | Binary::Remainder, _, Some(divisor)) => {
                self.division(operator, a, word(divisor)?)
            }
            (Binary::Divide | Binary::Remainder, ..) => unfit("divides by a variable"),
            (Binary::Power, ..) => unfit("has a variable in a power"),
            (Binary::Gcd, ..) => unfit("takes the gcd of a variable"),
            (Binary::Xor, ..) if !self.allows_xor => unfit("takes the xor of a variable"),
            (Binary::Xor, ..) if self.numeration != Numeration::BINARY => {
                unfit("has xor, which is not linear in the numeration of this game's proof")
            }
            _ => self.case_by_case(operator, a, b),
        }
    }

    fn multiple(&mut self, operand: &Expression, factor: i64) -> Result<Cases, Failure> {
        let mut cases = Cases::new();
        for (form, case) in self.number(operand)? {
            self.add(&mut cases, Form::default().plus(factor, &form)?, &case)?;
        }
        Ok(cases)
    }

    fn absolute(&mut self, operand: &Expression) -> Result<Cases, Failure> {
        let mut cases = Cases::new();
        for ((form, case), sign) in self.number(operand)?.iter().cartesian_product([1, -1]) {
            let signed = Form::default().plus(sign, form)?;
            let case = self.restricted(case, &signed, Comparison::NotNegative)?;
            self.add(&mut cases, signed, &case)?;
        }
        Ok(cases)
    }

    /// The dividend is `divisor * quotient + remainder`, where the remainder is smaller than the divisor and has its sign.
    fn division(
        &mut self,
        operator: Binary,
        dividend: &Expression,
        divisor: i64,
    ) -> Result<Cases, Failure> {
        if divisor == 0 {
            return Err(Failure::Undefined("divides by zero"));
        }
        let (dividends, mut cases) = (self.number(dividend)?, Cases::new());
        let (natural, size) = (Form::track(self.auxiliary()), Form::track(self.auxiliary()));
        let remainder = Form::default().plus(divisor.signum(), &size)?;
        let room = Form::constant(divisor.unsigned_abs() - 1).plus(-1, &size)?;
        for ((form, case), quotient) in
            dividends.iter().cartesian_product([natural.inverted()?, natural])
        {
            let excess = remainder.plus(divisor, &quotient)?.plus(-1, form)?;
            let case = self.restricted(case, &room, Comparison::NotNegative)?;
            let case = self.restricted(&case, &excess, Comparison::Zero)?;
            let result = if operator == Binary::Divide { quotient } else { remainder.clone() };
            self.add(&mut cases, result, &case)?;
        }
        Ok(cases)
    }

    /// A sum, a difference, `min`, `max` or `xor`, in each pair of the operands' cases.
    fn case_by_case(
        &mut self,
        operator: Binary,
        a: &Expression,
        b: &Expression,
    ) -> Result<Cases, Failure> {
        let (left, right, mut cases) = (self.number(a)?, self.number(b)?, Cases::new());
        let bits = [(); 3].map(|()| self.auxiliary());
        for ((a, one), (b, other)) in left.iter().cartesian_product(&right) {
            let both = one.and(other, self.meter)?;
            match operator {
                Binary::Add => self.add(&mut cases, a.plus(1, b)?, &both)?,
                Binary::Subtract => self.add(&mut cases, a.plus(-1, b)?, &both)?,
                Binary::Xor => self.xor(&mut cases, [a, b], bits, &both)?,
                _ => {
                    for (low, high) in [(a, b), (b, a)] {
                        let case =
                            self.restricted(&both, &high.plus(-1, low)?, Comparison::NotNegative)?;
                        let result = if operator == Binary::Min { low } else { high };
                        self.add(&mut cases, result.clone(), &case)?;
                    }
                }
            }
        }
        Ok(cases)
    }

    /// Two of the tracks `bits` get the operands, inverted if they are negative. The third gets their `xor`.
    fn xor(
        &mut self,
        cases: &mut Cases,
        operands: [&Form; 2],
        bits: [Track; 3],
        case: &Automaton,
    ) -> Result<(), Failure> {
        let signed = |index: usize, is_negative: bool| match is_negative {
            true => Form::track(bits[index]).inverted(),
            false => Ok(Form::track(bits[index])),
        };
        for (first, second) in [false, true].into_iter().cartesian_product([false, true]) {
            let mut case = case.and(&Automaton::xor(bits, self.meter)?, self.meter)?;
            for (index, is_negative) in [first, second].into_iter().enumerate() {
                let difference = signed(index, is_negative)?.plus(-1, operands[index])?;
                case = self.restricted(&case, &difference, Comparison::Zero)?;
            }
            self.add(cases, signed(2, first != second)?, &case)?;
        }
        Ok(())
    }
}

fn is_condition(expression: &Expression) -> bool {
    use Binary::{And, Equal, Less, LessOrEqual, NotEqual, Or};
    matches!(
        expression,
        Expression::Unary(Unary::Not, _)
            | Expression::Binary(Less | LessOrEqual | Equal | NotEqual | And | Or, _)
    )
}
