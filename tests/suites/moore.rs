//! Moore's NIM.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use fastrand::Rng;
use itertools::Itertools;
use remoteness::moore::{Engine, Position, Reduction};
use remoteness::{
    BigUint, Budget, Cancel, Convention, Outcome, Progress, Remoteness, Rules, Solution, Solve,
    Stop,
};

use crate::large::random;
use crate::oracle::{big, check_box, small, solve_box};

#[test]
fn matches_the_definition() {
    check_box(&Rules::Moore(1), &[9, 10, 12]);
    check_box(&Rules::Moore(2), &[4, 6, 7, 8]);
    check_box(&Rules::Moore(2), &[10, 11, 13]);
    check_box(&Rules::Moore(3), &[5, 6, 6, 7]);
    check_box(&Rules::Moore(4), &[3, 3, 4, 4, 4]);
    check_box(&Rules::Moore(3), &[3, 3, 3, 4, 5]);
    check_box(&Rules::Moore(2), &[1, 2, 2, 3, 3, 4]);
    check_box(&Rules::Moore(usize::MAX), &[3, 4, 5]);
}

#[test]
fn moores_function_the_strategy_and_the_search_match_the_definition() {
    let budget = &Budget::default();
    for k in 1..=3 {
        let solved = solve_box(&Rules::Moore(k), &[3, 3, 4, 5, 7]);
        for (x, (truth, options)) in &solved {
            let position = Position::new(k, x).unwrap();
            let digit = |j: u32| x.iter().map(|pile| pile >> j & 1).sum::<u32>() % (k as u32 + 1);
            let moore: u32 = (0..3).map(|j| digit(j) * (k as u32 + 1).pow(j)).sum();
            assert_eq!(position.moore_function(), big(moore));
            // The paper's first remark: below 2, Moore's function is the Sprague-Grundy value.
            assert_eq!(moore.min(2), truth.grundy.min(2));
            let win = position.winning_move().map(|next| small(next.piles()));
            assert_eq!(
                win.map(|next| options.contains(&next) && solved[&next].0.grundy == 0),
                (moore > 0).then_some(true)
            );
            assert_eq!(
                position.solve_with(Engine::Search, budget).remoteness().exact(),
                Some(&big(truth.remoteness))
            );
        }
    }
    let wide = Position::new(2, [BigUint::ONE << 200, BigUint::ONE << 200, big(1)]).unwrap();
    assert_eq!(wide.moore_function(), big(3).pow(200) * 2u8 + 1u8);
}

/// Small boxes hold the whole list to the definition. Here its start is checked at large sizes.
#[test]
fn winning_moves_of_any_size_are_legal_and_win() {
    let (rng, budget) = (&mut Rng::with_seed(11), &Budget::default());
    let mut listed = 0;
    for bits in [52, 53, 54, 63, 64, 65, 127, 128, 129, 3000].repeat(6) {
        let (n, k) = (rng.usize(3..30), rng.usize(2..9));
        let piles =
            (0..n).map(|_| if rng.u8(..4) == 0 { big(rng.u32(..2)) } else { random(rng, bits) });
        let position = Position::new(k, piles.collect_vec()).unwrap();
        for convention in [Convention::Normal, Convention::Misere] {
            let outcome =
                |position: &Position| position.solve_outcome(convention, budget).outcome();
            let moves: Vec<_> =
                position.all_winning_moves(convention, budget).take(300).try_collect().unwrap();
            assert_eq!(moves.is_empty(), outcome(&position) == Some(Outcome::P));
            assert!(
                moves
                    .iter()
                    .all(|next| position.is_move(next) && outcome(next) == Some(Outcome::P))
            );
            listed += moves.len();
        }
    }
    assert!(listed > 20_000, "{listed}");
}

/// With k = 2, three piles are a P-position only if they are equal.
#[test]
fn a_short_list_of_huge_winning_moves_ends() {
    let (budget, huge) = (&Budget::default(), big(10).pow(20));
    let position = Position::new(2, [&huge + 1u8, &huge * 4u8, huge.clone()]).unwrap();
    let moves: Vec<_> =
        position.all_winning_moves(Convention::Normal, budget).try_collect().unwrap();
    assert_eq!(moves, [Position::new(2, [&huge; 3]).unwrap()]);
}

/// Dense, sparse, nearly full, or with repeats; of one word or several; with any k.
fn varied(rng: &mut Rng, most_piles: usize) -> Position {
    let (n, kind) = (rng.usize(2..=most_piles), rng.u8(..5));
    let bits = [5, 20, 64, 64, 65, 150, 700][rng.usize(..7)];
    let k = [rng.usize(1..=3), n / 2, n.saturating_sub(rng.usize(1..=3)), rng.usize(1..=n)]
        [rng.usize(..4)]
    .max(1);
    let mut piles: Vec<BigUint> = Vec::new();
    for _ in 0..n {
        let [a, b, c] = [(); 3].map(|()| random(rng, bits));
        piles.push(match kind {
            0 => a & b & c,
            1 => a | b | c,
            2 if piles.len() > 2 && rng.bool() => piles[rng.usize(..piles.len())].clone(),
            3 => a >> rng.u64(..=bits),
            _ => a,
        });
    }
    Position::new(k, piles).unwrap()
}

/// The bounds of an answer, whose move must be legal and attain the upper one.
fn certified(position: &Position, solution: &Solution<Position>) -> (BigUint, BigUint) {
    let (low, high) = solution.remoteness().bounds().unwrap();
    if let Some(next) = solution.best_move().filter(|_| solution.outcome() == Some(Outcome::N)) {
        assert_eq!(position.check_move(next), Ok(()));
        assert_eq!(next.moore_function(), BigUint::ZERO);
        assert_eq!(&(next.piles().iter().sum::<BigUint>() * 2u8 / (position.k() + 1) + 1u8), high);
    }
    (low.clone(), high.clone())
}

fn pool_of(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap()
}

fn exact(position: &Position, engine: Engine) -> BigUint {
    let (low, high) = certified(position, &position.solve_with(engine, &Budget::default()));
    assert_eq!(low, high, "{position:?}");
    high
}

#[test]
fn the_scan_matches_a_plain_one() {
    let rng = &mut Rng::with_seed(1);
    for position in std::iter::repeat_with(|| varied(rng, 11))
        .filter(|position| position.winning_move().is_some())
        .take(600)
    {
        let (piles, k) = (position.piles(), position.k());
        let ones = |piles: &[&BigUint], j: u64| piles.iter().filter(|pile| pile.bit(j)).count();
        let width = piles.iter().map(BigUint::bits).max().unwrap();
        let demands = (0..width)
            .rev()
            .map(|j| (j, ones(&piles.iter().collect_vec(), j) % (k + 1)))
            .collect_vec();
        let wraps = |subset: Vec<&BigUint>| {
            demands.iter().map(|&(j, demand)| u8::from(ones(&subset, j) < demand)).collect_vec()
        };
        let least = piles.iter().combinations(k.min(piles.len())).map(wraps).min().unwrap();
        let expected =
            BigUint::from_radix_be(&least, 2).unwrap() * 2u8 + position.maximal_move_bound();
        assert_eq!(exact(&position, Engine::Scan), expected, "{position:?}");
        assert_eq!(
            position.scan_every_subset(&Budget::default()).remoteness().exact(),
            Some(&expected)
        );
    }
}

#[test]
fn the_search_matches_the_scan() {
    let rng = &mut Rng::with_seed(2);
    for round in 0..5000 {
        let position = varied(rng, if round % 10 == 0 { 28 } else { 18 });
        assert_eq!(
            exact(&position, Engine::Search),
            exact(&position, Engine::Scan),
            "{position:?}"
        );
    }
    // So many piles for each pick are sifted first.
    for round in 0..60 {
        let n = if round % 4 == 0 { 3600 } else { 520 };
        let pile = |_| {
            (0..1 + round % 3).map(|_| random(rng, 70)).reduce(|one, other| one & other).unwrap()
        };
        let position = Position::new(2 + round % 2, (0..n).map(pile).collect_vec()).unwrap();
        assert_eq!(exact(&position, Engine::Search), exact(&position, Engine::Scan), "{round}");
    }
    for (n, k) in [(250, 3), (250, 247), (400, 3), (2000, 2), (90, 5), (60, 7)] {
        let position = Position::new(k, (0..n).map(|_| random(rng, 100)).collect_vec()).unwrap();
        assert_eq!(exact(&position, Engine::Search), exact(&position, Engine::Scan), "{n} {k}");
    }
}

/// Trees that are deep enough to be shared and listed, on positions that the scan can still solve.
#[test]
fn the_search_matches_the_scan_on_one_two_and_four_threads() {
    let rng = &mut Rng::with_seed(12);
    let pools = [1, 2, 4].map(pool_of);
    for round in 0..3000 {
        let (n, k) = if round % 50 == 0 {
            (rng.usize(44..54), 9)
        } else {
            (rng.usize(20..34), rng.usize(4..8))
        };
        let bits = [40, 128, 160, 400][round % 4];
        let position = Position::new(k, (0..n).map(|_| random(rng, bits)).collect_vec()).unwrap();
        let scanned = exact(&position, Engine::Scan);
        for pool in &pools {
            assert_eq!(pool.install(|| exact(&position, Engine::Search)), scanned, "{position:?}");
        }
    }
}

/// Trees of thousands of nodes, beyond the scan. The wrap masks are those of release b6eaefe, which
/// branches by another rule, in double precision, and has no local search.
#[test]
fn positions_on_the_ridge_keep_their_values() {
    let pools = [1, 2, 4].map(pool_of);
    for (n, bits, seed, wrap) in [
        (300, 128, 3, 4722443151781124246292u128),
        (300, 128, 14, 792846291158896644),
        (300, 128, 16, 432772803081967783),
        (200, 128, 100, 6323286871256),
        (200, 128, 106, 82725092325261825812283),
        (220, 160, 120, 174200454613122422397356160),
    ] {
        let rng = &mut Rng::with_seed(seed);
        let position =
            Position::new(n / 5, (0..n).map(|_| random(rng, bits)).collect_vec()).unwrap();
        let value = position.maximal_move_bound() + 2 * wrap;
        for pool in &pools {
            assert_eq!(pool.install(|| exact(&position, Engine::Search)), value, "seed {seed}");
        }
    }
}

/// The search guesses as if columns were independent. Here each has copies, or opposites, or both.
#[test]
fn columns_that_mislead_the_guesses_change_no_value() {
    let rng = &mut Rng::with_seed(9);
    for round in 0..150 {
        let ((n, k), bits) = ([(600, 3), (1500, 2), (100, 4), (50, 6), (30, 9)][round % 5], 30);
        let (all, opposites) = ((BigUint::ONE << bits) - 1u8, [(); 5].map(|()| rng.bool()));
        let pile = |_| {
            let first = random(rng, bits);
            let mut part = |is_opposite: bool| {
                let noise =
                    (0..1 + round / 5 % 6).fold(all.clone(), |mask, _| mask & random(rng, bits));
                &first ^ noise ^ (&all * u8::from(is_opposite))
            };
            opposites.iter().fold(BigUint::ZERO, |pile, &side| pile << bits | part(side))
        };
        let position = Position::new(k, (0..n).map(pile).collect_vec()).unwrap();
        assert_eq!(exact(&position, Engine::Search), exact(&position, Engine::Scan), "{round}");
    }
}

#[test]
fn many_piles_with_opposite_halves_are_solved_in_any_order() {
    let rng = &mut Rng::with_seed(10);
    for _ in 0..6 {
        let pile = |half: u32| u64::from(!half) << 32 | u64::from(half);
        let mut piles = (0..10_000).map(|_| pile(rng.u32(..))).collect_vec();
        let value = exact(&Position::new(20, &piles).unwrap(), Engine::Search);
        rng.shuffle(&mut piles);
        assert_eq!(exact(&Position::new(20, &piles).unwrap(), Engine::Search), value);
    }
}

#[test]
fn the_scan_picks_one_move_on_any_number_of_threads() {
    let rng = &mut Rng::with_seed(3);
    for bits in [6, 10, 14, 64, 100].repeat(4) {
        let position =
            Position::new(7, (0..30).map(|_| random(rng, bits) + 1u8).collect_vec()).unwrap();
        let on = |threads: usize| {
            let pool = pool_of(threads);
            let (budget, bound) =
                (&Budget::default(), (BigUint::ONE << (bits - 3)) + position.maximal_move_bound());
            pool.install(|| {
                [
                    position.solve_with(Engine::Scan, budget),
                    position.solve_at_most(bound, Engine::Scan, budget),
                ]
            })
        };
        assert!([2, 5].iter().all(|&threads| on(threads) == on(1)));
    }
}

#[test]
fn at_most_decides_with_a_certificate() {
    let (rng, budget) = (&mut Rng::with_seed(4), &Budget::default());
    for _ in 0..600 {
        let position = varied(rng, 14);
        let (value, least) = (exact(&position, Engine::Scan), position.maximal_move_bound());
        let near = [0u8, 1, 2, 3, 4].map(|step| (&value + step).max(big(2)) - 2u8);
        let between = (&least + &value) / 2u8;
        for (bound, engine) in
            near.iter().chain([&least, &between]).cartesian_product([Engine::Scan, Engine::Search])
        {
            let solution = position.solve_at_most(bound.clone(), engine, budget);
            let (low, high) = certified(&position, &solution);
            assert!(low <= value && value <= high && solution.stop().is_none(), "{position:?}");
            assert_eq!(
                solution.remoteness().is_at_most(bound),
                Some(value <= *bound),
                "{position:?} {bound} {engine:?}"
            );
        }
        assert_eq!(
            position.maximal_move(Engine::Search, budget).unwrap().is_some(),
            value == least
        );
    }
}

#[test]
fn more_threads_and_less_memory_change_no_value() {
    let rng = &mut Rng::with_seed(8);
    let pools = [1, 2, 5].map(pool_of);
    let shapes = [(600, 4, 64), (500, 12, 64), (700, 40, 100), (300, 150, 400), (4000, 30, 64)];
    for (n, k, bits) in shapes.repeat(8) {
        let position = Position::new(k, (0..n).map(|_| random(rng, bits)).collect_vec()).unwrap();
        let values = pools.each_ref().map(|pool| pool.install(|| exact(&position, Engine::Search)));
        assert!(values.iter().all_equal(), "{n} {k}: {values:?}");
        assert!(k > 4 || values[0] == exact(&position, Engine::Scan));
        // With little memory the threads give way to one.
        for bytes in [600 * n, 2400 * n, 9600 * n] {
            let budget = &Budget::default().with_memory_limit(bytes);
            let solution = pools[2].install(|| position.solve_with(Engine::Search, budget));
            let (low, high) = certified(&position, &solution);
            assert!(low <= values[0] && values[0] <= high);
            assert!(low == high || bytes < 9600 * n, "{n} {k}: {:?}", solution.stop());
        }
    }
}

#[test]
fn interrupted_bounds_hold_the_true_value() {
    let rng = &mut Rng::with_seed(5);
    let mut stopped = 0;
    for (n, k, engine) in
        [(400, 30, Engine::Search), (1000, 10, Engine::Search), (200, 20, Engine::Scan)].repeat(2)
    {
        let position = Position::new(k, (0..n).map(|_| random(rng, 64)).collect_vec()).unwrap();
        let value = exact(&position, Engine::Search);
        for reports in [1, 2, 4, 8] {
            let (cancel, seen) = (Cancel::new(), Arc::new(Mutex::new(Vec::new())));
            let (switch, log) = (cancel.clone(), seen.clone());
            let budget = Budget::default().with_cancel(&cancel).with_progress(move |progress| {
                let mut log = log.lock().unwrap();
                log.push(progress);
                if log.len() == reports {
                    switch.cancel();
                }
            });
            let solution =
                position.solve_with(engine, &budget.with_time_limit(Duration::from_secs(2)));
            stopped += usize::from(solution.stop() == Some(&Stop::Cancelled));
            let (low, high) = certified(&position, &solution);
            let mut all = seen.lock().unwrap().clone();
            all.push(Progress::Bounds(low, high));
            let bounds = all.iter().map(|progress| match progress {
                Progress::Bounds(low, high) => (low, high),
                other => panic!("{other:?}"),
            });
            assert!(bounds.clone().all(|(low, high)| *low <= value && value <= *high));
            assert!(
                bounds.is_sorted_by(|before, after| before.0 <= after.0 && after.1 <= before.1)
            );
        }
    }
    assert!(stopped >= 20, "{stopped}");
}

#[test]
fn a_matrix_past_the_memory_limit_still_gets_bounds() {
    let rng = &mut Rng::with_seed(6);
    let position = Position::new(4, (0..500).map(|_| random(rng, 64)).collect_vec()).unwrap();
    let solution = position.solve(&Budget::default().with_memory_limit(1000));
    assert!(matches!(
        (solution.remoteness(), solution.stop()),
        (Remoteness::Between(..), Some(Stop::TooLarge(_)))
    ));
    let (low, high) = certified(&position, &solution);
    assert!((low..=high).contains(&exact(&position, Engine::Auto)));
}

#[test]
fn the_reduction_decides_vertex_cover_and_gives_the_cover_back() {
    let (rng, budget) = (&mut Rng::with_seed(7), &Budget::default());
    for round in 0..300 {
        let n = rng.usize(2..14);
        // Some graphs fall into components, and some have loops and repeated edges.
        let edge = |_| (rng.usize(..n), rng.usize(..n));
        let edges = (0..1 + round % 45).map(edge).filter(|(u, v)| round % 3 > 0 || u % 3 == v % 3);
        let edges = edges.filter(|(u, v)| u != v || round % 7 == 0).collect_vec();
        let covers = |set: &[usize]| edges.iter().all(|(u, v)| set.contains(u) || set.contains(v));
        let least = (0..n).powerset().find(|set| covers(set)).unwrap().len();
        for size in (least.max(2) - 1..=least + 1).filter(|_| least > 0) {
            let reduction = Reduction::new(n, edges.iter().copied(), size).unwrap();
            let position = reduction.position();
            assert_eq!(
                exact(position, Engine::Search) <= reduction.bound(),
                size >= least,
                "{edges:?}"
            );
            let cover = position
                .maximal_move(Engine::Search, budget)
                .unwrap()
                .map(|next| reduction.cover(&next).unwrap());
            assert_eq!(
                cover.map(|cover| cover.len() <= size && covers(&cover)),
                (size >= least).then_some(true)
            );
            assert!(reduction.cover(position).is_err());
        }
    }
    assert!(
        Reduction::new(2, [(0, 2)], 1).is_err() && Reduction::new(2, [(0, 1)], usize::MAX).is_err()
    );
}
