//! The scan: the least wrap mask over all C(n, k) subsets of piles.
//!
//! The walk is depth-first and carries, for each d, the mask of the columns that lack d or more
//! ones. Only the first word of columns is carried; the others are computed to break ties. There
//! is no legality test: a subset with the least wrap mask always has a winning move.

use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use itertools::{Combinations, Itertools};
use rayon::prelude::*;
use remoteness_core::Stop;
use remoteness_core::internal::{piles::binomial, work::Meter};

use crate::engine::{Found, Task};
use crate::kernel::{Needs, Tails, wrap};
use crate::matrix::locate;
use arith::vector::vectorised;

/// Fewer subsets than this are not worth waking other threads.
const PARALLEL_SUBSETS: u128 = 1 << 20;

/// The first subset with the least wrap mask. With `prune`, it skips the subsets whose first piles
/// have already lost too much; without, it looks at every one.
pub(crate) fn scan(task: &Task, prune: bool) -> Found {
    let matrix = task.matrix;
    let (n, none) = (matrix.len(), vec![0; matrix.words]);
    let size = matrix.k.min(n - matrix.k);
    let threads = if binomial(n as u128, size as u128) < PARALLEL_SUBSETS {
        1
    } else {
        rayon::current_num_threads()
    };
    let bytes =
        8 * (size as u128 + 2) * ((size as u128 + 2) * threads as u128 + matrix.words as u128);
    if let Err(stop) = task.budget.admit(bytes, 0, || format!("scanning subsets of {size} piles")) {
        return Found { rows: Vec::new(), low: none, stop: Some(stop) };
    }
    let scan = Scan::new(task, size, prune);
    let work = |_| Worker::new(&scan).run();
    let results: Vec<_> = match threads {
        1 => vec![work(0)],
        _ => (0..threads).into_par_iter().with_max_len(1).map(work).collect(),
    };
    let stop = results.iter().find_map(|(_, stop)| stop.clone());
    // Of the subsets that end the scan, the first is the one that every number of threads finds.
    let bests = results.into_iter().filter_map(|(best, _)| best);
    let rank =
        |(mask, subset): &Best| ((!scan.ends_with(mask)).then(|| mask.clone()), subset.clone());
    let Some((mask, subset)) = bests.min_by_key(rank) else {
        let mut low = none;
        if stop.is_none() {
            // Every subset is past the first limit, and so at least the next mask after it.
            low[0] = scan.first_limit() + locate(matrix.columns.len().min(64) - 1).1;
        }
        return Found { rows: Vec::new(), low, stop };
    };
    let rows = match scan.flip {
        0 => subset,
        _ => (0..n).filter(|row| subset.binary_search(row).is_err()).collect(),
    };
    let complete = stop.is_none() && scan.winner.into_inner() == usize::MAX;
    Found { rows, low: if complete { mask } else { none }, stop }
}

/// What the workers share.
struct Scan<'a> {
    task: &'a Task<'a>,
    size: usize,
    prune: bool,
    /// All ones if the walk is over the complements, whose zeros then meet the demands.
    flip: u64,
    /// The first word of each row.
    tops: Vec<u64>,
    tails: Tails,
    /// For each word, `size + 2` masks: the columns that lack more than 0, 1, 2, ... ones.
    needs: Vec<u64>,
    /// The first piles of the subsets, in order. Each is a job for one worker.
    jobs: Mutex<std::iter::Enumerate<Combinations<Range<usize>>>>,
    /// The first job with a mask that ends the scan.
    winner: AtomicUsize,
    /// The least mask reported as progress.
    reported: Mutex<Vec<u64>>,
}

impl<'a> Scan<'a> {
    fn new(task: &'a Task, size: usize, prune: bool) -> Self {
        let matrix = task.matrix;
        let flip = if size < matrix.k { !0 } else { 0 };
        let mut needs = vec![0; matrix.words * (size + 2)];
        for (number, column) in matrix.columns.iter().enumerate() {
            let demand = if flip == 0 { column.demand } else { size + column.demand - column.ones };
            let (word, bit) = locate(number);
            needs[word * (size + 2)..][..demand].iter_mut().for_each(|mask| *mask |= bit);
        }
        let tops: Vec<u64> = (0..matrix.len()).map(|row| matrix.row(row)[0] ^ flip).collect();
        let tails = Tails::new(&tops, size);
        let walked = size - tails.size;
        let depth = (walked / 2).clamp(walked.min(1), 5);
        let jobs = Mutex::new((0..tops.len() - (size - depth)).combinations(depth).enumerate());
        let (winner, reported) = (AtomicUsize::new(usize::MAX), Mutex::new(matrix.mask(|_| true)));
        Self { task, size, prune, flip, tops, tails, needs, jobs, winner, reported }
    }

    fn word(&self, row: usize, word: usize) -> u64 {
        self.task.matrix.row(row)[word] ^ self.flip
    }

    /// What a word of columns lacks after the rows of `prefix`.
    fn needs_after(&self, prefix: &[usize], word: usize) -> Needs {
        let mut needs = self.needs[word * (self.size + 2)..][..self.size + 2].to_vec();
        for (depth, &row) in prefix.iter().enumerate() {
            let zeros = !self.word(row, word);
            (0..=self.size - depth).for_each(|d| needs[d] = needs[d + 1] | (needs[d] & zeros));
        }
        [needs[0], needs[1], needs[2]]
    }

    /// Under a bound, only the subsets that may be within it are of interest.
    fn first_limit(&self) -> u64 {
        self.task.enough.as_ref().map_or(u64::MAX, |enough| enough[0])
    }

    fn ends_with(&self, mask: &[u64]) -> bool {
        let enough = self.task.enough.as_deref();
        enough.map_or(self.prune && mask.iter().all(|&word| word == 0), |enough| mask <= enough)
    }
}

/// A wrap mask and its subset.
type Best = (Vec<u64>, Vec<usize>);

struct Worker<'a> {
    scan: &'a Scan<'a>,
    meter: Meter<'a>,
    prefix: Vec<usize>,
    /// The first word's needs after each length of the prefix.
    needs: Vec<u64>,
    best: Option<Best>,
    /// A subset whose first word of wrap is above this is no better than the best.
    limit: u64,
}

impl<'a> Worker<'a> {
    fn new(scan: &'a Scan) -> Self {
        let (stride, walked) = (scan.size + 2, scan.size - scan.tails.size);
        let mut needs = vec![0; (walked + 1) * stride];
        needs[..stride].copy_from_slice(&scan.needs[..stride]);
        let meter = Meter::new(scan.task.budget);
        Self { scan, meter, prefix: vec![0; walked], needs, best: None, limit: scan.first_limit() }
    }

    fn run(mut self) -> (Option<Best>, Option<Stop>) {
        let scan = self.scan;
        let next_job = || scan.jobs.lock().ok()?.next();
        while let Some((job, start)) =
            next_job().filter(|(job, _)| *job < scan.winner.load(Relaxed))
        {
            let result = vectorised(
                #[inline(always)]
                || self.walk(job, &start),
            );
            if let Err(stop) = result {
                return (self.best, Some(stop));
            }
        }
        (self.best, None)
    }

    /// Puts `row` at `depth` in the prefix. Says whether the subsets below are worth a look.
    #[inline(always)]
    fn place(&mut self, depth: usize, row: usize) -> bool {
        let (stride, left) = (self.scan.size + 2, self.scan.size - depth);
        let (before, after) = self.needs[depth * stride..].split_at_mut(stride);
        let zeros = !self.scan.tops[row];
        for (need, pair) in after[..left].iter_mut().zip(before.windows(2)) {
            *need = pair[1] | (pair[0] & zeros);
        }
        self.prefix[depth] = row;
        !self.scan.prune || after[left - 1] <= self.limit
    }

    /// Walks the subsets that begin with `start`.
    #[inline(always)]
    fn walk(&mut self, job: usize, start: &[usize]) -> Result<(), Stop> {
        let scan = self.scan;
        let (walked, spare) = (self.prefix.len(), scan.tops.len() - scan.size);
        self.meter.tick(64)?;
        if !start.iter().enumerate().all(|(depth, &row)| self.place(depth, row)) {
            return Ok(());
        }
        let (mut depth, mut next) = (start.len(), start.last().map_or(0, |row| row + 1));
        loop {
            let mut work = scan.size;
            if depth == walked {
                let needs = &self.needs[walked * (scan.size + 2)..][..3];
                let needs = [needs[0], needs[1], needs[2]];
                work += scan.tails.count(next) / 4;
                if scan.tails.any_within(next, needs, self.limit) && self.examine(next, needs)? {
                    scan.winner.fetch_min(job, Relaxed);
                    return Ok(());
                }
            }
            if self.meter.tick(work)? && job > scan.winner.load(Relaxed) {
                return Ok(());
            }
            if depth < walked && next <= spare + depth {
                depth += usize::from(self.place(depth, next));
                next += 1;
            } else if depth == start.len() {
                return Ok(());
            } else {
                depth -= 1;
                next = self.prefix[depth] + 1;
            }
        }
    }

    /// Compares the promising tails with the best, in all words. Says whether the scan may end.
    #[inline(never)]
    fn examine(&mut self, first: usize, top_needs: Needs) -> Result<bool, Stop> {
        let scan = self.scan;
        let words = scan.task.matrix.words;
        let mut needs = vec![top_needs];
        for tail in scan.tails.within(first, top_needs, self.limit) {
            let mut mask_word = |word: usize| {
                if word == needs.len() {
                    needs.push(scan.needs_after(&self.prefix, word));
                }
                let [one, other] = tail.map(|row| scan.word(row, word));
                let not_both = if scan.tails.size == 2 { !(one & other) } else { !0 };
                wrap(needs[word], !(one | other), not_both)
            };
            let beats = |(best, _): &Best| (0..words).map(&mut mask_word).lt(best.iter().copied());
            if self.best.as_ref().is_none_or(beats) {
                let mask: Vec<u64> = (0..words).map(&mut mask_word).collect();
                // In one word a tie cannot win, so it need not be examined.
                self.limit = mask[0].saturating_sub(u64::from(words == 1));
                if let Some(mut reported) = scan.reported.lock().ok().filter(|least| mask < **least)
                {
                    scan.task.report(&[], &mask);
                    reported.clone_from(&mask);
                }
                let ends = scan.ends_with(&mask);
                self.best = Some((mask, [&self.prefix, &tail[..scan.tails.size]].concat()));
                if ends {
                    return Ok(true);
                }
            }
            self.meter.tick(8 * needs.len())?;
        }
        self.meter.tick((needs.len() - 1) * scan.size * scan.size)?;
        Ok(false)
    }
}
