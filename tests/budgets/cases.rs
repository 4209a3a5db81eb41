//! The positions and the questions that every limit is tried on.

use itertools::Itertools;
use remoteness::{Convention, Function, Method, Position, Query};

pub(crate) const KINDS: [&str; 6] =
    ["conjunctive", "disjunctive", "diminished", "continued", "selective", "shortened"];

const LOOP: &str = r#"{"game":"graph","moves":{"a":["a","b"],"b":["c"],"c":[]},"at":"a"}"#;

pub(crate) fn compound(kind: &str, parts: impl IntoIterator<Item = String>) -> String {
    format!(r#"{{"game":"{kind}","parts":[{}]}}"#, parts.into_iter().join(","))
}

pub(crate) fn nim(piles: &str) -> String {
    format!(r#"{{"game":"nim","piles":[{piles}]}}"#)
}

/// A game wrapped so many times, in compounds of these kinds in turn, each with one more part.
pub(crate) fn nested(game: String, kinds: &[&str], depth: usize, other: &str) -> String {
    kinds.iter().cycle().take(depth).fold(game, |inner, kind| compound(kind, [inner, other.into()]))
}

/// Positions that take far more work than any test allows.
pub(crate) fn large() -> Vec<Position> {
    let mut games = [
        r#""euclid","piles":["3^300000","7^170000"]"#,
        r#""wythoff","a":3,"b":5,"piles":["3^90000","7^50000"]"#,
        r#""wythoff","piles":[90000,70000]"#,
        r#""moore","k":2,"piles":["2^6600000","2^6600000-1",5,3]"#,
        r#""moore","k":2,"piles":[90,80,70,60,50]"#,
        r#""hypergraph","edges":[[0,1],[1,2],[2,3],[3,4]],"piles":[40,41,42,43,44]"#,
        r#""slow","k":3,"piles":[90,80,70,60,50,40,30]"#,
        r#""subtraction","take":"squares","piles":[90000000]"#,
        r#""subtraction","take":[5,999999,1000003],"piles":["1e30",7]"#,
        r#""officers","piles":[9000000,60]"#,
        r#""kayles","piles":[90,80]"#,
        r#""epstein","piles":[6]"#,
        r#""rule","rule":"x,y -> x-k,y | x,y-k | x-2i-j,y-j","piles":[1500,1400]"#,
        r#""rule","rule":"n -> n-k if gcd(n,k) == 1 | n-k^2 | n-k for k in n%999..n/2","piles":[900000]"#,
        r#""rule","rule":"n -> n-1 for k in 1..10^18 if k*k%4 == 2","piles":[5]"#,
        r#""rule","rule":"n -> n*n | n-gcd(n,7^99999)","piles":[6]"#,
    ]
    .map(|part| format!(r#"{{"game":{part}}}"#))
    .to_vec();
    // Moore's search on this takes minutes, in loops that allocate nothing.
    let mut rng = fastrand::Rng::with_seed(1);
    let piles =
        Vec::from_iter((0..500).map(|_| format!(r#""{}*2^128+{}""#, rng.u128(..), rng.u128(..))));
    games.push(format!(r#"{{"game":"moore","k":100,"piles":[{}]}}"#, piles.join(",")));
    let wythoff =
        |b: u32, x: u32| format!(r#"{{"game":"wythoff","b":{b},"piles":[{x},{}]}}"#, 2 * x);
    games.push(compound("conjunctive", (0..250).map(|part| wythoff(5000 + part, 1_000_000))));
    games.push(compound(
        "conjunctive",
        (0..5000)
            .map(|part| format!(r#"{{"game":"slow","k":2,"piles":[9,8,7,{}]}}"#, 5 + part % 9)),
    ));
    let (million, primes) =
        (nim("1000000"), r#"{"game":"subtraction","take":"primes","piles":[1000000000]}"#);
    let pairs = vec![compound("continued", [million.clone(), million]); 20];
    games.push(compound("disjunctive", [nim("1"), compound("shortened", pairs)]));
    games.push(nested(nim("2"), &["continued", "selective"], 20, &nim("2")));
    games.push(nested(nim("3"), &KINDS, 30, &nim("2, 1")));
    for kind in KINDS {
        games.push(compound(kind, [wythoff(1, 30), wythoff(2, 20), wythoff(3, 25)]));
        games.push(compound(kind, [primes.into(), nim("1")]));
        games.push(compound(kind, [LOOP.into(), nim("30, 30, 30")]));
    }
    games.iter().map(|json| json.parse().unwrap()).collect()
}

/// Positions of every game that take a little work, so that a small limit ends it half-way.
pub(crate) fn small() -> Vec<Position> {
    let mut games = [
        r#""euclid","piles":[300,7]"#,
        r#""wythoff","a":2,"b":3,"piles":[20,25]"#,
        r#""moore","k":2,"piles":[5,4,3,6]"#,
        r#""hypergraph","edges":[[0,1],[1,2],[2,3],[3,4]],"piles":[3,4,3,2,3]"#,
        r#""slow","k":2,"piles":[9,8,7,6]"#,
        r#""subtraction","take":"squares","piles":[900]"#,
        r#""subtraction","take":[2,3],"piles":[30,20,9]"#,
        r#""kayles","piles":[13,5]"#,
        r#""octal","code":"0.0F","piles":[22]"#,
        r#""grundy","piles":[22]"#,
        r#""tribulations","piles":[52]"#,
        r#""rule","rule":"x,y -> x-k,y | x,y-k | x-1,y-2 | x/2,y-1","piles":[20,25]"#,
        r#""rule","rule":"x,y -> y,x | x-k,y if k < 4","piles":[9,8]"#,
    ]
    .map(|part| format!(r#"{{"game":{part}}}"#))
    .to_vec();
    for kind in KINDS {
        games.push(compound(kind, [nim("3, 4"), r#"{"game":"kayles","piles":[7]}"#.into()]));
        games.push(compound(kind, [LOOP.into(), nim("3, 4, 2")]));
        games.push(compound(kind, [compound("continued", [nim("3"), nim("4")]), nim("5")]));
    }
    games.iter().map(|json| json.parse().unwrap()).collect()
}

/// Every question, each alone and in both conventions.
pub(crate) fn queries() -> Vec<Query> {
    let decision = Query::new().with_outcome_only();
    let mut queries = vec![
        Query::new().with_line(1000),
        Query::new().with_at_most(9u8),
        Query::new().with_method(Method::Definition),
        decision.clone().with_winning_moves(1000),
    ];
    let functions = [Function::Grundy, Function::Height, Function::Suspense, Function::Foreclosed];
    queries.extend(functions.map(|function| decision.clone().with_function(function)));
    let both = queries.into_iter().cartesian_product([Convention::Normal, Convention::Misere]);
    both.map(|(query, convention)| query.with_convention(convention)).collect()
}
