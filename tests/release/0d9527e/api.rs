//! A program written against commit 0d9527e, which uses all the public API that it added to that of
//! b6eaefe. It is frozen: if it stops compiling or passing, mend the library. The tables and the
//! positions beside it were saved by that commit.

use std::ops::RangeInclusive;
use std::sync::Arc;

use remoteness::graph::{Graph, Reader, Syntax};
use remoteness::table::{Format, Spec, Table};
use remoteness::*;

type Outcomes = Result<(), Box<dyn std::error::Error>>;

/// Take one, three or four stones.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Heap(u32);

impl Game for Heap {
    fn moves(&self) -> impl Iterator<Item = Self> {
        [1, 3, 4].into_iter().filter_map(|amount| self.0.checked_sub(amount)).map(Heap)
    }
}

fn ask(solver: &mut impl GameSolver<Heap>) -> Outcomes {
    let (play, budget) = (Convention::Normal, &Budget::default());
    assert_eq!(solver.outcome(&Heap(7), play, budget)?, Outcome::P);
    assert_eq!(solver.remoteness(&Heap(7), play, budget)?, 4u64);
    assert!(solver.at_most(&Heap(7), 4u64, play, budget)?);
    assert_eq!(solver.best_move(&Heap(10), play, budget)?, Some(Heap(7)));
    assert_eq!(solver.winning_move(&Heap(8), play, budget)?, Some(Heap(7)));
    assert_eq!(solver.winning_moves(&Heap(10), play, budget)?, vec![Heap(9), Heap(7)]);
    let line: Result<Vec<Heap>, Stop> = solver.optimal_play(&Heap(7), play, budget).collect();
    assert_eq!(line?.len(), 4);
    assert_eq!(solver.grundy(&Heap(5), budget)?, 3u64);
    assert_eq!(solver.move_to_grundy(&Heap(5), &BigUint::ONE, budget)?, Some(Heap(1)));
    let height = solver.value(&Heap(7), Function::Height, Convention::Misere, budget)?;
    assert_eq!(height, Value::Number(7u8.into()));
    Ok(())
}

#[test]
fn both_solvers_answer_the_same_questions() -> Outcomes {
    ask(&mut Solver::new())?;
    ask(&mut Search::new())
}

#[test]
#[expect(unused_imports, reason = "each path must exist")]
fn the_crates_below_the_facade_have_their_names() {
    use remoteness::euclid::GameSolver as _;
    use remoteness::heap::GameSolver as _;
    use remoteness::hypergraph::GameSolver as _;
    use remoteness::limits::MAX_ROW_LINES;
    use remoteness::moore::GameSolver as _;
    use remoteness::slow::GameSolver as _;
    use remoteness::wythoff::GameSolver as _;
    use remoteness_core::limits::{MAX_DIGITS as _, MAX_PILES as _};
    use remoteness_input::graph::{Direction, FirstLine, Reader, Syntax, read_dimacs};
    use remoteness_input::limits::{
        MAX_DOT_STATEMENT, MAX_MOVES, MAX_ROW_LINES as _, MAX_TITLE_LINES,
    };
    use remoteness_input::{Note, Record, Records, Row, Rows};
    use remoteness_position::graph::{Graph, Position as _};
    use remoteness_position::labelling::{Format, Label, Labelling};
    use remoteness_position::limits::{
        MAX_DIGITS, MAX_ITEMS, MAX_NESTING, MAX_PILES, MAX_TEXT_BYTES, MAX_TOTAL_DIGITS,
    };
    use remoteness_position::{
        Answer, BigUint, Budget, Cancel, Conjunctive, Continued, Convention, Diminished,
        Disjunctive, Error, Function, Game, GameSolver, IllegalMove, InvalidInput, Method, Natural,
        Outcome, Position, Progress, Query, Remoteness, Resource, Rules, Search, Selective,
        Shortened, Size, Solution, Solve, Solver, Stop, ToGraph, TooLarge, Value, Values, euclid,
        heap, hypergraph, moore, parse_number, parse_piles, parse_ranges, slow, wythoff,
    };
    use remoteness_table::limits::{
        MAX_LATEX_COLUMNS, MAX_PICTURE_SIDE, MAX_TABLE_CELLS, MAX_TABLE_PILES,
    };
    use remoteness_table::{Format as _, Function as _, Spec, Table, Value as _};

    let position: remoteness::Position = Position::from_line("nim 1").unwrap();
    assert_eq!(position.piles(), Some(&parse_piles("1").unwrap()[..]));
}

#[test]
fn a_line_is_a_position_and_a_game_is_a_graph() -> Outcomes {
    let budget = &Budget::default();
    let read: Result<Position, InvalidInput> = Position::from_line("nim 3 + wythoff -a 2 1 2");
    let whole: Result<graph::Position, Error> = read?.to_graph(budget);
    assert_eq!(whole?.graph().vertices().count(), 24);
    assert_eq!(Heap(4).to_graph(budget)?.at(), "Heap(4)");
    let token = Heap(4).to_graph_named(|heap| heap.0.to_string(), budget)?;
    // The query may be behind a pointer, or be left to the compiler to name.
    let (query, label) = (Arc::new(Query::new().with_grundy()), Graph::label);
    let grundy =
        label(token.graph(), &query, budget)?.get("4").map(|at| at.value(Function::Grundy));
    assert_eq!(grundy, Some(Some(Value::Number(2u8.into()))));
    assert_eq!(token.graph().label(&Default::default(), budget)?.vertices().len(), 5);
    let matrix = Reader::new().with_syntax(Syntax::Matrix).read(&b"0 1\n0 0\n"[..], budget)?.0;
    assert_eq!(matrix.vertices().count(), 2);
    let _ = (Syntax::Graphml, Syntax::Gml);
    Ok(())
}

#[test]
fn heap_games_have_ranges_and_misere_periods() -> Outcomes {
    let budget = &Budget::default();
    let rules = heap::Rules::subtraction_of_ranges([2..=4u64])?;
    let ranges: Option<&[RangeInclusive<u64>]> = rules.ranges();
    assert_eq!(ranges, Some(&[2..=4][..]));
    assert_eq!(rules.period_in(Convention::Misere, budget).period(), Some(6));
    let period = Rules::Heap(rules).period_in(Convention::Misere, budget);
    assert_eq!(period.and_then(|found| found.period()), Some(6));
    let stop = Position::from_line("kayles 30")?.remoteness(&Budget::default().with_step_limit(9));
    assert!(matches!(stop, Err(Stop::TooLarge(refusal)) if refusal.can_be_raised()));
    let _ = Resource::Positions;
    Ok(())
}

#[test]
fn a_game_of_ones_own_has_a_table() -> Outcomes {
    let (budget, mut json) = (&Budget::default(), Vec::new());
    let spec = Spec::named("Take 1, 3 or 4", [0..=7])?.with_function(Function::Grundy);
    let table: Table = spec.compute_with(&mut Solver::new(), |at: &[u32]| Heap(at[0]), budget)?;
    assert_eq!(table.spec().rules(), &Rules::Own("Take 1, 3 or 4".to_string()));
    table.write(Format::Json, &mut json, budget)?;
    assert_eq!(String::from_utf8(json)?, include_str!("table-own.json"));
    assert_eq!(Table::read(include_str!("table-own.json").as_bytes())?, table);
    Ok(())
}

#[test]
fn saved_tables_and_positions_open_whole() -> Outcomes {
    for number in 0..4 {
        let table =
            Table::read(&std::fs::read(format!("release/0d9527e/table-{number}.json"))?[..])?;
        assert_eq!(table.spec().compute(&Budget::default())?, table);
    }
    for line in include_str!("positions.jsonl").lines() {
        assert_eq!(serde_json::to_string(&serde_json::from_str::<Position>(line)?)?, line);
    }
    let bare = format!(r#"{{"game":"nim","piles":[{}]}}"#, "7".repeat(100));
    assert_eq!(serde_json::from_str::<Position>(&bare)?, bare.parse()?);
    Ok(())
}
