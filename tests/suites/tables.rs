//! Tables: their values, their formats, and the committed ones.

use std::fs;

use fastrand::Rng;
use itertools::Itertools;
use remoteness::hypergraph::Hypergraph;
use remoteness::table::{Format, Function, Spec, Table, Value};
use remoteness::{BigUint, Budget, Convention, Rules, Solve, wythoff};

use crate::oracle::{big, small, solve_box};

fn wythoff(a: u64, b: u64) -> Rules {
    Rules::Wythoff(wythoff::Rules::new(a, b).unwrap())
}

fn written(spec: &Spec, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    spec.write(format, &mut bytes, &Budget::default()).unwrap();
    bytes
}

fn text(spec: &Spec, format: Format) -> String {
    String::from_utf8(written(spec, format)).unwrap()
}

fn check_against_the_definition(table: &Table) {
    let spec = table.spec();
    let corner = small(&spec.ranges().iter().map(|range| range.end().clone()).collect_vec());
    let mut cells = 0;
    for (piles, (truth, _)) in solve_box(spec.rules(), &corner) {
        let expected = truth.value(spec.function(), spec.convention());
        if let Some(value) = table.get(&piles) {
            assert_eq!(value, &expected, "{spec:?} at {piles:?}");
            cells += 1;
        }
    }
    assert_eq!(cells, table.values().len());
}

#[test]
fn the_committed_tables_are_current_and_match_the_definition() {
    xtask::tables::check(&xtask::tables::committed()).unwrap();
    let catalogue = xtask::tables::catalogue().unwrap();
    assert_eq!(fs::read_dir(xtask::tables::committed()).unwrap().count(), catalogue.len());
    for (name, _) in catalogue {
        check_against_the_definition(
            &Table::read(fs::File::open(xtask::tables::committed().join(name)).unwrap()).unwrap(),
        );
    }
}

#[test]
fn the_check_notices_one_wrong_cell() {
    let folder = tempfile::tempdir().unwrap();
    xtask::tables::write(folder.path()).unwrap();
    xtask::tables::check(folder.path()).unwrap();
    let path = folder.path().join("euclid.json");
    fs::write(&path, fs::read_to_string(&path).unwrap().replacen("[[0,1,", "[[0,3,", 1)).unwrap();
    assert!(
        xtask::tables::check(folder.path())
            .unwrap_err()
            .to_string()
            .contains("euclid.json: cell 1 differs")
    );
}

#[test]
fn any_window_matches_the_definition_and_survives_a_round_trip() {
    let rng = &mut Rng::with_seed(1);
    let edges = |n: usize, edges: &[&[usize]]| {
        Rules::Hypergraph(
            Hypergraph::with_edges(n, edges.iter().map(|edge| edge.to_vec())).unwrap(),
        )
    };
    let games = [
        (Rules::Euclid, 2, 20),
        (wythoff(1, 1), 2, 16),
        (wythoff(2, 3), 2, 16),
        (Rules::Moore(1), 3, 6),
        (Rules::Moore(2), 4, 4),
        (Rules::Moore(3), 1, 9),
        (Rules::Slow(2), 3, 6),
        (Rules::Slow(2), 4, 4),
        (edges(4, &[&[0, 1], &[2], &[3], &[1, 2]]), 4, 4),
        (edges(4, &[&[0, 1], &[2, 3]]), 4, 4),
        (edges(3, &[&[0], &[2]]), 3, 5),
        (edges(2, &[]), 2, 3),
    ];
    for (rules, piles, top) in games {
        for function in [Function::Remoteness, Function::Outcome, Function::Grundy] {
            for convention in [Convention::Normal, Convention::Misere].repeat(4) {
                let least = u32::from(rules == Rules::Euclid);
                let range = |_| {
                    let (high, kind) = (rng.u32(least..=top), rng.u8(..3));
                    [least, rng.u32(least..=high), high][usize::from(kind)]..=high
                };
                let spec = Spec::new(rules.clone(), (0..piles).map(range)).unwrap();
                let spec = spec.with_function(function).with_convention(convention);
                let table = spec.compute(&Budget::default()).unwrap();
                check_against_the_definition(&table);
                assert_eq!(Table::read(&written(&spec, Format::Json)[..]).unwrap(), table);
                let json: serde_json::Value =
                    serde_json::from_str(&text(&spec, Format::Json)).unwrap();
                assert_eq!(Table::read(format!("{json:#}").as_bytes()).unwrap(), table);
            }
        }
    }
}

#[test]
fn windows_far_out_match_single_answers() {
    let budget = &Budget::default();
    for (rules, bits) in [
        wythoff(1, 1),
        wythoff(2, 3),
        wythoff(1 << 59, 2),
        Rules::Euclid,
        Rules::Moore(1),
        Rules::Slow(1),
    ]
    .into_iter()
    .cartesian_product([53u32, 62, 64, 333])
    {
        let (x, y) = ((BigUint::ONE << bits) - 4u8, (BigUint::ONE << (bits + bits % 2)) - 5u8);
        for spec in
            [[x.clone()..=&x + 8u8, y.clone()..=&y + 9u8], [x.clone()..=&x + 8u8, big(7)..=big(7)]]
        {
            let spec = Spec::new(rules.clone(), spec).unwrap();
            let table = Table::read(&written(&spec, Format::Json)[..]).unwrap();
            let csv = text(&spec, Format::Csv);
            assert_eq!(csv.lines().count(), 1 + table.values().len());
            for line in csv.lines().skip(1) {
                let [x, y, value] = line
                    .split(',')
                    .map(|field| field.parse::<BigUint>().unwrap())
                    .collect_array()
                    .unwrap();
                assert_eq!(
                    rules.position([&x, &y]).unwrap().remoteness(budget).as_ref(),
                    Ok(&value)
                );
                assert_eq!(table.get([x, y]), Some(&Value::Number(value)));
            }
        }
    }
}

#[test]
fn pieces_equal_the_whole_on_any_number_of_threads() {
    let spec = |rows| Spec::new(wythoff(2, 3), [rows, 0..=40_000]).unwrap();
    let pieces = [0..=4, 5..=5, 6..=11].map(|rows| text(&spec(rows), Format::Csv));
    let whole = text(&spec(0..=11), Format::Csv);
    assert!(whole.lines().skip(1).eq(pieces.iter().flat_map(|piece| piece.lines().skip(1))));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(7).build().unwrap();
    for format in [Format::Text, Format::Json, Format::Csv] {
        assert!(pool.install(|| written(&spec(0..=11), format)) == written(&spec(0..=11), format));
    }
}

#[test]
fn text_is_aligned() {
    let spec = Spec::new(Rules::Slow(1), [2..=3, 0..=1, 6..=7]).unwrap();
    let block = |x0: u32, rows: &str| format!("\nx0 = {x0}\nx1\\x2 |  6  7\n------+------\n{rows}");
    let blocks =
        block(2, "    0 |  8  9\n    1 |  9 10\n") + &block(3, "    0 |  9 10\n    1 | 10 11\n");
    assert_eq!(text(&spec, Format::Text), format!("Slow NIM [k = 1]: remoteness\n{blocks}"));
    let spec = Spec::new(Rules::Euclid, [9..=10, 6..=6]).unwrap().with_function(Function::Outcome);
    assert_eq!(
        text(&spec, Format::Text),
        "Euclid: outcome\n\nx1 = 6\nx0 |\n---+--\n 9 | P\n10 | N\n"
    );
}

#[test]
fn a_picture_puts_the_p_positions_in_orange_where_they_belong() {
    for function in [Function::Remoteness, Function::Outcome, Function::Grundy] {
        let spec = Spec::new(wythoff(1, 1), [0..=11, 0..=7]).unwrap().with_function(function);
        let mut decoder = png::Decoder::new(std::io::Cursor::new(written(&spec, Format::Png)));
        decoder.set_transformations(png::Transformations::EXPAND);
        let mut reader = decoder.read_info().unwrap();
        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        let width = reader.next_frame(&mut pixels).unwrap().width as usize;
        let warmth =
            |x: usize, y: usize| pixels[3 * (y * width + x)].cmp(&pixels[3 * (y * width + x) + 2]);
        // The map's top left cell, (0, 7), holds the first blue pixel. Cells are 60 pixels wide.
        let first =
            (0..pixels.len() / 3).find(|&at| warmth(at % width, at / width).is_lt()).unwrap();
        let is_orange = |&(x, y): &(usize, usize)| {
            warmth(first % width + 60 * x + 30, first / width + 60 * (7 - y) + 30).is_gt()
        };
        let orange = (0..12).cartesian_product(0..8).filter(is_orange).collect_vec();
        assert_eq!(orange, [(0, 0), (1, 2), (2, 1), (3, 5), (4, 7), (5, 3), (7, 4), (10, 6)]);
    }
}

#[test]
fn bad_tables_are_refused_with_the_cause() {
    let message = |error: &dyn ToString, part: &str| {
        assert!(error.to_string().contains(part), "{}", error.to_string())
    };
    message(&Spec::new(Rules::Euclid, [0..=5, 1..=5]).unwrap_err(), "must be at least 1");
    message(&Spec::new(Rules::Moore(1), vec![0..=9_999; 4]).unwrap_err(), "the limit is 1.0e12");
    let picture = |spec: Spec| spec.write(Format::Png, Vec::new(), &Budget::default()).unwrap_err();
    message(&picture(Spec::new(Rules::Euclid, [5..=5, 3..=3]).unwrap()), "piles");
    message(&picture(Spec::new(Rules::Euclid, [1..=5, 1..=10_001]).unwrap()), "the limit is 10000");
    let good = text(&Spec::new(Rules::Euclid, [1..=2, 1..=2]).unwrap(), Format::Json);
    for (old, new, cause) in [
        ("\"format\":1", "\"format\":2", "reads format 1, not 2"),
        ("[1,0]]", "[1]]", "do not match the ranges"),
        ("[1,0]]", "[1,0],[1,0]]", "do not match the ranges"),
        ("[1,0]]", "[1,0.5]]", "cell 3 of 4: 0.5 is a fraction"),
        ("\"ranges\"", "\"range\"", "did you mean \"ranges\"?"),
    ] {
        message(&Table::read(good.replace(old, new).as_bytes()).unwrap_err(), cause);
    }
}

#[test]
fn misere_windows_far_out_match_single_answers() {
    let (budget, far) = (&Budget::default(), BigUint::ONE << 64u8);
    for rules in [
        wythoff(1, 1),
        wythoff(1, 4),
        wythoff(3, 2),
        Rules::Euclid,
        Rules::EuclidToZero,
        Rules::Moore(1),
    ] {
        let spec =
            Spec::new(rules.clone(), [&far - 3u8..=&far + 3u8, &far - 9u8..=&far + 9u8]).unwrap();
        let table = spec.with_convention(Convention::Misere).compute(budget).unwrap();
        for (x, y) in
            (0..7u8).cartesian_product(0..19u8).map(|(x, y)| (&far - 3u8 + x, &far - 9u8 + y))
        {
            let value = rules.position([&x, &y]).unwrap().value(
                Function::Remoteness,
                Convention::Misere,
                budget,
            );
            assert_eq!(table.get([x, y]), value.as_ref().ok(), "{rules}");
        }
    }
}

#[test]
fn a_b_file_goes_by_antidiagonals_and_reading_answers_to_a_budget() {
    let spec = Spec::new(wythoff(1, 1), [0..=3, 0..=3]).unwrap().with_function(Function::Grundy);
    let values = text(&spec, Format::Bfile)
        .lines()
        .map(|line| line.split(' ').nth(1).unwrap().to_owned())
        .join(" ");
    assert_eq!(values, "0 1 1 2 2 2 3 0 0 3");
    let json = written(&spec, Format::Json);
    assert!(Table::read_within(&json[..], &Budget::default().with_memory_limit(100)).is_err());
}

#[test]
fn a_sequence_on_one_line_has_the_terms_of_its_b_file() {
    for ranges in
        [vec![3..=40_000, 2..=2], vec![0..=1, 0..=4], vec![2..=30, 5..=11], vec![1..=1, 1..=1]]
    {
        let spec = Spec::new(wythoff(1, 2), ranges).unwrap().with_function(Function::Outcome);
        let lines = text(&spec, Format::Bfile);
        let terms = lines.lines().map(|line| line.split(' ').nth(1).unwrap()).collect_vec();
        assert_eq!(text(&spec, Format::Oeis), terms.join(",") + "\n");
        let cells = spec.compute(&Budget::default()).unwrap().values().len();
        let note = spec.omission(Format::Bfile);
        assert_eq!(note.is_some(), terms.len() < cells);
        assert!(
            note.is_none_or(|note| note.contains(&format!("{} of the {cells} cells", terms.len())))
        );
        assert_eq!(spec.omission(Format::Csv), None);
    }
}

#[test]
fn a_sequence_is_wrapped_into_rows() {
    let wrapped = |spec: &Spec, format, columns: u64| {
        let mut bytes = Vec::new();
        let written =
            spec.write_wrapped(format, columns.try_into().unwrap(), &mut bytes, &Budget::default());
        written.map(|()| String::from_utf8(bytes).unwrap()).map_err(|error| error.to_string())
    };
    let nim = |ranges: &[_]| {
        Spec::new(Rules::Moore(1), ranges.to_vec()).unwrap().with_function(Function::Height)
    };
    let short = nim(&[7..=11]);
    assert!(
        wrapped(&short, Format::Text, 3)
            .unwrap()
            .ends_with("\nx0 | +0 +1 +2\n---+---------\n 7 |  7  8  9\n10 | 10 11\n")
    );
    let rows = "{r|rrr}\n$x_{0}$ & +0 & +1 & +2 \\\\\n\\hline\n7 & 7 & 8 & 9 \\\\\n10 & 10 & 11 \\\\\n\\end{tabular}\n";
    assert!(wrapped(&short, Format::Latex, 3).unwrap().ends_with(rows));
    // Rows straddle the pieces that the threads share.
    for (columns, last) in [(1, 9), (12, 50_004), (12, 50_005), (1000, 50_000), (u64::MAX, 20)] {
        let text = wrapped(&nim(&[5..=last]), Format::Text, columns).unwrap();
        let rows = text.lines().skip(4).map(|row| {
            row.split([' ', '|']).filter_map(|cell| cell.parse::<u64>().ok()).collect_vec()
        });
        let heights = (5..=last).collect_vec();
        assert!(
            rows.eq(heights
                .chunks(columns.min(last) as usize)
                .map(|row| [&row[..1], row].concat()))
                && text.ends_with('\n')
        );
    }
    assert!(wrapped(&short, Format::Json, 3).unwrap_err().contains("only text and LaTeX"));
    assert!(
        wrapped(&nim(&[0..=1, 0..=1]), Format::Text, 3)
            .unwrap_err()
            .contains("needs 1 pile with a range")
    );
}

#[test]
fn a_name_like_those_of_the_oeis_means_a_b_file() {
    for (name, format) in [
        ("out/b002186.txt", Some(Format::Bfile)),
        ("B002186.TXT", Some(Format::Bfile)),
        ("b2.txt", Some(Format::Text)),
        ("boards1.txt", Some(Format::Text)),
        ("b002186.csv", Some(Format::Csv)),
        ("b002186", None),
    ] {
        assert_eq!(Format::of_file(name.as_ref()), format, "{name}");
    }
}
