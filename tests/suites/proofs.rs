//! Proofs for all piles, against the sweep, our own formulas and the plain evaluation of claims.

use fastrand::Rng;
use itertools::Itertools;
use remoteness::methods::Meter;
use remoteness::rule::{self, Condition, Rule, Unproved};
use remoteness::table::{Region, Spec};
use remoteness::{
    BigUint, Budget, Convention, Function, Method, Outcome, Position, Query, Rules, Solve, Stop,
    Value,
};

const WYTHOFF: &str = "x,y -> x-k,y | x,y-k | x-k,y-k";
const CONVENTIONS: [Convention; 2] = [Convention::Normal, Convention::Misere];

fn rule(text: &str) -> Rule {
    text.parse().unwrap()
}

fn position(line: &str) -> Position {
    Position::from_line(line).unwrap()
}

fn counter_example(text: &str, claim: &str, convention: Convention) -> Option<Vec<BigUint>> {
    let rule = rule(text);
    let claim = Condition::new(claim, rule.piles().len(), rule.piles()).unwrap();
    let found = rule.check(&claim, convention, &Budget::default()).unwrap();
    found.map(|first| first.piles().to_vec())
}

/// Piles around 2^53, 2^64 and 2^128, and of a thousand digits.
fn huge_piles(count: usize, rng: &mut Rng) -> Vec<Vec<BigUint>> {
    let mut pile = |bits: u32, is_near: bool| match is_near {
        true => (BigUint::from(1u8) << bits) + rng.u8(..8) - 4u8,
        false => BigUint::from_bytes_le(&(0..bits / 8).map(|_| rng.u8(..)).collect_vec()),
    };
    let kinds = [53, 64, 128, 3400].into_iter().cartesian_product([true, true, false]);
    kinds.map(|(bits, is_near)| (0..count).map(|_| pile(bits, is_near)).collect()).collect()
}

#[test]
fn known_games_have_their_minimal_automata() {
    let ended = format!("{WYTHOFF}; ends if x+y <= 2");
    let fraenkel = "x,y -> x-k,y | x,y-k | x-i,y-j if i <= j < 2i+2 or j <= i < 2j+2";
    for (line, piles, misere, numeration, states) in [
        (&*format!("'{WYTHOFF}' 0 0"), 2, false, "fibonacci", 7),
        ("wythoff 0 0", 2, true, "fibonacci", 13),
        (&format!("'{ended}' 0 0"), 2, false, "fibonacci", 28),
        (&format!("'{fraenkel}' 0 0"), 2, false, "recurrence-3-2", 11),
        ("wythoff -a 3 0 0", 2, false, "recurrence-3-1", 11),
        ("'x,y -> k-1,x-k | k-1,y-k' 0 0", 2, false, "base-2", 2),
        ("'x,y -> x-1,y-2 | x-5,y-2' 0 0", 2, false, "base-2", 20),
        ("moore -k 2 0 0 0 0", 4, false, "base-2", 1),
        ("slow -k 2 0 0 0", 3, true, "base-2", 59),
        ("circular -k 2 0 0 0 0 0", 5, false, "base-2", 21),
        ("hypergraph --sizes 2 0 0 0 0", 4, false, "base-2", 5),
    ] {
        let rule = position(line).rules().unwrap().to_rule(piles).unwrap();
        let proof =
            rule.prove(Function::Outcome, CONVENTIONS[usize::from(misere)], &Budget::default());
        let proof = proof.unwrap();
        assert_eq!((proof.numeration(), proof.states()), (numeration, states), "{line}");
    }
}

#[test]
fn proofs_agree_with_the_sweep_far_outside_their_tables() {
    let (mut rng, budget) = (Rng::with_seed(41), Budget::default());
    let pell = "x,y -> x-k,y | x,y-k | x-k,y-k-d for d in -1..1";
    let games =
        [WYTHOFF, pell, "x,y -> x-1,y-2 | x-5,y-2", "x,y -> x-2,y | x-1,y-3 if x > y | x,y-1"];
    for (text, convention) in games.into_iter().cartesian_product(CONVENTIONS) {
        for function in [Function::Outcome, Function::Remoteness] {
            let (proved, swept) = (rule(text), rule(text));
            proved.prove(function, convention, &budget).unwrap();
            let corner = rule::Position::new(&swept, [3000, 3000]).unwrap();
            assert_eq!(corner.solve_in(convention, &budget).method(), "sweep");
            for _ in 0..200 {
                let start =
                    rule::Position::new(&swept, [rng.u32(..3000), rng.u32(..3000)]).unwrap();
                // A best move finds the P-positions even where they are rare.
                let option = start.solve_in(convention, &budget).best_move().cloned();
                for at in option.into_iter().chain([start]) {
                    let by_proof = rule::Position::new(&proved, at.piles()).unwrap();
                    let values = [&by_proof, &at].map(|at| at.value(function, convention, &budget));
                    assert_eq!(values[0], values[1], "{text} {convention:?} {at:?}");
                }
            }
        }
    }
}

#[test]
fn proofs_agree_with_the_formulas_at_huge_piles() {
    let (mut rng, budget) = (Rng::with_seed(42), Budget::default());
    let by_automaton = Query::new().with_method(Method::Automaton);
    for line in
        ["wythoff 0 0", "wythoff -a 2 0 0", "nim 0 0 0", "moore -k 2 0 0 0 0", "slow -k 2 0 0 0"]
    {
        let example = position(line);
        for piles in huge_piles(example.piles().unwrap().len(), &mut rng) {
            let mut at = example.rules().unwrap().position(piles).unwrap();
            for _ in 0..2 {
                let answer = by_automaton.answer(&at, &budget);
                let (solution, remoteness) = (answer.solution(), at.remoteness(&budget).unwrap());
                assert_eq!((solution.method(), answer.stop()), ("automaton", None));
                assert_eq!(solution.remoteness().exact(), Some(&remoteness), "{at}");
                let Some(after) = solution.best_move().cloned() else {
                    assert_eq!(remoteness, BigUint::ZERO);
                    break;
                };
                assert_eq!(at.check_move(&after), Ok(()));
                assert_eq!(after.remoteness(&budget), Ok(remoteness - 1u8));
                at = after;
            }
        }
    }
}

#[test]
fn a_rule_past_the_budget_is_solved_by_its_proof() {
    let budget = Budget::default();
    let (ours, theirs) =
        (position(&format!("'{WYTHOFF}' 10^100 7^100")), position("wythoff 10^100 7^100"));
    for convention in CONVENTIONS {
        let query = Query::new().with_convention(convention).with_winning_moves(10).with_line(3);
        let answers = [&ours, &theirs].map(|at| query.answer(at, &budget));
        assert_eq!((answers[0].solution().method(), answers[0].stop()), ("automaton", None));
        assert_eq!(answers[0].solution().remoteness(), answers[1].solution().remoteness());
        let [wins, expected] = answers.each_ref().map(|answer| {
            let options = answer.winning_moves().unwrap().0.iter();
            options.map(|option| option.piles().unwrap()).sorted().collect_vec()
        });
        assert_eq!(wins, expected);
    }
    // The rule has kept its proofs, so this budget is enough for other positions and for a table.
    let (small, far) = (Budget::default().with_step_limit(20_000), BigUint::from(10u8).pow(30));
    let tables = [&ours, &theirs].map(|at| {
        let ranges = [far.clone()..=&far + 5u8, far.clone()..=&far + 5u8];
        Spec::new(at.rules().unwrap(), ranges).unwrap().compute(&small).unwrap()
    });
    assert_eq!(tables[0].values(), tables[1].values());

    // Here only the winner has an automaton, and a move may raise a pile.
    let delete = position("'x,y -> k-1,x-k | k-1,y-k' 10^100+1 10^100");
    let solution = delete.solve_outcome(Convention::Normal, &budget);
    assert_eq!((solution.outcome(), solution.method()), (Some(Outcome::N), "automaton"));
    let after = solution.best_move().unwrap();
    assert!(delete.is_move(after) && after.piles().unwrap().iter().all(|pile| !pile.bit(0)));

    // Play that reaches few positions needs no proof.
    assert_eq!(position("'n -> n/2 | n/3' 10^40").solve(&budget).method(), "definition");
}

#[test]
fn a_rule_that_changes_far_out_is_never_proved_wrongly() {
    let (text, far) = ("n -> n-1 | n-2 | n-3 if n > 10^12", 10u64.pow(12));
    let budget = Budget::default().with_step_limit(3_000_000);
    let unproved = rule(text).prove(Function::Outcome, Convention::Normal, &budget).unwrap_err();
    assert!(matches!(unproved, Unproved::Stopped { stop: Stop::TooLarge(_), side: 1000.., .. }));
    let at = rule::Position::new(&rule(text), [3 * far]).unwrap();
    assert_eq!(at.solve_outcome(Convention::Normal, &budget).outcome(), None);

    let check = |claim| counter_example(text, claim, Convention::Normal);
    assert_eq!(check("P == (n%3 == 0)"), Some(vec![(far + 2).into()]));
    assert_eq!(check("P == (n <= 10^12 and n%3 == 0 or n > 10^12 and n%4 == 3)"), None);
    let nim = "x,y -> x-k,y | x,y-k | x-1,y-1 if x == 10^30 and y == x";
    let power = BigUint::from(10u8).pow(30);
    assert_eq!(
        counter_example(nim, "P == (xor(x,y) == 0)", Convention::Normal),
        Some(vec![power; 2])
    );
}

#[test]
fn claims_become_theorems() {
    let nim = Rules::Moore(1).to_rule(7).unwrap();
    let misere_nim = "P == (max(x0,x1,x2) > 1 and xor(x0,x1,x2) == 0 or max(x0,x1,x2) <= 1 and xor(x0,x1,x2) == 1)";
    let three = Rules::Moore(1).to_rule(3).unwrap();
    for (text, claim, convention) in [
        (nim.text(), "P == (xor(x0,x1,x2,x3,x4,x5,x6) == 0)", Convention::Normal),
        (three.text(), misere_nim, Convention::Misere),
        ("n -> n-1 | n-3 | n-4", "N != (n%7 == 0 or n%7 == 2)", Convention::Normal),
        (WYTHOFF, "N or 3*min(x,y) <= 2*max(x,y) or x+y > 8", Convention::Normal),
        (WYTHOFF, "remoteness <= x + y and not D", Convention::Normal),
        ("n -> n-1 | n-2", "P == (remoteness%2 == 1)", Convention::Misere),
    ] {
        assert_eq!(counter_example(text, claim, convention), None, "{claim}");
    }
}

/// A linear expression in some names.
fn seeded_number(names: &[&str], depth: u32, has_xor: bool, rng: &mut Rng) -> String {
    if depth == 0 {
        return if rng.u8(..4) == 0 {
            rng.u8(..7).to_string()
        } else {
            rng.choice(names).unwrap().to_string()
        };
    }
    let [a, b] = [(); 2].map(|()| seeded_number(names, rng.u32(..depth), has_xor, rng));
    let constant = rng.choice([-3, -2, 2, 3, 5]).unwrap();
    match rng.u8(..8 + u8::from(has_xor)) {
        0 => format!("({a} + {b})"),
        1 => format!("({a} - {b})"),
        2 => format!("({constant}*{a})"),
        3 => format!("({a}/({constant}))"),
        4 => format!("({a}%({constant}))"),
        5 => format!("min({a},{b})"),
        6 => format!("max({a},{b})"),
        7 => format!("abs({a} - {b})"),
        _ => format!("xor({a} - 3,{b})"),
    }
}

fn seeded_condition(names: &[&str], depth: u32, has_xor: bool, rng: &mut Rng) -> String {
    if depth == 0 {
        let [a, b] = [(); 2].map(|()| seeded_number(names, rng.u32(..3), has_xor, rng));
        return format!("({a} {} {b})", rng.choice(["<", "<=", "==", "!=", ">", ">="]).unwrap());
    }
    let [a, b] = [(); 2].map(|()| seeded_condition(names, rng.u32(..depth), has_xor, rng));
    format!(
        "({}{a} {} {b})",
        if rng.bool() { "" } else { "not " },
        rng.choice(["and", "or"]).unwrap()
    )
}

/// The first position by its sum, up to a bound, at which a claim is false.
fn first_by_definition(
    rule: &Rule,
    claim: &Condition,
    convention: Convention,
    sum: u32,
) -> Option<Vec<BigUint>> {
    let (budget, mut solver) = (Budget::default(), remoteness::Solver::new());
    let by_sum = (0..=sum).flat_map(|sum| (0..=sum).map(move |x| vec![x.into(), (sum - x).into()]));
    by_sum.into_iter().find(|piles| {
        let at = rule::Position::new(rule, piles).unwrap();
        let outcome = solver.solve(&at, convention, &budget).outcome().unwrap();
        !claim.holds(piles, |_| Ok(Value::Outcome(outcome)), &mut Meter::new(&budget)).unwrap()
    })
}

#[test]
fn seeded_conditions_mean_what_they_do_in_a_table() {
    let (mut rng, budget, nim) =
        (Rng::with_seed(43), Budget::default(), rule("x,y -> x-k,y | x,y-k"));
    let region = Region::new(Rules::Rule(nim.clone()), [0..=11, 0..=11]).unwrap();
    for _ in 0..150 {
        // The claim is that the condition holds just where the table says so.
        let condition = seeded_condition(&["x", "y"], 1, true, &mut rng);
        let mut list = region.list(&condition).unwrap();
        let batches = std::iter::from_fn(|| {
            Some(list.next_batch(&budget).unwrap()).filter(|batch| !batch.is_empty())
        });
        let rows = batches.flatten().chunk_by(|piles| piles[0].clone());
        let rows = rows.into_iter().map(|(x, row)| {
            format!(
                " or x == {x} and ({})",
                row.map(|piles| format!("y == {}", piles[1])).join(" or ")
            )
        });
        let claim =
            format!("x > 11 or y > 11 or {condition} == (x < 0{})", rows.collect::<String>());
        assert_eq!(counter_example(nim.text(), &claim, Convention::Normal), None, "{condition}");
    }
}

#[test]
fn seeded_rules_have_the_least_counter_example_of_the_definition() {
    let (mut rng, budget) = (Rng::with_seed(44), Budget::default());
    let mut checked = 0;
    for round in 0..150 {
        let mut one_move = || {
            let names = ["x", "y", "k", "d"];
            let [a, b] = [(); 2].map(|()| seeded_number(&names, rng.u32(..2), false, &mut rng));
            let low = rng.choice(["-1", "0", "1", "k-2"]).unwrap();
            let condition = seeded_condition(&names, 0, false, &mut rng);
            format!(
                "x-{a},y-{b} for k in 1..x+1 for d in {low}..2 if {condition} and {a} + {b} > 0"
            )
        };
        let text = format!(
            "x,y -> {} | {}{}",
            one_move(),
            one_move(),
            ["", "; ends if x == 2y"][round % 3 / 2]
        );
        let (rule, convention) = (rule(&text), CONVENTIONS[round % 2]);
        // The claim is right at small sums, so that its first error lies where the moves matter.
        let (mut solver, known) = (remoteness::Solver::new(), rng.u32(4..9));
        let lost =
            (0..=known).flat_map(|x| (0..=known - x).map(move |y| [x, y])).filter(|&piles| {
                let at = rule::Position::new(&rule, piles).unwrap();
                solver.solve(&at, convention, &budget).outcome() == Some(Outcome::P)
            });
        let lost = lost.map(|[x, y]| format!(" or x == {x} and y == {y}")).join("");
        let claim = format!("P == (x + y > {known} and (x + 2y)%3 == 0{lost})");
        let claim = Condition::new(&claim, 2, rule.piles()).unwrap();
        let found =
            rule.check(&claim, convention, &budget).unwrap().map(|first| first.piles().to_vec());
        let near = found.filter(|piles| piles.iter().sum::<BigUint>() <= 20u8.into());
        assert_eq!(near, first_by_definition(&rule, &claim, convention, 20), "{text}");
        checked += usize::from(near.is_some());
    }
    assert!(checked > 100, "{checked}");
}

#[test]
fn an_unfit_rule_is_refused_with_its_move() {
    for (text, cause) in [
        ("n -> n-1 | n-k^2", "the second move has a variable in a power"),
        ("x,y -> x-k*y,y", "the first move multiplies two variables"),
        ("x,y -> x-1,y | x,y-1 | x,y%x", "the third move divides by a variable"),
        ("n -> n-k if prime(k)", "the first move tests a variable for being prime"),
        ("n -> n-1; ends if sqrt(n) == 3", "the condition of the end takes the root"),
        ("n -> n-1 | n/0", "the second move divides by zero"),
        ("n -> n-1 | n - 10^9*k", "more than 2 million"),
        ("x,y -> x-1,y | y,x", "the second move leads from (0, 1) to (1, 0)"),
        ("n -> n-1 | n+1 if n == 10^12", "from (1000000000000) to (1000000000001)"),
    ] {
        let refusal = rule(text).prove(Function::Outcome, Convention::Normal, &Budget::default());
        let Err(Unproved::Unfit(error)) = refusal else { panic!("{text}: {refusal:?}") };
        assert!(error.to_string().contains(cause), "{error}");
    }
    let grundy = rule(WYTHOFF).prove(Function::Grundy, Convention::Normal, &Budget::default());
    assert!(matches!(grundy, Err(Unproved::Unfit(_))));
}

#[test]
fn a_starved_search_claims_nothing_and_can_be_repeated() {
    let wythoff = rule(WYTHOFF);
    let limits = [0, 1000, 30_000].map(|steps| Budget::default().with_step_limit(steps));
    for budget in limits.into_iter().chain([Budget::default().with_memory_limit(2000)]) {
        let unproved = wythoff.prove(Function::Remoteness, Convention::Normal, &budget);
        assert!(
            matches!(unproved, Err(Unproved::Stopped { stop: Stop::TooLarge(_), .. })),
            "{unproved:?}"
        );
    }
    assert!(wythoff.prove(Function::Remoteness, Convention::Normal, &Budget::default()).is_ok());
}
