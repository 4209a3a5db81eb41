//! Exact slow NIM.

use remoteness::{BigUint, Budget, Rules, Solve};

use crate::oracle::check_box;

#[test]
fn the_closed_form_matches_the_definition() {
    check_box(&Rules::Slow(1), &[12, 9, 3]);
    check_box(&Rules::Slow(2), &[13, 13, 13]);
    check_box(&Rules::Slow(2), &[5, 14, 30]);
    check_box(&Rules::Slow(3), &[7, 7, 7, 8]);
    check_box(&Rules::Slow(4), &[4, 4, 5, 5, 6]);
    check_box(&Rules::Slow(5), &[2, 3, 3, 3, 3, 4]);
}

#[test]
fn other_numbers_of_piles_match_the_definition() {
    check_box(&Rules::Slow(2), &[4, 4, 5, 6]);
    check_box(&Rules::Slow(3), &[2, 3, 3, 3, 4]);
    check_box(&Rules::Slow(2), &[1, 2, 2, 30]);
    check_box(&Rules::Slow(3), &[4, 5, 6]);
    check_box(&Rules::Slow(usize::MAX), &[2, 2]);
}

#[test]
fn even_piles_lose_at_any_size_and_k_odd_ones_win() {
    use remoteness::{Convention, Outcome};
    let budget = &Budget::default().with_step_limit(0);
    for (bits, k) in [(9, 2), (53, 3), (64, 2), (128, 4)] {
        let with_odd = |odd: usize| {
            let piles =
                (0..7).map(|pile| (BigUint::ONE << bits) + 2 * pile + usize::from(pile < odd));
            remoteness::slow::Position::new(k, piles).unwrap()
        };
        let decide = |odd: usize| with_odd(odd).solve_outcome(Convention::Normal, budget);
        assert_eq!(decide(0).outcome(), Some(Outcome::P));
        assert_eq!(decide(k).best_move(), Some(&with_odd(0)));
        assert_eq!(decide(1).outcome(), None);
    }
}
