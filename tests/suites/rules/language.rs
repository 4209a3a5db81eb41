//! What a rule may say, and what is said of one that is wrong.

use itertools::Itertools;
use remoteness::input::Rows;
use remoteness::limits::{MAX_NESTING, MAX_RULE_BYTES, MAX_RULE_DEPTH, MAX_RULE_PILES};
use remoteness::rule::Rule;
use remoteness::table::{Format, Table};
use remoteness::{Budget, Game, Method, Position, Query, Solve, Stop};

use super::{KINDS, position, spec};

fn options(text: &str, piles: &str) -> String {
    position(text, piles).moves().map(|option| option.state()).join(" ")
}

#[test]
fn expressions_are_read_as_people_mean_them() {
    for (expression, value) in [
        ("2+3*4", 14),
        ("2^3^2", 512),
        ("20-2^2", 16),
        ("20+-2^2", 16),
        ("2n^2", 98),
        ("3(n+1)", 24),
        ("2min(n,3,9)", 6),
        ("100/5/2", 10),
        ("20-5-2", 13),
        ("10+(-n)/2", 6),
        ("(-n)%3", 2),
        ("10+n%-3", 8),
        ("xor(n,1,12)+gcd(12,18)+abs(1-n)+sqrt(99)", 31),
        ("1_000+0xff+1e2", 1355),
        ("10^30/10^28 + 2**2 × 3", 112),
    ] {
        assert_eq!(
            options(&format!("n -> {expression}"), "7"),
            format!("({value})"),
            "{expression}"
        );
    }
    for (condition, holds) in [
        ("1 < n <= 7 < 8", true),
        ("9 > n > 7", false),
        ("not n = 7 or n ≥ 7 and n ≠ 8", true),
        ("n > 9 and 1/0 > 0", false),
        ("prime(n) or 1/0 > 0", true),
        ("(n > 3) == (n > 9)", false),
        ("prime(n) != (n > 9)", true),
    ] {
        assert_eq!(options(&format!("n -> 0 if {condition}"), "7") == "(0)", holds, "{condition}");
    }
    assert_eq!(options("k,y -> k-j,y", "2 0"), "(1, 0) (0, 0)");
    assert_eq!(options("n -> n-a-b for a in 1..2 for b in a..k if k == 2", "5"), "(3) (2) (1)");
    assert_eq!(options("n -> n-k+1", "3"), "(2) (1)");
    assert_eq!(options("n -> 1/0 if n > 3 | n | n-4", "3"), "");
}

#[test]
fn a_rule_as_it_is_pasted_is_the_plain_one() {
    let plain = Rule::new("x,y -> x-k,y if k <= y | x,y-1; ends if x == y").unwrap();
    for text in [
        "\u{feff}x,y → x−k,y if k ≤ y | x,y–1; ends if x = y\r\n",
        "x,y ->\r\n\tx-k,y\u{a0}if k <= y\r\n\t| x,y-1;\r\nends if x == y",
        "  x,y ->\n x-k,y\n if k <= y\n x,y-1\n ends if x == y",
    ] {
        assert_eq!(Rule::new(text).as_ref(), Ok(&plain), "{text:?}");
    }
    let json: Position = r#"{"game":"rule","rule":"n -> n-k+1","piles":[50]}"#.parse().unwrap();
    for line in
        ["'n -> n-k+1' 50", "\"n → n-k+1\" 5e1", "‘n -> n-k+1’ 50", "rule --rule 'n -> n-k+1' 50"]
    {
        assert_eq!(Position::from_line(line).as_ref(), Ok(&json), "{line}");
    }
    assert_eq!(
        serde_json::to_string(&json).unwrap(),
        r#"{"game":"rule","rule":"n -> n-k+1","piles":[50]}"#
    );
    assert_eq!(
        Position::from_line("nim 3 + 'n -> n-k+1' 50 + 'a -> a-1' 2").unwrap().parts()[1],
        json
    );
    assert_eq!(position("nim -> nim-1", "3").piles().unwrap().len(), 1);
    assert!(
        Position::from_line("'graph a->b.txt a'").unwrap_err().to_string().contains("graph's file")
    );
    assert!(Position::from_line("n -> n-k 50").unwrap_err().to_string().contains("in quotes"));
}

#[test]
fn an_error_points_at_its_place_and_says_what_was_expected() {
    // The place is marked with a `$`.
    for (marked, message) in [
        ("x,y -> x-$m,y", "unknown name \"m\"; expected a pile (x, y), an amount"),
        ("x,y -> $xy,y", "unknown name \"xy\""),
        ("x,y -> x-k,y | $x-k", "expected 2 results, one for each pile, but found 1"),
        ("n -> $n-1,n", "expected 1 result"),
        ("x,y -> x-k $y", "expected an operator, or \",\""),
        ("n -> n/2$k", "ambiguous"),
        ("n -> n-2^2$k", "ambiguous"),
        ("n -> n%-2$(k)", "ambiguous"),
        ("e1 -> $2e1", "ambiguous"),
        ("n -> n-$1.5", "fraction"),
        ("n -> n-$", "expected a number, a name or \"(\", but found the end"),
        ("n -> (n-1$", "expected \")\""),
        ("n -> n-log$(n)", "the functions are min, max"),
        ("n -> min(n$)", "two or more arguments"),
        ("n -> n-k if $k", "expected a condition"),
        ("n -> $n < 3", "expected a number"),
        ("n -> n-k if k $and n > 1", "works on conditions"),
        ("n -> n-k if prime(k) $== 1", "compares a number with a condition"),
        ("n -> n-a-b for a in $1..b for b in 1..2", "an earlier \"for\""),
        ("n -> n-1 for $n in 1..2", "a name already"),
        ("n -> n-a if a > 1 $for a in 1..2", "before the \"if\""),
        ("n -> n-a for a in 1 $to 2", "expected \"..\""),
        ("x,$x -> x,x", "a name already"),
        ("$min -> 0", "a word of the language"),
        ("n $= n-1", "expected \"->\""),
        ("n -> n-k; ends if $k > 1", "only the piles"),
        ("n -> n-1 $n-2", "before another move"),
        ("n -> n-1 $<script>", "expected"),
    ] {
        let error = Rule::new(&marked.replace('$', "")).unwrap_err().to_string();
        let (lines, column) = (error.lines().collect_vec(), marked.find('$').unwrap());
        assert!(
            lines[0].contains(message) && lines[1].trim() == marked.replace('$', "").trim(),
            "{error}"
        );
        assert!(marked.contains("script") || lines[2].find('^') == Some(column + 2), "{error}");
    }
    assert!(
        Rule::new("x,y ->\n x-1,y |\n x,y-m")
            .unwrap_err()
            .to_string()
            .starts_with("at line 3, column 6 ")
    );
}

#[test]
fn a_rule_past_a_limit_is_refused_and_one_within_it_fits_a_small_stack() {
    let nested = |open: &str, close: &str, depth| {
        format!("n -> n-k if {}k{} > 0", open.repeat(depth), close.repeat(depth))
    };
    let sum = |terms| format!("n -> n-k if 0 < k{}", "%n".repeat(terms));
    let piles = |count| format!("{0} -> {0}", (0..count).map(|pile| format!("x{pile}")).join(","));
    let loops = (0..17).map(|name| format!(" for a{name} in 1..2")).join("");
    for text in [
        nested("(", ")", MAX_NESTING + 1),
        nested("-", "", 30_000),
        nested("abs(", ")", 10_000),
        nested("2^", "", 20_000),
        nested("2(", ")", MAX_NESTING + 1),
        sum(MAX_RULE_DEPTH),
        piles(MAX_RULE_PILES + 1),
        format!("n -> n-1{loops}"),
        format!("n -> n-1{}", " ".repeat(MAX_RULE_BYTES)),
        "n -> n-1e19000000".into(),
    ] {
        let error = Rule::new(&text).unwrap_err().to_string();
        assert!(error.contains("which is the limit") && error.len() < 400, "{error}");
    }
    assert!(Rule::new(&piles(MAX_RULE_PILES)).is_ok());
    for text in [
        nested("(n+", ")", MAX_NESTING),
        nested("abs(1-2*", ")", 80),
        nested("2(", ")", MAX_NESTING),
        sum(MAX_RULE_DEPTH - 1),
    ] {
        // That of a thread under musl.
        let thread = std::thread::Builder::new().stack_size(128 << 10).spawn(move || {
            assert!(
                remoteness::input::parse_number(&format!(
                    "{}1{}",
                    "1+2*(".repeat(MAX_NESTING),
                    ")".repeat(MAX_NESTING)
                ))
                .is_ok()
            );
            let answers = [Method::Auto, Method::Definition].map(|method| {
                Query::new().with_method(method).answer(&position(&text, "40"), &Budget::default())
            });
            answers
                .map(|answer| answer.solution().remoteness().exact().cloned().unwrap())
                .iter()
                .all_equal()
        });
        assert!(thread.unwrap().join().unwrap());
    }
}

#[test]
fn a_division_by_zero_names_the_position_and_the_move() {
    let (text, budget) = ("x,y -> x-1,y | x,y-k if 6/(x-k) > 0", &Budget::default());
    let says = |stop: Option<&Stop>| matches!(stop, Some(Stop::Undefined(error)) if error.to_string().contains("the second move divides by zero at the position ("));
    let alone = position(text, "3 3");
    let line = |kind| format!("--compound {kind} '{text}' 3 3 + 'n -> n-1' 9");
    let compounds = KINDS.into_iter().map(|kind| Position::from_line(&line(kind)).unwrap());
    for position in compounds.chain([alone.clone()]) {
        for query in [
            Query::new(),
            Query::new().with_method(Method::Definition),
            Query::new().with_outcome_only().with_grundy(),
        ] {
            assert!(says(query.answer(&position, budget).stop()), "{position} {query:?}");
        }
    }
    assert!(says(spec(text, &[3, 3]).compute(budget).err().as_ref()));
    let error =
        position("n -> n-1 if 6/n > 0 and n > 0", "0").solve(budget).stop().unwrap().to_string();
    assert!(
        error.contains("the first move divides by zero at the position (0)\n  n -> n-1 if"),
        "{error}"
    );
    // Play never reaches the positions at which these would divide by zero.
    assert_eq!(position("x,y -> x%y,y", "7 3").remoteness(budget), Ok(1u8.into()));
    assert_eq!(
        position("x,y -> x%y,y; ends if y == 0", "7 3").solve(budget).method(),
        "listed-sweep"
    );
}

#[test]
fn a_rule_stays_text_in_every_format() {
    let (spec, budget) = (spec("x,y ->\nx-k,y if x%2 == 0\n| x,y-1", &[2, 2]), &Budget::default());
    let written = |format| {
        let mut bytes = Vec::new();
        spec.write(format, &mut bytes, budget).map(|()| String::from_utf8(bytes).unwrap()).unwrap()
    };
    assert!(
        written(Format::Latex)
            .starts_with("% Rule [x,y -> x-k,y if x%2 == 0 | x,y-1]: remoteness\n\\begin")
    );
    assert_eq!(
        Table::read(written(Format::Json).as_bytes()).unwrap(),
        spec.compute(budget).unwrap()
    );
}

#[test]
fn a_header_with_the_piles_names_orders_the_columns() {
    let mut rows = Rows::new("id,q,n\n1,2,30\n".as_bytes()).with_pile_names(["n", "q"]);
    assert_eq!(rows.next().unwrap().unwrap().piles(), Ok(vec![30u8.into(), 2u8.into()]));
}
