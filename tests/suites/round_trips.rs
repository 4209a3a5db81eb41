//! Whatever we write reads back.

use fastrand::Rng;
use itertools::Itertools;
use remoteness::graph::{Format, Graph, Reader};
use remoteness::input::{Records, Rows};
use remoteness::table::{self, Function, Spec, Table};
use remoteness::{Answer, BigUint, Budget, Query, Rules};
use remoteness_frontend::{AnswerWriter, Command, Options};

use crate::compounds::any_position;
use crate::input::saved;

fn piles_in(csv: &[u8], columns: &[&str]) -> Vec<Vec<BigUint>> {
    Rows::new(csv)
        .with_columns(columns.iter().copied())
        .map(|row| row.unwrap().piles().unwrap())
        .collect()
}

/// Piles that could pass for digits in groups of three, and others.
fn nim(rng: &mut Rng) -> remoteness::Position {
    let pile = |_| [rng.u128(1..10), rng.u128(100..1000), rng.u128(1..)][rng.usize(..3)];
    let piles = (0..4).map(pile).collect_vec();
    Rules::Moore(rng.usize(1..3)).position(&piles[..rng.usize(1..=4)]).unwrap()
}

fn questions() -> [Options; 3] {
    let lists = "--with winning-moves --moves-limit 5 --line --line-limit 3";
    ["", lists, &format!("{lists} --with grundy --misere")]
        .map(|options| Command::read(&format!("nim 1 --csv {options}")).unwrap().options)
}

fn answers(query: &Query, positions: impl Iterator<Item = remoteness::Position>) -> Vec<Answer> {
    positions
        .map(|position| query.answer(&position, &Budget::default().with_step_limit(1000)))
        .collect()
}

#[test]
fn answers_in_csv_give_their_piles() {
    let rng = &mut Rng::with_seed(1);
    for (options, _) in questions().iter().cartesian_product(0..40) {
        let query = &options.query();
        let any = (0..6).map(|round| if round % 2 == 0 { nim(rng) } else { any_position(rng, 0) });
        let answers = answers(
            query,
            any.filter(|position| position.piles().is_some_and(|piles| !piles.is_empty())),
        );
        let sheet = AnswerWriter::new(options);
        let mut csv = sheet.header().into_bytes();
        answers.iter().for_each(|answer| sheet.write(&mut csv, answer));
        let piles =
            answers.iter().map(|answer| answer.position().piles().unwrap().to_vec()).collect_vec();
        for bytes in saved(str::from_utf8(&csv).unwrap()) {
            assert_eq!(piles_in(&bytes, &["position"]), piles);
        }
        let refusal = Rows::new(&csv[..]).next().unwrap().unwrap_err().to_string();
        assert!(refusal.ends_with("--columns 2"), "{refusal}");
    }
}

#[test]
fn answers_in_json_give_their_positions() {
    let rng = &mut Rng::with_seed(2);
    for query in &questions().map(|options| options.query()) {
        let answers = answers(query, (0..100).map(|round| any_position(rng, round % 3)));
        for write in [serde_json::to_string::<Answer>, serde_json::to_string_pretty] {
            let text = answers.iter().map(|answer| write(answer).unwrap()).join("\n");
            let read =
                Records::new(text.as_bytes()).map(|record| record.unwrap().position().unwrap());
            assert!(read.eq(answers.iter().map(|answer| answer.position().clone())));
        }
    }
}

#[test]
fn tables_give_their_values_and_their_piles() {
    let (rng, budget) = (&mut Rng::with_seed(3), &Budget::default());
    for (&function, count) in Function::ALL.iter().cartesian_product(1..=2) {
        let ranges = (0..count).map(|_| rng.u64(95..105)).map(|low| low..=low + 2).collect_vec();
        let spec = Spec::new(Rules::Moore(1), ranges.clone()).unwrap().with_function(function);
        let [json, csv] = [table::Format::Json, table::Format::Csv].map(|format| {
            let mut bytes = Vec::new();
            spec.write(format, &mut bytes, budget).map(|()| bytes).unwrap()
        });
        assert_eq!(Table::read(&json[..]).unwrap(), spec.compute(budget).unwrap());
        let cells =
            ranges.into_iter().map(|range| range.map(BigUint::from)).multi_cartesian_product();
        assert_eq!(piles_in(&csv, &["x0", "x1"][..count]), cells.collect_vec());
        assert!(Rows::new(&csv[..]).next().unwrap().is_err(), "the values were taken for piles");
    }
}

/// Only DOT has all the moves. The other formats of labels must not pass for a graph.
#[test]
fn labels_give_their_graph_or_are_refused() {
    let (rng, budget) = (&mut Rng::with_seed(4), &Budget::default());
    let signs = ['a', 'N', '\\', '\\', '"', '<', '>', ' ', '\u{a0}', '#', '+', 'é'];
    for _ in 0..500 {
        let name =
            |_| String::from_iter((0..rng.usize(..5)).map(|_| signs[rng.usize(..signs.len())]));
        let names = (0..5).map(name).unique().collect_vec();
        let graph = Graph::new(
            names.iter().map(|name| (name, names.iter().filter(|_| rng.bool()).collect_vec())),
        )
        .unwrap();
        for format in [Format::Dot, Format::Csv, Format::Json, Format::Text] {
            let mut bytes = Vec::new();
            graph.label(&Query::new(), budget).unwrap().write(format, &mut bytes, budget).unwrap();
            let read = Reader::new().read(&bytes[..], budget).ok().map(|(graph, _)| graph);
            assert_eq!(
                read.as_ref(),
                (format == Format::Dot).then_some(&graph),
                "{}",
                String::from_utf8_lossy(&bytes)
            );
        }
    }
}
