//! The code d_0.d_1d_2... of a take-and-break game (Guy and Smith 1956).

use std::fmt;

use remoteness_core::InvalidInput;

/// The most digits in a code.
pub(crate) const MAX_DIGITS: usize = 1000;

/// What may be left of a heap after a given number of stones is taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Digit {
    /// Bit i allows exactly i non-empty heaps.
    pub bits: u8,
    /// Whether they must all differ.
    pub unequal: bool,
}

impl Digit {
    /// What a subtraction game allows.
    pub(crate) const TAKE: Self = Self { bits: 3, unequal: false };

    /// Two heaps, and nothing else.
    pub(crate) const BREAK: Self = Self { bits: 4, unequal: false };

    #[inline]
    pub(crate) fn allows(self, heaps: usize) -> bool {
        heaps < 8 && self.bits >> heaps & 1 == 1
    }

    pub(crate) fn most_heaps(self) -> usize {
        (self.bits | 1).ilog2() as usize
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Code {
    /// From d_0 on.
    pub digits: Vec<Digit>,
    /// The digits that follow for ever. It is empty if they are all 0.
    pub tail: Vec<Digit>,
}

fn digits(text: &str) -> Result<Vec<Digit>, String> {
    let mut digits: Vec<Digit> = Vec::new();
    for (symbol, before) in text.chars().zip(" ".chars().chain(text.chars())) {
        match (symbol, symbol.to_digit(32), digits.last_mut()) {
            (_, Some(bits), _) => digits.push(Digit { bits: bits as u8, unequal: false }),
            ('!', _, Some(digit)) if before != '!' => digit.unequal = digit.most_heaps() > 1,
            ('!', ..) => return Err("has a ! that follows no digit".into()),
            ('[' | ']', ..) => return Err("may have one repeating part, in [ ] at its end".into()),
            ('.', ..) => return Err("has more than one point".into()),
            _ => {
                return Err(format!(
                    "has {symbol:?}, which is not supported; use the digits 0 to 9 and A to V, ! for \
                     unequal heaps, and [ ] for a repeating end"
                ));
            }
        }
    }
    Ok(digits)
}

impl Code {
    pub(crate) fn parse(text: &str) -> Result<Self, InvalidInput> {
        let shown: String = text.trim().chars().take(40).collect();
        Self::read(text.trim())
            .map_err(|fault| InvalidInput::new(format!("the code {shown:?} {fault}")))
    }

    fn read(text: &str) -> Result<Self, String> {
        if text.chars().filter(|symbol| !".![]".contains(*symbol)).nth(MAX_DIGITS).is_some() {
            return Err(format!("has more than {MAX_DIGITS} digits, which is the limit"));
        }
        let (whole, rest) = match text.split_once('.') {
            Some(("", "")) => return Err("has no digit; write it as in 0.77".into()),
            Some(parts) => parts,
            None if matches!(text, "4" | "4!") => (text, ""),
            None => return Err("has no point; write it as in 0.77".into()),
        };
        let (fixed, tail) =
            rest.strip_suffix(']').and_then(|digit| digit.split_once('[')).unwrap_or((rest, "0"));
        let mut all = digits(if whole.is_empty() { "0" } else { whole })?;
        if all.len() > 1 || all[0].bits & 3 != 0 {
            return Err("must have 0, 4, 8 or C before its point, as a move that takes nothing must break the heap".into());
        }
        all.extend(digits(fixed)?);
        let mut tail = digits(tail)?;
        if tail.is_empty() {
            return Err("has nothing between [ and ]".into());
        }
        if tail.iter().all(|digit| digit.bits == 0) {
            tail.clear();
            all.truncate(all.iter().rposition(|digit| digit.bits != 0).unwrap_or(0) + 1);
        }
        Ok(Self { digits: all, tail })
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = |digits: &[Digit]| {
            let symbols = digits.iter().flat_map(|digit| {
                [char::from_digit(digit.bits.into(), 32), digit.unequal.then_some('!')]
            });
            symbols.flatten().collect::<String>().to_uppercase()
        };
        write!(f, "{}.{}", text(&self.digits[..1]), text(&self.digits[1..]))?;
        match (self.digits.len(), &self.tail[..]) {
            (1, []) => f.write_str("0"),
            (_, []) => Ok(()),
            (_, tail) => write!(f, "[{}]", text(tail)),
        }
    }
}
