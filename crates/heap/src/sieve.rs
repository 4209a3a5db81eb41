//! The P-positions of one heap in a subtraction game, without its Sprague-Grundy values.
//!
//! A heap is an N-position exactly if it is a P-position plus an amount. So each P-position marks the heaps that can
//! move to it, as in the sieve of Eratosthenes. That costs the P-positions times the amounts, and in most games with
//! many amounts the P-positions are rare. Only their list is kept. The marks are made for one block of heaps at a time,
//! which fits in the cache.

use std::ops::Range;

use arith::threads;
use memchr::memchr;
use remoteness_core::methods::Meter;
use remoteness_core::{Budget, Convention, Stop};

use crate::moves::RuleKind;
use crate::single_heap::task;

/// The pieces of a block's work that threads share, and the word operations from which that pays.
const PIECES: usize = 8;
const SHARED_WORK: usize = 1 << 20;

/// The word operations of starting on a number, besides one for each mark.
const WORK_PER_NUMBER: usize = 16;

#[derive(Clone)]
pub(crate) struct Sieve {
    convention: Convention,
    /// The heaps that are decided, and the P-positions among them, ascending.
    heaps: usize,
    lost: Vec<u32>,
    /// The amounts below `amounts_end`, ascending.
    amounts: Vec<u32>,
    amounts_end: usize,
    /// Marking runs over the shorter of the two lists. For each number in that, this has how many of the other list
    /// give a sum that earlier blocks have dealt with. It may be too low, and may lack the last numbers.
    cursors: Vec<u32>,
    has_fewer_amounts: bool,
    /// The word operations of the last block.
    work: usize,
}

impl Sieve {
    pub(crate) fn new(convention: Convention) -> Self {
        let (lost, amounts, cursors) = Default::default();
        let has_fewer_amounts = false;
        Self {
            convention,
            heaps: 0,
            lost,
            amounts,
            amounts_end: 0,
            cursors,
            has_fewer_amounts,
            work: 0,
        }
    }

    /// The heaps that are decided.
    pub(crate) fn heaps(&self) -> usize {
        self.heaps
    }

    /// The first P-position among them that is at least `heap`.
    pub(crate) fn next_lost(&self, heap: usize) -> Option<usize> {
        let index = self.lost.partition_point(|&lost| (lost as usize) < heap);
        self.lost.get(index).map(|&lost| lost as usize)
    }

    /// A number with the parity of a heap's remoteness.
    pub(crate) fn code(&self, heap: usize) -> u32 {
        let is_lost = self.next_lost(heap) == Some(heap);
        u32::from(is_lost != (self.convention == Convention::Normal))
    }

    pub(crate) fn bytes(&self) -> usize {
        4 * (self.lost.capacity() + self.amounts.capacity() + self.cursors.capacity())
    }

    /// A lower bound on the steps that it takes to go on to `end`, from the marks of the P-positions so far.
    pub(crate) fn least_steps(&self, kind: &RuleKind, end: u128) -> u128 {
        let RuleKind::Set(set) = kind else { return 0 };
        let fitting = set.count_up_to(end.saturating_sub(self.heaps as u128 + 1));
        let amounts = fitting.saturating_sub(self.amounts.len() as u128);
        amounts * self.lost.len() as u128 / Meter::WORK_PER_STEP as u128
    }

    /// Decides whole blocks until it has the heaps below `end`. After an error it has the blocks that were finished.
    pub(crate) fn extend(
        &mut self,
        kind: &RuleKind,
        end: usize,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        while self.heaps < end {
            let block = self.next_block();
            self.list_amounts(kind, block.end);
            let mut marked = self.mark_from_earlier_blocks(&block, meter.budget())?;
            let found = self.sift(&block, &mut marked, meter)?;
            // A vector that grows holds its old memory and the new at once.
            let grows = self.lost.len() + found.len() > self.lost.capacity();
            let bytes = self.bytes()
                + (PIECES + 1) * block.len()
                + if grows { 8 * self.lost.capacity() } else { 0 };
            meter.spend(marked.work / Meter::WORK_PER_STEP, bytes, || task(block.end))?;
            self.lost.extend(found);
            (self.heaps, self.cursors, self.work) = (block.end, marked.cursors, marked.work);
        }
        Ok(())
    }

    /// The first blocks double. Later ones outgrow the first cache only as the P-positions thin out, so that each
    /// amount still makes some hundreds of marks in a block. A block begins at a multiple of its length, so
    /// none passes 2^31, and the sum of a heap and an amount has 32 bits.
    fn next_block(&self) -> Range<usize> {
        let len = (self.heaps / 1024 + 1)
            .next_power_of_two()
            .clamp(1 << 16, 1 << 19)
            .min(self.heaps.max(64));
        self.heaps..self.heaps + len
    }

    fn list_amounts(&mut self, kind: &RuleKind, end: usize) {
        if end > self.amounts_end {
            self.amounts_end = end.next_power_of_two();
            let amounts = kind.takes::<u64>().map(|(amount, _)| amount);
            let fitting = amounts.take_while(|&amount| amount < self.amounts_end as u64);
            self.amounts = fitting.map(|amount| amount as u32).collect();
        }
    }

    /// Marks the heaps of a block that have a move to a P-position before it.
    fn mark_from_earlier_blocks(
        &mut self,
        block: &Range<usize>,
        budget: &Budget,
    ) -> Result<Marked, Stop> {
        let has_fewer_amounts = self.amounts.len() < self.lost.len();
        if std::mem::replace(&mut self.has_fewer_amounts, has_fewer_amounts) != has_fewer_amounts {
            self.cursors.clear();
        }
        let (shorter, longer) = if has_fewer_amounts {
            (&self.amounts, &self.lost)
        } else {
            (&self.lost, &self.amounts)
        };
        let block = block.start as u32..block.end as u32;
        let first_in_block =
            |&number: &u32| longer.partition_point(|other| number + other < block.start) as u32;
        self.cursors.extend(shorter[self.cursors.len()..].iter().map(first_in_block));

        let is_shared = self.work >= SHARED_WORK;
        let size = shorter.len().div_ceil(if is_shared { PIECES } else { 1 }).max(1);
        let pieces = Vec::from_iter(shorter.chunks(size).zip(self.cursors.chunks(size)));
        let marked = threads::each(pieces.len(), is_shared, |index| {
            let (numbers, cursors) = pieces[index];
            mark_sums(numbers, cursors, longer, &block, budget)
        });
        let joined = marked.into_iter().reduce(|all, piece| Ok(all?.joined(piece?)));
        joined.unwrap_or_else(|| Ok(Marked::new(block.len())))
    }

    /// The P-positions of a block, in order. Each marks the later heaps of that block.
    fn sift(
        &self,
        block: &Range<usize>,
        marked: &mut Marked,
        meter: &mut Meter,
    ) -> Result<Vec<u32>, Stop> {
        let Marked { is_won, work, .. } = marked;
        if self.convention != Convention::Normal {
            // A heap with no move is won.
            let least =
                self.amounts.first().map_or(block.end, |&least| block.end.min(least as usize));
            is_won[..least.saturating_sub(block.start)].fill(1);
        }
        let (mut found, mut offset) = (Vec::new(), 0);
        while let Some(distance) = memchr(0, &is_won[offset..]) {
            offset += distance;
            found.push((block.start + offset) as u32);
            let count = WORK_PER_NUMBER + mark(is_won, &self.amounts, offset as u32);
            (offset, *work) = (offset + 1, *work + count);
            meter.tick(count)?;
        }
        *work += block.len() / 8;
        meter.tick(*work).map(|_| found)
    }
}

/// The marks that some numbers have made in a block, with their cursors after it and the word operations of that.
struct Marked {
    is_won: Vec<u8>,
    cursors: Vec<u32>,
    work: usize,
}

impl Marked {
    fn new(heaps: usize) -> Self {
        Self { is_won: vec![0; heaps], cursors: Vec::new(), work: 0 }
    }

    /// With the marks of the next numbers too.
    fn joined(mut self, next: Self) -> Self {
        self.is_won.iter_mut().zip(&next.is_won).for_each(|(all, more)| *all |= more);
        self.cursors.extend(next.cursors);
        Self { work: self.work + next.work, ..self }
    }
}

/// Marks each of the ascending `numbers` plus `shift` until one lies past the block, and says how many it has marked.
#[inline]
fn mark(is_won: &mut [u8], numbers: &[u32], shift: u32) -> usize {
    // A block's length is a power of two. The mask changes no offset, but spares the checks of the bounds.
    let (mask, offset) = (is_won.len() - 1, |number: &u32| number.wrapping_add(shift) as usize);
    let (is_won, mut count) = (&mut is_won[..=mask], 0);
    for eight in numbers.as_chunks::<8>().0.iter().take_while(|eight| offset(&eight[7]) <= mask) {
        eight.iter().for_each(|number| is_won[offset(number) & mask] = 1);
        count += 8;
    }
    let rest = numbers[count..].iter().map(offset).take_while(|&offset| offset <= mask);
    count + rest.map(|offset| is_won[offset] = 1).count()
}

/// Marks the heaps of a block that are one of the `numbers` plus one of the `others`, which ascend.
fn mark_sums(
    numbers: &[u32],
    cursors: &[u32],
    others: &[u32],
    block: &Range<u32>,
    budget: &Budget,
) -> Result<Marked, Stop> {
    let (mut marked, mut meter) = (Marked::new(block.len()), Meter::new(budget));
    for (&number, &cursor) in numbers.iter().zip(cursors) {
        let mut next = cursor as usize;
        next += others[next..].iter().take_while(|&&other| number + other < block.start).count();
        let count = mark(&mut marked.is_won, &others[next..], number.wrapping_sub(block.start));
        marked.cursors.push((next + count) as u32);
        marked.work += WORK_PER_NUMBER + count;
        meter.tick(WORK_PER_NUMBER + count)?;
    }
    Ok(marked)
}
