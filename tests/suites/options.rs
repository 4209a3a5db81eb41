//! The table of options, and the check of a query.

use remoteness_frontend::{Command, OPTIONS, Options, Section};

#[test]
fn an_option_for_moores_nim_is_refused_where_it_would_be_ignored() {
    let sums = ["nim 3 + nim 4", "--compound conjunctive moore -k 2 3 5 7 + euclid 17 12"];
    let path = "hypergraph --edge 0,1 --edge 1,2 4 5 6";
    let others = ["euclid 17 12", "kayles 7", "euclid 17 12 + wythoff 5 8"];
    let refusal = |line: String| Command::read(&line).err().map(|error| error.to_string());
    for position in ["moore -k 2 3 5 7", "nim 3", "hypergraph --sizes 1,2 3 5 7"] {
        assert_eq!(refusal(format!("{position} --maximal --method scan")), None);
        assert!(refusal(format!("{position} --maximal --misere")).is_some());
    }
    for position in sums.iter().chain(&others).chain([&path]) {
        let error = refusal(format!("{position} --maximal")).unwrap();
        assert!(error.starts_with("--maximal: ") && error.contains("Moore's NIM"), "{error}");
        let error = refusal(format!("{position} --method search"));
        assert_eq!(
            error.is_some_and(|error| error.starts_with("--method: ")),
            others.contains(position)
        );
    }
}

#[test]
fn the_help_names_the_true_defaults() {
    let (mut options, mut count) = (Options::default(), 0);
    for option in OPTIONS {
        if let Some((_, default)) = option.help.split_once("[default: ") {
            option.set(&mut options, default.trim_end_matches(']')).unwrap();
            count += 1;
        }
    }
    assert_eq!((format!("{options:?}"), count), (format!("{:?}", Options::default()), 5));
}

#[test]
fn the_manual_and_pythons_stub_have_every_option() {
    let manual =
        [include_str!("../../docs/command-line.md"), include_str!("../../docs/limits.md")].concat();
    let stub = include_str!("../../crates/python/python/remoteness/_native.pyi");
    let solve = stub.split("\ndef ").find(|function| function.starts_with("solve(")).unwrap();
    for option in OPTIONS {
        assert!(manual.contains(&option.typed()), "{}", option.name);
        let is_keyword = matches!(option.section, Section::Question | Section::Rules);
        assert_eq!(
            solve.contains(&format!("    {}: ", option.keyword)),
            is_keyword,
            "{}",
            option.name
        );
    }
}

#[test]
fn a_line_is_typed_again_in_either_convention() {
    let graph = r#"{"game":"graph","moves":{"it's misere":["a"],"a":[]},"at":"it's misere"}"#;
    for (line, normal) in [
        ("nim 3  10^2", "nim 3 10^2"),
        ("remoteness solve --misere nim 3 --with=grundy --line", "nim 3 --with grundy --line"),
        ("misère wythoff 3 4 --time-limit 2", "wythoff 3 4 --time-limit 2"),
        ("nim 3 + kayles 4 in misère play", "nim 3 + kayles 4"),
        ("“n -> n-k^2” 50 + nim 2 --misere", "'n -> n-k^2' 50 + nim 2"),
        (&format!("{graph} --misere"), graph),
    ] {
        let command = Command::read(line).unwrap();
        assert_eq!(command.typed(false), normal);
        assert_eq!(command.typed(true), format!("{normal} --misere"));
    }
    let sum = Command::read("'misère nim 3 + kayles 4'").unwrap();
    let again = Command::read(&sum.typed(false)).unwrap();
    assert_eq!((again.position, again.options.misere), (sum.position, false));
}
