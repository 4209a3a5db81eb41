//! WYT(a, b).

use fastrand::Rng;
use itertools::Itertools;
use remoteness::wythoff::{Position, Rules, mex_b};
use remoteness::{BigUint, Budget, Convention, Outcome, Resource, Solve, Stop};

use crate::large::{check_locally, piles, random};
use crate::oracle::{CONVENTIONS, big, check_box, small, solve_box};

fn rules(a: u64, b: u64) -> Rules {
    Rules::new(a, b).unwrap()
}

#[test]
fn matches_the_definition() {
    for (a, b) in (1..=8).cartesian_product(1..=8).chain([(1, 9), (9, 2), (6, 9), (40, 1), (1, 40)])
    {
        check_box(&remoteness::Rules::Wythoff(rules(a, b)), &[20, 27]);
    }
}

#[test]
fn lists_all_winning_moves_fastest_first() {
    for (a, b) in (1..=4).cartesian_product(1..=4) {
        let rules = rules(a, b);
        let solved = solve_box(&remoteness::Rules::Wythoff(rules.clone()), &[26, 26]);
        for (x, (_, options)) in &solved {
            let wins = Position::new(&rules, x[0], x[1])
                .unwrap()
                .winning_moves(&Budget::default())
                .unwrap();
            let wins = wins.iter().map(|next| small(next.piles())).collect_vec();
            assert!(wins.is_sorted_by_key(|next| solved[next].0.remoteness));
            let expected = options.iter().filter(|&next| solved[next].0.grundy == 0);
            assert!(wins.iter().sorted().eq(expected), "{rules:?} {x:?}");
        }
    }
}

#[test]
fn p_positions_follow_the_mex_recursion() {
    let budget = &Budget::default();
    for (a, b) in
        (1..=7).cartesian_product(1..=7).chain([(1, 100), (100, 7), (12, 18), (3, 50_000)])
    {
        let (rules, mut seen) = (rules(a, b), Vec::new());
        for (m, p) in (0..120u32).zip(rules.p_positions()) {
            let x = mex_b(b, &seen).unwrap();
            assert_eq!((p.index(), p.x(), p.y()), (&big(m), &x, &(&x + big(m) * a)), "{rules:?}");
            seen.extend([x, p.y().clone()]);
            assert_eq!(rules.last_with_x_at_most(p.x().clone(), budget).as_ref(), Ok(&p));
            assert_eq!(rules.last_with_y_at_most(p.y().clone(), budget).as_ref(), Ok(&p));
            if m > 0 {
                assert_eq!(
                    rules.last_with_x_at_most(p.x() - 1u8, budget).unwrap().index(),
                    &big(m - 1)
                );
                assert_eq!(
                    rules.last_with_y_at_most(p.y() - 1u8, budget).unwrap().index(),
                    &big(m - 1)
                );
            }
        }
    }
}

#[test]
fn misere_p_positions_match_the_definition() {
    let budget = &Budget::default();
    for (a, b) in (1..=4).cartesian_product(1..=4) {
        let (rules, solved) =
            (rules(a, b), solve_box(&remoteness::Rules::Wythoff(rules(a, b)), &[40, 40]));
        let lost = solved.iter().filter(|(x, (truth, _))| x[0] <= x[1] && truth.misere % 2 == 1);
        for (m, ((piles, _), listed)) in lost.zip(rules.misere_p_positions()).enumerate() {
            assert_eq!(&small(&[listed.x().clone(), listed.y().clone()]), piles, "{rules:?}");
            assert_eq!(rules.misere_p_position(m, budget), Ok(listed));
        }
    }
}

/// WYT(ca, cb) has c times the P-positions of WYT(a, b). With a huge c, that pits the descent in
/// big numbers against the table of words, and against the closed form for b = 1.
#[test]
fn the_three_methods_agree() {
    let (rng, budget) = (&mut Rng::with_seed(1), &Budget::default());
    const SCALE: u64 = 10_000_000_000_000_001;
    for (a, b) in (1..=6).cartesian_product(1..=6).chain([(1, 60), (97, 100)]) {
        for bits in [12, 30, 50, 61, 64, 200] {
            let m = random(rng, bits);
            let scaled =
                rules(a * (SCALE / 2), b * (SCALE / 2)).p_position(m.clone(), budget).unwrap();
            assert_eq!(
                &(rules(a, b).p_position(m.clone(), budget).unwrap().x() * (SCALE / 2)),
                scaled.x(),
                "{a} {b} {m}"
            );
        }
    }
}

/// The same scaling pits the halved descent against the closed form, at sizes where products use
/// transforms.
#[test]
fn halving_agrees_with_the_closed_form() {
    let (rng, budget) = (&mut Rng::with_seed(4), &Budget::default());
    for (a, bits) in [(1, 3000), (1, 150_000), (2, 20_000), (9, 70_000)] {
        let (plain, scaled, bound) = (rules(a, 1), rules(3 * a, 3), random(rng, bits));
        let by_x = |rules: &Rules, bound| rules.last_with_x_at_most(bound, budget).unwrap();
        let by_y = |rules: &Rules, bound| rules.last_with_y_at_most(bound, budget).unwrap();
        for (p, q) in [
            (by_x(&plain, &bound / 3u8), by_x(&scaled, bound.clone())),
            (by_y(&plain, &bound / 3u8), by_y(&scaled, bound.clone())),
        ] {
            assert_eq!((p.index(), &(p.x() * 3u8)), (q.index(), q.x()));
            assert_eq!(scaled.p_position(q.index().clone(), budget), Ok(q));
        }
    }
}

#[test]
fn bounds_fall_between_neighbours_and_no_win_beats_the_best() {
    let (rng, budget) = (&mut Rng::with_seed(2), &Budget::default());
    for _ in 0..600 {
        let (rules, piles) = (rules(rng.u64(1..9), rng.u64(1..9)), piles(rng, 2));
        let next = |m: &BigUint| rules.p_position(m + 1u8, budget).unwrap();
        let (by_x, by_y) = (
            rules.last_with_x_at_most(piles[0].clone(), budget).unwrap(),
            rules.last_with_y_at_most(piles[0].clone(), budget).unwrap(),
        );
        assert!((by_x.x()..next(by_x.index()).x()).contains(&&piles[0]));
        assert!((by_y.y()..next(by_y.index()).y()).contains(&&piles[0]));
        let position = Position::new(&rules, &piles[0], &piles[1]).unwrap();
        if let Some(fastest) = position.winning_moves(budget).unwrap().first() {
            assert_eq!(
                fastest.remoteness(budget).unwrap() + 1u8,
                position.remoteness(budget).unwrap()
            );
        }
    }
}

/// `winning_moves` looks up every candidate. `solve` skips some, by a test that is close near a border.
#[test]
fn the_fastest_win_is_found_on_both_sides_of_each_border() {
    let (rng, budget) = (&mut Rng::with_seed(4), &Budget::default());
    let all = [(1, 1), (1, 2), (3, 5), (4, 2)];
    for ((a, b), convention, bits) in itertools::iproduct!(all, CONVENTIONS, [20, 40, 58, 61, 8300])
    {
        let (rules, m) = (rules(a, b), random(rng, bits) + 2u8);
        let point = match convention {
            Convention::Normal => rules.p_position(m.clone(), budget).unwrap(),
            _ => rules.misere_p_position(m.clone(), budget).unwrap(),
        };
        let (x, y, gap) = (point.x(), point.y(), &m * a);
        let near =
            [x, y].into_iter().flat_map(|pile| [pile - 1u8, pile.clone(), pile + 1u8, pile + b]);
        for smaller in near.chain([x / 2u8, (x + y) / 2u8, y * 2u8]) {
            for larger in [&smaller + &gap, &smaller + &gap + a] {
                let position = Position::new(&rules, smaller.clone(), larger).unwrap();
                let solution = position.solve_in(convention, budget);
                let fastest = position.all_winning_moves(convention, budget).next();
                let wins = solution.best_move().filter(|_| solution.outcome() == Some(Outcome::N));
                assert_eq!(
                    wins.map(|option| option.piles().iter().sorted().collect_vec()),
                    fastest.transpose().unwrap().as_ref().map(|option| option
                        .piles()
                        .iter()
                        .sorted()
                        .collect_vec()),
                    "{rules:?} {convention:?}"
                );
            }
        }
    }
}

/// x_m = ⌊mφ⌋ comes closest to an integer at the Fibonacci numbers.
#[test]
fn wythoffs_own_game_is_exact_at_fibonacci_indices() {
    let (mut low, mut high) = (big(1), big(2));
    for step in 0..400 {
        let x = rules(1, 1).p_position(low.clone(), &Budget::default()).unwrap().x().clone();
        assert_eq!(x, &high - u8::from(step % 2 == 0), "{low}");
        (low, high) = (high.clone(), low + high);
    }
}

#[test]
fn huge_piles_and_extreme_rules() {
    let rng = &mut Rng::with_seed(3);
    for (a, b, bits) in [
        (1, 1, 60_000),
        (3, 5, 40_000),
        (99, 100, 3000),
        (1, 1000, 64),
        (1_000_000_000, 7, 64),
        (1, 1 << 59, 66),
        (1, 30_000, 40),
    ] {
        check_locally(
            &Position::new(&rules(a, b), random(rng, bits), random(rng, bits)).unwrap().into(),
            2,
        );
    }
    for (b, bits, resource) in [
        (1 << 59, 200, Resource::Memory),
        (100, 3_000_000, Resource::Steps),
        (5, 30_000_000, Resource::Steps),
    ] {
        let position = Position::new(&rules(3, b), random(rng, bits), random(rng, bits)).unwrap();
        let stop = position.remoteness(&Budget::default());
        assert!(matches!(stop, Err(Stop::TooLarge(refusal)) if refusal.resource() == resource));
    }
    // The cost follows the smaller pile.
    let lopsided = Position::new(&rules(3, 5), 100, random(rng, 3_000_000) * 3u8 + 100u8).unwrap();
    assert_eq!(lopsided.outcome(&Budget::default()), Ok(Outcome::N));
    assert_eq!(
        lopsided.winning_moves(&Budget::default()).unwrap().first(),
        lopsided.solve(&Budget::default()).best_move()
    );
    assert!(Rules::new(0, 1).is_err() && Rules::new(1, u64::MAX).is_err());
}
