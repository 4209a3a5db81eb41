//! The scan's inner loop: the last one or two piles of every subset, as arrays of words.

/// Three masks: the columns whose demand still lacks at least one, at least two and at least three
/// ones.
pub(crate) type Needs = [u64; 3];

/// The wrap mask when the last piles have no one in `neither`, and not two ones in `not_both`.
pub(crate) fn wrap([one, two, lost]: Needs, neither: u64, not_both: u64) -> u64 {
    lost | (two & not_both) | (one & neither)
}

const LANES: usize = 16;

/// The high 32 bits of `neither` and of `not_both` for 16 tails, which one vector operation can
/// test.
#[repr(align(64))]
struct Sieve([u32; LANES], [u32; LANES]);

/// A *tail* is the last one or two rows of a subset. This holds all of them in lexicographic order,
/// each as two masks: the columns in which neither row has a one, and those in which not both have.
pub(crate) struct Tails {
    /// The piles in each tail: 1 or 2.
    pub size: usize,
    neither: Vec<u64>,
    not_both: Vec<u64>,
    /// The first tail that starts at each row.
    starts: Vec<usize>,
    /// The tails from the last one back, so that those from any row on begin a whole vector.
    sieves: Vec<Sieve>,
}

impl Tails {
    /// Up to this many rows, the table of pairs stays in the cache.
    const MAX_ROWS_FOR_PAIRS: usize = 200;

    /// The tails for subsets of `size` rows.
    pub(crate) fn new(rows: &[u64], size: usize) -> Self {
        let size = if size < 3 || rows.len() > Self::MAX_ROWS_FOR_PAIRS { 1 } else { 2 };
        let (mut neither, mut not_both, mut starts) = (Vec::new(), Vec::new(), Vec::new());
        for (index, first) in rows.iter().enumerate() {
            starts.push(neither.len());
            let seconds = if size == 1 { &[0] } else { &rows[index + 1..] };
            neither.extend(seconds.iter().map(|second| !(first | second)));
            not_both.extend(seconds.iter().map(|second| !(first & second)));
        }
        let halves = |words: &[u64]| {
            std::array::from_fn(|lane| words.get(lane).map_or(!0, |word| (word >> 32) as u32))
        };
        let chunks = neither.rchunks(LANES).zip(not_both.rchunks(LANES));
        let sieves = chunks.map(|(one, other)| Sieve(halves(one), halves(other))).collect();
        Self { size, neither, not_both, starts, sieves }
    }

    /// The number of tails from row `first` on.
    pub(crate) fn count(&self, first: usize) -> usize {
        self.neither.len() - self.starts[first]
    }

    /// Whether some tail from row `first` on gives a wrap mask of at most `limit`.
    #[inline(always)]
    pub(crate) fn any_within(&self, first: usize, needs: Needs, limit: u64) -> bool {
        // The high halves nearly always say no. The few tails too many can only make it a maybe.
        let [one, two, lost] = needs;
        let [one, two, lost] = [(one >> 32) as u32, (two >> 32) as u32, (lost >> 32) as u32];
        let maybe = |Sieve(neither, not_both): &Sieve| {
            let half = |i: usize| lost | two & not_both[i] | one & neither[i];
            (0..LANES).fold(false, |any, i| any | (half(i) <= (limit >> 32) as u32))
        };
        let mut sieves = &self.sieves[..self.count(first).div_ceil(LANES)];
        loop {
            match sieves {
                [] => return false,
                [sieve, ..] if maybe(sieve) => break,
                [_, rest @ ..] => sieves = rest,
            }
        }
        // Vector units compare signed words, so both sides have their top bit flipped.
        let signed = |word: u64| (word ^ 1 << 63) as i64;
        let above = |mask: u64| -i64::from(signed(mask) > signed(limit));
        let pairs =
            self.neither[self.starts[first]..].iter().zip(&self.not_both[self.starts[first]..]);
        pairs.fold(-1, |all, (&neither, &not_both)| all & above(wrap(needs, neither, not_both)))
            == 0
    }

    /// The tails from row `first` on whose wrap mask is at most `limit`: their first and last row.
    pub(crate) fn within(
        &self,
        first: usize,
        needs: Needs,
        limit: u64,
    ) -> impl Iterator<Item = [usize; 2]> {
        (self.starts[first]..self.neither.len())
            .filter(move |&tail| wrap(needs, self.neither[tail], self.not_both[tail]) <= limit)
            .map(|tail| {
                let row = self.starts.partition_point(|&start| start <= tail) - 1;
                [row, row + (self.size - 1) * (1 + tail - self.starts[row])]
            })
    }
}

#[cfg(test)]
mod tests {
    use arith::vector::Vectors;

    use super::*;

    #[test]
    fn every_vector_path_agrees_with_the_plain_list() {
        let (mut rng, mut found) = (fastrand::Rng::with_seed(1), 0);
        for (n, size) in [(3, 2), (15, 1), (16, 2), (17, 2), (7, 3), (60, 7), (200, 3), (201, 3)] {
            let tails = Tails::new(&Vec::from_iter((0..n).map(|_| rng.u64(..))), size);
            for _ in 0..500 {
                let one = rng.u64(..) >> rng.u8(..40);
                let needs = [one, one & rng.u64(..) & rng.u64(..), one >> 50];
                let (first, limit) = (rng.usize(..n), rng.u64(..) >> rng.u8(..50));
                let any = tails.within(first, needs, limit).next().is_some();
                for vectors in Vectors::all() {
                    let fast = vectors.run(
                        #[inline(always)]
                        || tails.any_within(first, needs, limit),
                    );
                    assert_eq!(fast, any, "{vectors:?}");
                }
                found += usize::from(any);
            }
        }
        assert!((1000..3500).contains(&found), "{found}");
    }
}
