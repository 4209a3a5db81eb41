//! The scan: the least wrap mask over all C(n, k) subsets of piles.
//!
//! The walk is depth-first and carries, for each d, the mask of the columns that lack d or more
//! ones. Only the first word of columns is carried; the others are computed to break ties. There
//! is no legality test: a subset with the least wrap mask always has a winning move.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, MutexGuard, PoisonError};

use arith::vector::vectorised;
use rayon::prelude::*;
use remoteness_core::Stop;
use remoteness_core::methods::Meter;
use remoteness_core::piles::binomial;

use crate::engine::{Found, Task};
use crate::kernel::{Needs, Tails, wrap};
use crate::matrix::locate;

/// Fewer subsets than this are not worth waking other threads.
const PARALLEL_SUBSETS: u128 = 1 << 20;

/// The work is split by the first piles of the subsets, into at least this many jobs for a thread.
const JOBS_PER_THREAD: u128 = 128;

/// But by no more piles than this.
const MAX_SPLITS: usize = 12;

/// The first subset with the least wrap mask. With `prune`, it skips the subsets whose first piles
/// have already lost too much; without, it looks at every one.
pub(crate) fn scan(task: &Task, prune: bool) -> Found {
    let matrix = task.matrix;
    let (n, none) = (matrix.len(), vec![0; matrix.words]);
    let size = matrix.k.min(n - matrix.k);
    let subsets = binomial(n as u128, size as u128);
    let threads = if subsets < PARALLEL_SUBSETS { 1 } else { crate::threads::count() };
    let (shared, each) = (8 * (size + 2) * matrix.words, 8 * (size as u128 + 2).pow(2));
    let admit = |threads: usize| {
        let bytes = shared as u128 + each * threads as u128;
        task.budget.admit(bytes, 0, || format!("scanning subsets of {size} piles"))
    };
    if let Err(stop) = admit(1) {
        return Found { rows: Vec::new(), low: none, stop: Some(stop) };
    }
    let scan = Scan::new(task, size, prune);
    let stop = if threads > 1 && admit(threads).is_ok() {
        scan.split(&[], subsets / (JOBS_PER_THREAD * threads as u128)).err()
    } else {
        Worker::new(&scan).run(&[]).err()
    };
    let Some(Best { mask, subset }) = scan.best().take() else {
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
    let complete = stop.is_none() && !scan.ends_with(&mask);
    Found { rows, low: if complete { mask } else { none }, stop }
}

#[derive(Clone)]
struct Best {
    mask: Vec<u64>,
    subset: Vec<usize>,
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
    /// The best subset of any worker, and how often it has changed.
    best: Mutex<Option<Best>>,
    changes: AtomicUsize,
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
        let (tails, best, changes) = (Tails::new(&tops, size), Mutex::default(), 0.into());
        Self { task, size, prune, flip, tops, tails, needs, best, changes }
    }

    /// Walks the subsets that begin with `start`, in jobs of at most `grain` subsets.
    fn split(&self, start: &[usize], grain: u128) -> Result<(), Stop> {
        let (n, left) = (self.tops.len(), self.size - start.len());
        let may_split = left > self.tails.size + 1 && start.len() + 1 < MAX_SPLITS;
        let first = start.last().map_or(0, |row| row + 1);
        if left == self.tails.size {
            return Worker::new(self).run(start);
        }
        // Rayon cuts ranges by their length, but the first rows have most of the subsets.
        let rows = (first..n - left + 1).into_par_iter().with_max_len(1 + n / 256);
        rows.try_for_each_init(
            || None,
            |worker, row| {
                let start = [start, &[row]].concat();
                if may_split && binomial((n - row - 1) as u128, left as u128 - 1) > grain {
                    self.task.budget.check()?;
                    return self.split(&start, grain);
                }
                worker.get_or_insert_with(|| Worker::new(self)).run(&start)
            },
        )
    }

    fn best(&self) -> MutexGuard<'_, Option<Best>> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Takes a subset that is better than the best, or as good and earlier. All the masks that end
    /// the scan are equally good. So every number of threads finds the same subset.
    fn offer(&self, offered: Best) {
        let rank =
            |candidate: &Best| (!self.ends_with(&candidate.mask)).then(|| candidate.mask.clone());
        let mut best = self.best();
        if best
            .as_ref()
            .is_none_or(|best| (rank(&offered), &offered.subset) < (rank(best), &best.subset))
        {
            if best.as_ref().is_none_or(|best| offered.mask < best.mask) {
                self.task.report(&[], &offered.mask);
            }
            *best = Some(offered);
            self.changes.fetch_add(1, Relaxed);
        }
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

struct Worker<'a> {
    scan: &'a Scan<'a>,
    meter: Meter<'a>,
    prefix: Vec<usize>,
    /// The first word's needs after each length of the prefix.
    needs: Vec<u64>,
    /// The best mask of any worker, and whether a subset of this job wins a tie with it by coming
    /// earlier.
    rival: Option<(Vec<u64>, bool)>,
    /// A subset whose first word of wrap is above this is no better than the rival.
    limit: u64,
    /// Whether nothing later in this job can matter.
    done: bool,
    /// The changes of the best subset that the three fields above reflect.
    changes: usize,
}

impl<'a> Worker<'a> {
    fn new(scan: &'a Scan) -> Self {
        let (stride, walked) = (scan.size + 2, scan.size - scan.tails.size);
        let mut needs = vec![0; (walked + 1) * stride];
        needs[..stride].copy_from_slice(&scan.needs[..stride]);
        let (meter, prefix) = (Meter::new(scan.task.budget), vec![0; walked]);
        Self { scan, meter, prefix, needs, rival: None, limit: 0, done: false, changes: 0 }
    }

    /// Walks the subsets that begin with `start`.
    fn run(&mut self, start: &[usize]) -> Result<(), Stop> {
        if !start.is_empty() {
            self.scan.task.budget.check()?;
        }
        self.refresh(start);
        if self.done || !start.iter().enumerate().all(|(depth, &row)| self.place(depth, row)) {
            return Ok(());
        }
        vectorised(
            #[inline(always)]
            || self.walk(start),
        )
    }

    /// Learns the best subset of all workers. `start` names this job.
    #[inline(never)]
    fn refresh(&mut self, start: &[usize]) {
        let scan = self.scan;
        let best = scan.best();
        (self.changes, self.limit) = (scan.changes.load(Relaxed), scan.first_limit());
        (self.rival, self.done) = (None, false);
        let Some(Best { mask, subset }) = &*best else { return };
        let ties_win = *start < subset[..start.len()];
        if scan.ends_with(mask) {
            self.done = !ties_win;
            self.limit = if scan.task.enough.is_some() { self.limit } else { 0 };
        } else {
            self.limit = mask[0].saturating_sub(u64::from(mask.len() == 1 && !ties_win));
            self.rival = Some((mask.clone(), ties_win));
        }
    }

    /// Puts `row` at `depth` in the prefix. Says whether the subsets below are worth a look.
    #[inline(always)]
    fn place(&mut self, depth: usize, row: usize) -> bool {
        let (stride, left) = (self.scan.size + 2, self.scan.size - depth);
        let (before, after) = self.needs[depth * stride..].split_at_mut(stride);
        let zeros = !self.scan.tops[row];
        if self.scan.prune && before[left] | (before[left - 1] & zeros) > self.limit {
            return false;
        }
        for (need, pair) in after[..left].iter_mut().zip(before.windows(2)) {
            *need = pair[1] | (pair[0] & zeros);
        }
        self.prefix[depth] = row;
        true
    }

    #[inline(always)]
    fn walk(&mut self, start: &[usize]) -> Result<(), Stop> {
        let scan = self.scan;
        let (walked, spare) = (self.prefix.len(), scan.tops.len() - scan.size);
        let (mut depth, mut next) = (start.len(), start.last().map_or(0, |row| row + 1));
        if depth == walked {
            let needs = &self.needs[walked * (scan.size + 2)..];
            return self.finish(start, next, [needs[0], needs[1], needs[2]]);
        }
        while !self.done {
            self.meter.tick(scan.size)?;
            if depth + 1 == walked {
                self.walk_last_row(start, next)?;
            } else if next <= spare + depth {
                depth += usize::from(self.place(depth, next));
                next += 1;
                continue;
            }
            if depth == start.len() {
                break;
            }
            depth -= 1;
            next = self.prefix[depth] + 1;
            if scan.changes.load(Relaxed) != self.changes {
                self.refresh(start);
            }
        }
        Ok(())
    }

    /// Tries each row from `first` on as the last of the prefix.
    #[inline(always)]
    fn walk_last_row(&mut self, start: &[usize], first: usize) -> Result<(), Stop> {
        let (scan, depth) = (self.scan, self.prefix.len() - 1);
        let before = &self.needs[depth * (scan.size + 2)..][..4];
        let before = [before[0], before[1], before[2], before[3]];
        for row in first..scan.tops.len() - scan.tails.size {
            let need = |d: usize| before[d + 1] | (before[d] & !scan.tops[row]);
            let needs = [need(0), need(1), need(2)];
            if !scan.prune || needs[scan.tails.size] <= self.limit {
                self.prefix[depth] = row;
                self.finish(start, row + 1, needs)?;
            }
        }
        self.meter.tick(scan.tops.len() - first).map(drop)
    }

    /// Tries the tails from row `first` on.
    #[inline(always)]
    fn finish(&mut self, start: &[usize], first: usize, needs: Needs) -> Result<(), Stop> {
        self.meter.tick(self.scan.tails.count(first) / 8)?;
        if self.scan.tails.any_within(first, needs, self.limit) && !self.done {
            self.examine(start, first, needs)?;
        }
        Ok(())
    }

    /// Compares the promising tails with the rival, in all words.
    #[inline(never)]
    fn examine(&mut self, start: &[usize], first: usize, top_needs: Needs) -> Result<(), Stop> {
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
            let beats = |(rival, ties_win): &(Vec<u64>, bool)| {
                let order = (0..words).map(&mut mask_word).cmp(rival.iter().copied());
                order.is_lt() || (order.is_eq() && *ties_win)
            };
            if self.rival.as_ref().is_none_or(beats) {
                let mask = (0..words).map(&mut mask_word).collect();
                let subset = [&self.prefix, &tail[..scan.tails.size]].concat();
                scan.offer(Best { mask, subset });
                self.refresh(start);
                if self.done {
                    break;
                }
            }
            self.meter.tick(8 * needs.len())?;
        }
        self.meter.tick((needs.len() - 1) * scan.size * scan.size).map(drop)
    }
}
