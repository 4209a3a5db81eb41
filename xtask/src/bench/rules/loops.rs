//! Loops that are written for one game each, as its author would: with the game's structure, and nothing general.
//!
//! Each fills the box below a corner, and gives the corner's value. An outcome is 1 for an N-position.

/// The least even remoteness among some positions, and the greatest of all plus 1.
#[derive(Clone, Copy)]
struct Lengths {
    least_even: u16,
    after_greatest: u16,
}

impl Lengths {
    const NONE: Self = Self { least_even: u16::MAX, after_greatest: 0 };

    fn with(self, length: u16) -> Self {
        let even = if length.is_multiple_of(2) { length } else { u16::MAX };
        self.and(Self { least_even: even, after_greatest: length + 1 })
    }

    fn and(self, other: Self) -> Self {
        Self {
            least_even: self.least_even.min(other.least_even),
            after_greatest: self.after_greatest.max(other.after_greatest),
        }
    }

    fn remoteness(self) -> u16 {
        if self.least_even < u16::MAX { self.least_even + 1 } else { self.after_greatest }
    }
}

/// A bit set of values for each line.
struct Sets(usize, Vec<u64>);

impl Sets {
    fn new(lines: usize, values: usize) -> Self {
        Self(values / 64 + 2, vec![0; lines * (values / 64 + 2)])
    }

    fn of(&self, line: usize) -> &[u64] {
        &self.1[line * self.0..][..self.0]
    }

    fn add(&mut self, line: usize, value: usize) {
        self.1[line * self.0 + value / 64] |= 1 << (value % 64);
    }
}

/// The least value that is in none of three sets, and is not among some `others`.
fn mex([one, two, three]: [&[u64]; 3], others: &[usize]) -> usize {
    for (word, ((one, two), three)) in one.iter().zip(two).zip(three).enumerate() {
        let mut missing = !(one | two | three);
        while missing != 0 {
            let value = 64 * word + missing.trailing_zeros() as usize;
            if !others.contains(&value) {
                return value;
            }
            missing &= missing - 1;
        }
    }
    unreachable!("a set has a spare word")
}

pub(super) fn maharaja_grundy(n: usize) -> usize {
    let [mut rows, mut columns, mut diagonals] = [n, n, 2 * n].map(|lines| Sets::new(lines, 2 * n));
    let mut values = vec![0u16; n * n];
    for x in 0..n {
        for y in 0..n {
            let knight = |a, b| {
                if x >= a && y >= b { values[(x - a) * n + y - b].into() } else { usize::MAX }
            };
            let value = mex(
                [rows.of(x), columns.of(y), diagonals.of(n + y - x)],
                &[knight(1, 2), knight(2, 1)],
            );
            values[x * n + y] = value as u16;
            rows.add(x, value);
            columns.add(y, value);
            diagonals.add(n + y - x, value);
        }
    }
    values[n * n - 1].into()
}

pub(super) fn maharaja_remoteness(n: usize) -> usize {
    let (mut columns, mut diagonals, mut values) =
        (vec![Lengths::NONE; n], vec![Lengths::NONE; 2 * n], vec![0u16; n * n]);
    for x in 0..n {
        let mut row = Lengths::NONE;
        for y in 0..n {
            let mut options = row.and(columns[y]).and(diagonals[n + y - x]);
            for (a, b) in [(1, 2), (2, 1)] {
                if x >= a && y >= b {
                    options = options.with(values[(x - a) * n + y - b]);
                }
            }
            let value = options.remoteness();
            values[x * n + y] = value;
            (row, columns[y], diagonals[n + y - x]) =
                (row.with(value), columns[y].with(value), diagonals[n + y - x].with(value));
        }
    }
    values[n * n - 1].into()
}

const VECTORS: [(usize, usize); 4] = [(2, 6), (3, 3), (6, 1), (19, 6)];

pub(super) fn vectors_outcome(n: usize) -> usize {
    let mut wins = vec![false; n * n];
    for x in 0..n {
        for y in 0..n {
            wins[x * n + y] =
                VECTORS.iter().any(|&(a, b)| x >= a && y >= b && !wins[(x - a) * n + y - b]);
        }
    }
    wins[n * n - 1].into()
}

pub(super) fn vectors_grundy(n: usize) -> usize {
    let mut values = vec![0u8; n * n];
    for x in 0..n {
        for y in 0..n {
            let fitting = VECTORS.iter().filter(|&&(a, b)| x >= a && y >= b);
            values[x * n + y] = fitting
                .fold(0u32, |seen, (a, b)| seen | 1 << values[(x - a) * n + y - b])
                .trailing_ones() as u8;
        }
    }
    values[n * n - 1].into()
}

/// Three piles, and one pass that cannot be made at the end.
pub(super) fn nim_with_pass_outcome(n: usize) -> usize {
    let mut wins = vec![false; 2 * n * n * n];
    for pass in 0..2 {
        let mut along_x = vec![false; n * n];
        for x in 0..n {
            let mut along_y = vec![false; n];
            for y in 0..n {
                let mut along_z = false;
                for z in 0..n {
                    let at = (x * n + y) * n + z;
                    if along_z
                        || along_y[z]
                        || along_x[y * n + z]
                        || (pass == 1 && at > 0 && !wins[at])
                    {
                        wins[pass * n * n * n + at] = true;
                    } else {
                        (along_z, along_y[z], along_x[y * n + z]) = (true, true, true);
                    }
                }
            }
        }
    }
    wins[wins.len() - 1].into()
}

/// `x-k,y,z | x,y-k,z | x,y,z-k | x-1,y-1,z-1`
pub(super) fn three_piles_grundy(n: usize) -> usize {
    let (mut along_x, mut values) = (Sets::new(n * n, 3 * n), vec![0u16; n * n * n]);
    for x in 0..n {
        let (mut along_y, mut along_z) = (Sets::new(n, 3 * n), Sets::new(n, 3 * n));
        for y in 0..n {
            for z in 0..n {
                let at = (x * n + y) * n + z;
                let step = if x.min(y).min(z) > 0 {
                    values[at - n * n - n - 1].into()
                } else {
                    usize::MAX
                };
                let value = mex([along_x.of(y * n + z), along_y.of(z), along_z.of(y)], &[step]);
                values[at] = value as u16;
                along_x.add(y * n + z, value);
                along_y.add(z, value);
                along_z.add(y, value);
            }
        }
    }
    values[values.len() - 1].into()
}

/// `x-2i-j,y-j | x-k,y | x,y-k`
pub(super) fn cone_remoteness(n: usize) -> usize {
    let (mut columns, mut cones) = (vec![Lengths::NONE; n], vec![Lengths::NONE; 2 * n]);
    let (mut double_steps, mut values) =
        ([vec![Lengths::NONE; n], vec![Lengths::NONE; n]], vec![0u16; n * n]);
    for x in 0..n {
        let mut row = Lengths::NONE;
        for y in 0..n {
            let (cone, double_step) = (&mut cones[n + y - x], &mut double_steps[x % 2][y]);
            let value = row.and(columns[y]).and(*cone).remoteness();
            values[x * n + y] = value;
            (*cone, *double_step) = (cone.and(*double_step), double_step.with(value));
            (row, columns[y]) = (row.with(value), columns[y].with(value));
        }
    }
    values[n * n - 1].into()
}

/// Four piles on a path. A move takes from two neighbours.
pub(super) fn path_remoteness(n: usize) -> usize {
    let (square, cube) = (n * n, n * n * n);
    let (mut rays_a, mut cones_ab, mut values) =
        (vec![Lengths::NONE; cube], vec![Lengths::NONE; square], vec![0u16; n * cube]);
    for a in 0..n {
        let mut rays_b = vec![Lengths::NONE; square];
        cones_ab.fill(Lengths::NONE);
        for b in 0..n {
            let (mut cones_bc, mut rays_c) = (vec![Lengths::NONE; n], vec![Lengths::NONE; n]);
            for c in 0..n {
                let mut cone_cd = Lengths::NONE;
                for d in 0..n {
                    let (cd, bcd) = (c * n + d, b * square + c * n + d);
                    let value = cones_ab[cd].and(cones_bc[d]).and(cone_cd).remoteness();
                    values[a * cube + bcd] = value;
                    (cones_ab[cd], cones_bc[d], cone_cd) = (
                        cones_ab[cd].and(rays_a[bcd]),
                        cones_bc[d].and(rays_b[cd]),
                        cone_cd.and(rays_c[d]),
                    );
                    (rays_a[bcd], rays_b[cd], rays_c[d]) =
                        (rays_a[bcd].with(value), rays_b[cd].with(value), rays_c[d].with(value));
                }
            }
        }
    }
    values[values.len() - 1].into()
}

/// The Sprague-Grundy values of `count` positions, each of which shows its options to a function.
fn listed_grundy(count: usize, most: usize, list: impl Fn(usize, &mut Marker)) -> usize {
    let mut marker = Marker { values: vec![0; count], seen_at: vec![u32::MAX; most + 1], at: 0 };
    for at in 0..count {
        marker.at = at as u32;
        list(at, &mut marker);
        marker.values[at] =
            marker.seen_at.iter().take_while(|&&seen| seen == at as u32).count() as u16;
    }
    marker.values[count - 1].into()
}

struct Marker {
    values: Vec<u16>,
    seen_at: Vec<u32>,
    at: u32,
}

impl Marker {
    fn mark(&mut self, option: usize) {
        self.seen_at[usize::from(self.values[option])] = self.at;
    }
}

pub(super) fn coprime_grundy(n: usize) -> usize {
    let gcd = |mut a: u32, mut b: u32| {
        while b > 0 {
            (a, b) = (b, a % b);
        }
        a
    };
    listed_grundy(n, n, |pile, marker| {
        (1..=pile).filter(|&k| gcd(pile as u32, k as u32) == 1).for_each(|k| marker.mark(pile - k))
    })
}

pub(super) fn divisors_grundy(n: usize) -> usize {
    listed_grundy(n, n, |pile, marker| {
        (1..pile as u32)
            .filter(|&k| (pile as u32).is_multiple_of(k))
            .for_each(|k| marker.mark(pile - k as usize))
    })
}

pub(super) fn squares_grundy(n: usize) -> usize {
    listed_grundy(n, n, |pile, marker| (1..=pile.isqrt()).for_each(|k| marker.mark(pile - k * k)))
}

pub(super) fn chomp_grundy(n: usize) -> usize {
    listed_grundy(n * n * n, 3 * n, |at, marker| {
        let (a, b, c) = (at / n / n, at / n % n, at % n);
        (0..c).for_each(|left| marker.mark((a * n + b) * n + left));
        (0..b).for_each(|left| marker.mark((a * n + left) * n + c.min(left)));
        (1..a).for_each(|left| marker.mark((left * n + b.min(left)) * n + c.min(left)));
    })
}

pub(super) fn euclid_remoteness(n: usize) -> usize {
    let mut values = vec![0u16; n * n];
    for x in 1..n {
        for y in 1..n {
            let (mut options, mut pile) = (Lengths::NONE, x.max(y));
            while pile > x.min(y) {
                pile -= x.min(y);
                options = options.with(values[if x > y { pile * n + y } else { x * n + pile }]);
            }
            values[x * n + y] = options.remoteness();
        }
    }
    values[n * n - 1].into()
}

pub(super) fn chocolate_remoteness(n: usize) -> usize {
    let (mut columns, mut values) = (vec![Lengths::NONE; n], vec![0u16; n * n]);
    for y in 0..n {
        for (z, column) in columns.iter_mut().enumerate() {
            let options = (0..z)
                .fold(*column, |options, left| options.with(values[y.min(left / 2) * n + left]));
            values[y * n + z] = options.remoteness();
            *column = column.with(values[y * n + z]);
        }
    }
    values[n * n - 1].into()
}

pub(super) fn halving_grundy(n: usize) -> usize {
    listed_grundy(n, 4, |pile, marker| {
        if pile > 0 {
            [pile - 1, pile / 2, pile / 3].into_iter().for_each(|option| marker.mark(option));
        }
    })
}
