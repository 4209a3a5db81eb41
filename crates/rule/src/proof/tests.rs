//! The prover accepts no automaton but the right one.

use automata::Automaton;
use remoteness_core::methods::Meter;
use remoteness_core::{Budget, Convention, Function};

use crate::Rule;
use crate::prover::Proved;
use crate::prover::tracks::VALUE;

/// The transitions and the accepting states of an automaton, from its text for Walnut.
fn tables(automaton: &Automaton) -> (Vec<u32>, Vec<bool>) {
    let radix = usize::from(automaton.numeration().radix());
    let letters = radix.pow(automaton.tracks().len() as u32);
    let (mut transitions, mut accepting) =
        (vec![0; letters * (automaton.states() + 1)], vec![false]);
    for line in automaton.to_walnut().lines().skip(1).filter(|line| !line.is_empty()) {
        let Some((digits, next)) = line.split_once(" -> ") else {
            accepting.push(line.ends_with('1'));
            continue;
        };
        let digits = digits.split(' ').map(|digit| digit.parse::<usize>().unwrap());
        let letter = digits.fold(0, |letter, digit| letter * radix + digit);
        transitions[(accepting.len() - 1) * letters + letter] = next.parse::<u32>().unwrap() + 1;
    }
    (transitions, accepting)
}

/// Changes each state and each transition in every way, and counts the automata that then differ.
fn refute_all_mutants(text: &str, function: Function, convention: Convention) -> usize {
    let (rule, budget) = (Rule::new(text).unwrap(), Budget::unlimited());
    let (measure, meter) = (function.under(convention), &mut Meter::new(&budget));
    let proved = rule.proved(measure, &Budget::default()).unwrap();
    let mut right = proved.automaton().clone();
    if function == Function::Remoteness {
        let outcome = rule.proved(Function::Outcome.under(convention), &Budget::default()).unwrap();
        right = right.and(outcome.automaton(), meter).unwrap();
        assert_eq!(right.tracks().last(), Some(&VALUE));
    }
    let binary = rule.moves(meter).unwrap();
    let moves = binary.in_numeration(&rule.0.definition, right.numeration(), meter).unwrap();
    let (transitions, accepting) = tables(&right);
    let letters = transitions.len() / accepting.len();
    let flipped = (1..accepting.len()).map(|state| {
        let mut accepting = accepting.clone();
        accepting[state] ^= true;
        (transitions.clone(), accepting)
    });
    let redirected = itertools::iproduct!(letters..transitions.len(), 0..accepting.len()).map(
        |(index, next)| {
            let mut transitions = transitions.clone();
            transitions[index] = next as u32;
            (transitions, accepting.clone())
        },
    );
    let mut refuted = 0;
    for (transitions, accepting) in flipped.chain(redirected) {
        let made = Automaton::from_transitions(
            right.numeration(),
            right.tracks(),
            &transitions,
            &accepting,
            meter,
        );
        let Some(mutant) = made.unwrap() else { continue };
        let is_right = mutant == right;
        assert_eq!(
            Proved::new(&moves, measure, &mutant, meter).unwrap().is_some(),
            is_right,
            "{text}"
        );
        // The quick refutation must not be what makes the proof sound.
        if function == Function::Outcome {
            assert_eq!(
                moves.faults(&mutant, convention, meter).unwrap().is_empty(),
                is_right,
                "{text}"
            );
        }
        refuted += usize::from(!is_right);
    }
    refuted
}

#[test]
fn every_changed_automaton_of_the_outcome_is_refuted() {
    let wythoff = "x,y -> x-k,y | x,y-k | x-k,y-k";
    for (text, convention, least) in [
        (wythoff, Convention::Normal, 100),
        (wythoff, Convention::Misere, 300),
        ("x,y -> x-1,y-2 | x-5,y-2", Convention::Normal, 1000),
        ("x,y -> k-1,x-k | k-1,y-k", Convention::Normal, 5),
        ("n -> n-1 | n-3 | n-4", Convention::Misere, 50),
    ] {
        let refuted = refute_all_mutants(text, Function::Outcome, convention);
        assert!(refuted >= least, "{text}: {refuted}");
    }
}

#[test]
fn every_changed_automaton_of_the_remoteness_is_refuted() {
    for (text, convention, least) in [
        ("x,y,z -> x-k,y,z | x,y-k,z | x,y,z-k", Convention::Normal, 30),
        ("x,y -> x-k,y | x,y-k", Convention::Misere, 30),
        ("n -> n-1 | n-3 | n-4", Convention::Normal, 100),
        ("n -> n-2 | n-3", Convention::Misere, 100),
    ] {
        let refuted = refute_all_mutants(text, Function::Remoteness, convention);
        assert!(refuted >= least, "{text}: {refuted}");
    }
}
