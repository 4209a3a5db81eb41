//! A finite commutative monoid with a P-portion, and its reduction.

use foldhash::HashMap;
use itertools::Itertools;

use super::ascending::{Ascending, Verdict, task};
use crate::budget::Meter;
use crate::{Resource, Stop};

/// A finite commutative monoid, with the subset of its elements that are the values of P-positions.
///
/// The elements are numbered in the order of their least positions, so 0 is the identity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Monoid {
    /// The products, row by row.
    pub(super) table: Vec<u16>,
    pub(super) is_p: Vec<bool>,
    /// The least position of each element.
    pub(super) least: Ascending,
    /// Each part whose value is no product of the values of earlier parts, with that value.
    pub(super) generators: Vec<(u32, u32)>,
}

impl Monoid {
    /// The most elements that its table can number.
    const MAX_ORDER: usize = 1 << 16;

    /// That of a game without a move, which the player to move has won.
    pub(super) fn trivial() -> Self {
        Self { table: vec![0], is_p: vec![false], least: Ascending::new(), generators: Vec::new() }
    }

    /// The number of its elements.
    #[inline]
    pub fn order(&self) -> usize {
        self.is_p.len()
    }

    /// The product of two elements, or `None` if one is not below the order.
    pub fn product(&self, x: usize, y: usize) -> Option<usize> {
        (x.max(y) < self.order()).then(|| self.times(x as u32, y as u32) as usize)
    }

    /// Whether the player to move loses the positions with this value.
    #[inline]
    pub fn is_p(&self, element: usize) -> bool {
        self.is_p.get(element) == Some(&true)
    }

    /// The elements for which that holds, ascending.
    pub fn p_portion(&self) -> impl Iterator<Item = usize> {
        (0..self.order()).filter(|&element| self.is_p[element])
    }

    #[inline]
    pub(super) fn times(&self, x: u32, y: u32) -> u32 {
        self.table[x as usize * self.order() + y as usize].into()
    }

    /// The products of an element with all the elements.
    #[inline]
    pub(super) fn row(&self, x: u32) -> &[u16] {
        &self.table[x as usize * self.order()..][..self.order()]
    }

    /// The parts of the least position with this value, in descending order.
    pub(super) fn least_position(&self, element: usize) -> Vec<u32> {
        self.least.parts(self.least.removals(element))
    }

    /// Whether the table is that of a commutative monoid, which the verifier takes for granted. It is if the generators act
    /// in any order, and each row is the action of its least position.
    pub(super) fn is_monoid(&self, meter: &mut Meter) -> Result<bool, Stop> {
        let order = self.order() as u32;
        let generator =
            |part| self.generators.iter().find(|known| known.0 == part).map_or(0, |known| known.1);
        for element in 0..order {
            meter.count(2 * self.order() + 4 * self.generators.len().pow(2), task)?;
            let is_action = match self.least.removals(element as usize).last() {
                None => self.row(0).iter().map(|&product| u32::from(product)).eq(0..order),
                Some(largest) => {
                    let (action, rest) =
                        (self.row(generator(largest.part)), self.row(largest.rest));
                    rest.iter().map(|&product| &action[usize::from(product)]).eq(self.row(element))
                }
            };
            let commute = |[&(_, x), &(_, y)]: [&(u32, u32); 2]| {
                self.times(x, self.times(y, element)) == self.times(y, self.times(x, element))
            };
            if !is_action
                || self.times(element, 0) != element
                || !self.generators.iter().array_combinations().all(commute)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.table[..]) + self.least.bytes()
    }
}

/// A monoid as an automaton whose letters are parts. The states are its elements, in the order of their least positions.
pub(super) struct Automaton {
    pub is_p: Vec<bool>,
    /// Parts that generate it, ascending, each with the product of its value and every element.
    pub letters: Vec<(u32, Vec<u32>)>,
}

impl Automaton {
    /// The reduced monoid, in which x and y are one element if xz and yz agree on P for every z. Also gives the element
    /// that each state has become. The caller has `held` bytes.
    pub(super) fn reduce(
        &self,
        held: usize,
        meter: &mut Meter,
    ) -> Result<(Monoid, Vec<u32>), Stop> {
        let (classes, firsts) = self.minimise(meter)?;
        let order = firsts.len();
        if order > Monoid::MAX_ORDER {
            let limit = Monoid::MAX_ORDER as u64;
            return Err(Stop::too_large(task(), Resource::Elements, order as u128, limit));
        }
        meter.spend(0, held.saturating_add((2 * order).saturating_mul(order)), task)?;
        let mut table = Vec::with_capacity(order * order);
        table.extend((0..order).map(|element| element as u16));
        let (mut least, mut generators) = (Ascending::new(), Vec::new());
        for (part, next) in &self.letters {
            let action =
                Vec::from_iter(firsts.iter().map(|&state| classes[next[state] as usize] as u16));
            let before = least.len();
            least.extend(*part, meter, |least, removals, meter| {
                let rest = removals[removals.len() - 1].rest as usize;
                if usize::from(action[rest]) < least.len() {
                    return Ok(Verdict::Drop);
                }
                meter.count(2 * order, task)?;
                let start = table.len();
                table.extend_from_within(rest * order..(rest + 1) * order);
                table[start..]
                    .iter_mut()
                    .for_each(|product| *product = action[usize::from(*product)]);
                Ok(Verdict::Keep(least.len() as u32))
            })?;
            generators.extend((least.len() > before).then_some((*part, before as u32)));
        }
        let is_p = firsts.iter().map(|&state| self.is_p[state]).collect();
        Ok((Monoid { table, is_p, least, generators }, classes))
    }

    /// Moore's minimisation. Gives the class of each state, and the first state of each class, by which they are numbered.
    fn minimise(&self, meter: &mut Meter) -> Result<(Vec<u32>, Vec<usize>), Stop> {
        let mut classes = Vec::from_iter(self.is_p.iter().map(|&is_p| u32::from(is_p)));
        let (mut count, mut before, mut split_off) = (2, Vec::new(), HashMap::default());
        let (mut letters, mut idle) = (self.letters.iter().cycle(), 0);
        while idle < self.letters.len()
            && let Some((_, next)) = letters.next()
        {
            meter.count(8 * classes.len(), task)?;
            // A class keeps the states that go where its first one goes. The others make new classes.
            let mut first_targets = vec![u32::MAX; count];
            before.clone_from(&classes);
            for (class, &next) in classes.iter_mut().zip(next) {
                let (target, first) = (before[next as usize], &mut first_targets[*class as usize]);
                if *first == u32::MAX {
                    *first = target;
                } else if *first != target {
                    let new = (count + split_off.len()) as u32;
                    *class = *split_off.entry((*class, target)).or_insert(new);
                }
            }
            idle = if split_off.is_empty() { idle + 1 } else { 0 };
            count += split_off.len();
            split_off.clear();
        }
        let (mut numbers, mut firsts) = (vec![None; count], Vec::new());
        for (state, class) in classes.iter_mut().enumerate() {
            *class = *numbers[*class as usize].get_or_insert_with(|| {
                firsts.push(state);
                firsts.len() as u32 - 1
            });
        }
        Ok((classes, firsts))
    }
}
