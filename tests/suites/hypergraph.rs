//! Hypergraph NIM.

use fastrand::Rng;
use itertools::Itertools;
use remoteness::hypergraph::{Class, Hypergraph, NotMtf, Position, SolvedBox};
use remoteness::{BigUint, Budget, Convention, Resource, Rules, Solve, Solver, Stop, moore};

use crate::large::piles;
use crate::oracle::{big, check_box, solve_box};

/// The hypergraph whose edges are the sets named by the bits of `family`.
fn from_bits(n: usize, family: u64) -> Hypergraph {
    let edges = (1..1usize << n).filter(|set| family >> (set - 1) & 1 == 1);
    Hypergraph::with_edges(n, edges.map(|set| (0..n).filter(move |i| set >> i & 1 == 1))).unwrap()
}

fn path(n: usize) -> Hypergraph {
    Hypergraph::with_edges(n, (1..n).map(|i| [i - 1, i])).unwrap()
}

#[test]
fn matches_the_definition() {
    for family in 0..128 {
        check_box(&Rules::Hypergraph(from_bits(3, family)), &[3, 2, 4]);
    }
    let rng = &mut Rng::with_seed(1);
    for _ in 0..60 {
        check_box(&Rules::Hypergraph(from_bits(4, rng.u64(..) & rng.u64(..))), &[2, 4, 3, 3]);
        check_box(
            &Rules::Hypergraph(from_bits(5, rng.u64(..) & rng.u64(..) & rng.u64(..))),
            &[2, 2, 3, 1, 2],
        );
    }
    for sizes in (1..=5).powerset() {
        check_box(&Rules::Hypergraph(Hypergraph::with_sizes(5, sizes).unwrap()), &[2, 2, 2, 2, 3]);
    }
    for (k, corner) in [
        (2, &[9, 10, 12][..]),
        (2, &[6, 6, 7, 7]),
        (3, &[5, 5, 6, 7]),
        (3, &[3, 3, 4, 4, 5]),
        (3, &[2, 2, 3, 3, 3, 4]),
        (4, &[2; 7]),
    ] {
        check_box(&Rules::Hypergraph(Hypergraph::with_sizes(corner.len(), [k]).unwrap()), corner);
    }
}

#[test]
fn all_hypergraphs_on_four_piles_are_classified_and_362_are_mtf() {
    let (budget, mut mtf) = (&Budget::default(), 0);
    for family in 0..1 << 15 {
        let hypergraph = from_bits(4, family);
        let edges = hypergraph.edges().collect_vec();
        let is_free = |set: &[usize]| {
            let inside =
                edges.iter().filter(|edge| edge.iter().all(|i| set.contains(i))).collect_vec();
            let misses_one = |edge: &&Vec<usize>| {
                inside.iter().any(|other| other.iter().all(|i| !edge.contains(i)))
            };
            !inside.is_empty() && inside.iter().all(misses_one)
        };
        let free = (0..4).powerset().filter(|set| is_free(set)).collect_vec();
        match hypergraph.class(budget).unwrap() {
            Class::Mtf => {
                assert_eq!(free, [[0, 1, 2, 3]]);
                for (x, (truth, _)) in
                    solve_box(&Rules::Hypergraph(hypergraph.clone()), &[2, 2, 3, 3])
                {
                    let solution = Position::new(&hypergraph, x).unwrap().solve(budget);
                    assert_eq!(
                        (solution.remoteness().exact(), solution.method()),
                        (Some(&big(truth.remoteness)), "formula")
                    );
                }
                mtf += 1;
            }
            Class::OneMove(NotMtf::NoEdge) => assert!(edges.is_empty()),
            Class::OneMove(NotMtf::TransversalEdge(edge)) => {
                assert!(
                    free.is_empty()
                        && hypergraph.is_edge(&edge)
                        && hypergraph.is_transversal(&edge)
                );
            }
            Class::Neither(NotMtf::FreeSubset(set)) => {
                assert!(set.len() < 4 && free.contains(&set))
            }
            other => panic!("{other:?}"),
        }
    }
    assert_eq!(mtf, 362);
}

#[test]
fn sizes_behave_as_their_edges_do() {
    let budget = &Budget::default();
    for n in 1..=8 {
        for sizes in (1..=n).powerset() {
            let symmetric = Hypergraph::with_sizes(n, sizes.iter().copied()).unwrap();
            let listed = Hypergraph::with_edges(n, symmetric.edges()).unwrap();
            let class = symmetric.class(budget).unwrap();
            assert_eq!(
                (&class, symmetric.moore_k()),
                (&listed.class(budget).unwrap(), listed.moore_k()),
                "{n} {sizes:?}"
            );
            let gaps_are_small = sizes.windows(2).all(|pair| pair[1] - pair[0] <= sizes[0]);
            assert_eq!(
                class == Class::Mtf,
                gaps_are_small && sizes.last().is_some_and(|last| sizes[0] + last == n)
            );
            for set in (0..=n).map(|count| (0..count).collect_vec()) {
                assert_eq!(symmetric.is_transversal(&set), listed.is_transversal(&set));
                assert!(symmetric.induced(&set).edges().sorted().eq(listed.induced(&set).edges()));
            }
        }
    }
}

#[test]
fn the_mtf_test_reaches_its_stated_limits() {
    let budget = &Budget::default();
    let pairs_and_the_rest = (0..20).combinations(2).chain((0..20).combinations(18));
    assert!(matches!(
        Hypergraph::with_edges(20, pairs_and_the_rest).unwrap().class(budget),
        Ok(Class::Neither(_))
    ));
    assert_eq!(
        Hypergraph::with_edges(20, (0..20).combinations(10)).unwrap().class(budget),
        Ok(Class::Mtf)
    );
    assert!(
        matches!(path(25).class(budget), Err(Stop::TooLarge(refusal)) if refusal.resource() == Resource::Piles)
    );
    let exact_nim = Hypergraph::with_sizes(100_000, [50_000]).unwrap();
    assert_eq!(Position::new(&exact_nim, 7..100_007).unwrap().remoteness(budget), Ok(big(15)));
}

/// The paper's remark: Moore's game is MTF exactly when n = k + 1, and the two theorems agree.
#[test]
fn moore_and_hypergraph_agree_at_k_plus_one_piles() {
    let (rng, budget) = (&mut Rng::with_seed(2), &Budget::default());
    for (k, n) in (1..7).cartesian_product(1..9).filter(|(k, n)| k <= n) {
        let hypergraph = Hypergraph::with_sizes(n, 1..=k).unwrap();
        assert_eq!(hypergraph.class(budget) == Ok(Class::Mtf), n == k + 1);
        for round in (0..200).filter(|_| n == k + 1) {
            let piles = if round < 100 {
                (0..n).map(|_| big(rng.u32(..6))).collect()
            } else {
                piles(rng, n)
            };
            let by_moore = moore::Position::new(k, &piles).unwrap().remoteness(budget).unwrap();
            assert_eq!(Position::new(&hypergraph, piles).unwrap().remoteness(budget), Ok(by_moore));
        }
    }
}

#[test]
fn large_piles_get_a_formula_or_a_refusal() {
    let (budget, huge) = (&Budget::default(), BigUint::ONE << 100);
    let solve = |hypergraph: &Hypergraph, piles: &[u8]| {
        Rules::Hypergraph(hypergraph.clone())
            .position(piles.iter().map(|&pile| &huge * pile))
            .unwrap()
            .solve(budget)
    };
    assert!(matches!(solve(&path(5), &[1, 2, 3, 4, 5]).stop(), Some(Stop::TooLarge(_))));
    assert_eq!(solve(&path(5), &[1, 2, 3, 4, 0]).remoteness().exact(), Some(&big(1)));
    // Two edges apart are MTF once the pile between them is empty.
    assert_eq!(solve(&path(5), &[1, 2, 0, 1, 5]).remoteness().exact(), Some(&(&huge * 2u8)));
    let nim = Hypergraph::with_edges(4, [[0], [1], [3]]).unwrap();
    assert_eq!(solve(&nim, &[1, 2, 9, 3]).remoteness().exact(), Some(&(&huge * 6u8)));
    // A pile in no edge does not enlarge the box.
    let with_idle = Hypergraph::with_edges(4, [[0, 1], [1, 2], [0, 2]]).unwrap();
    let position = Position::new(&with_idle, [big(30), big(30), big(30), huge]).unwrap();
    assert_eq!(position.height(budget), Ok(big(45)));
    // Three long edges: 2^60 positions in the box, and 8 within reach.
    let apart = Hypergraph::with_edges(60, [0..20, 20..40, 40..60]).unwrap();
    assert_eq!(Position::new(&apart, [1; 60]).unwrap().remoteness(budget), Ok(big(3)));
}

#[test]
fn the_box_is_right_at_every_width_of_key() {
    let budget = &Budget::default();
    // In NIM, R is the number of stones at a P-position, which is as high as any key must go.
    let nim = Hypergraph::with_sizes(2, [1]).unwrap();
    for corner in [[124u32, 125], [125, 125], [127, 128], [300, 301], [2, 65_527], [3, 70_000]] {
        let position = Position::new(&nim, corner).unwrap();
        let solved = SolvedBox::new(&position, Convention::Normal, budget).unwrap();
        assert_eq!(solved.remoteness([corner[0], corner[0]]), Some(2 * u64::from(corner[0])));
        assert_eq!(
            solved.remoteness(position.piles()),
            position.remoteness(budget).ok().map(|r| r.try_into().unwrap())
        );
        assert_eq!(solved.remoteness([corner[0] + 1, 0]), None);
    }
    let position = Position::new(&nim, [124, 125]).unwrap();
    let defined = Solver::new().solve(&position, Convention::Misere, budget);
    assert_eq!(position.solve_misere(budget).remoteness(), defined.remoteness());
}

#[test]
fn a_position_that_is_always_won_in_one_move_may_last_three_in_misere_play() {
    let neighbours = (0..6).map(|pile| vec![pile, (pile + 1) % 6]);
    let edges = neighbours.chain([vec![0, 1, 3, 4], vec![1, 2, 4, 5], vec![0, 2, 3, 5]]);
    let (hypergraph, budget) = (Hypergraph::with_edges(6, edges).unwrap(), &Budget::default());
    assert!(matches!(hypergraph.class(budget), Ok(Class::OneMove(_))));
    let solution = Position::new(&hypergraph, [1; 6]).unwrap().solve_misere(budget);
    assert_eq!(solution.remoteness().exact(), Some(&big(3)));
    check_box(&Rules::Hypergraph(hypergraph), &[2, 1, 1, 2, 1, 1]);
}

#[test]
fn circular_nim_has_the_sets_within_k_neighbours_as_edges() {
    for (n, k) in (0..8usize).cartesian_product(1..10) {
        let circle = Hypergraph::circular(n, k).unwrap();
        for set in (0..n).powerset() {
            let is_within = |first| set.iter().all(|pile| (pile + n - first) % n < k);
            assert_eq!(
                circle.is_edge(&set),
                !set.is_empty() && (0..n).any(is_within),
                "{n} {k} {set:?}"
            );
        }
    }
    assert!([0, 40, 98].iter().all(|&k| Hypergraph::circular(100, k).is_err()));
    let typed = remoteness::Position::from_line("circular -k 4 1 2 3 4 5 6 7").unwrap();
    assert_eq!(typed.rules(), Some(Rules::Hypergraph(Hypergraph::circular(7, 4).unwrap())));
}
