//! The Rust names in the manual's table of names.

use itertools::Itertools;
use remoteness::graph::{Graph, Reader};
use remoteness::quotient::Quotient;
use remoteness::rule::Rule;
use remoteness::table::{Region, Spec, Table};
use remoteness::{
    Answer, Budget, Disjunctive, GameSolver, Position, Query, Rules, Search, Solve, Solver,
    ToGraph, graph, heap,
};

/// The text of some paths. Each comes with a use of it, which must compile.
macro_rules! names {
    ($($name:path => $instance:expr),* $(,)?) => {
        [$({
            let _ = $instance;
            stringify!($name)
        }),*]
    };
}

/// The same for questions that a position and both solvers answer.
macro_rules! questions {
    ($($name:ident),*) => {
        [$({
            let _ = <Position as Solve>::$name;
            let _ = (<Solver<Position> as GameSolver<_>>::$name, <Search<Position> as GameSolver<_>>::$name);
            concat!("Solve::", stringify!($name))
        }),*]
    };
}

#[test]
fn the_table_has_the_names_that_compile() {
    let shared = questions![
        outcome,
        remoteness,
        at_most,
        best_move,
        winning_move,
        winning_moves,
        optimal_play,
        grundy,
        move_to_grundy
    ];
    let others = names![
        Solve::height => Position::height,
        Solve::suspense => Position::suspense,
        Solve::foreclosed => Position::foreclosed,
        Query::answer => Query::answer,
        Query::with_convention => Query::with_convention,
        Answer::class => Answer::class,
        Position::from_line => Position::from_line,
        Disjunctive::new => |parts: Vec<Position>| Disjunctive::new(parts),
        ToGraph::to_graph => <Position as ToGraph>::to_graph,
        graph::Position::at => graph::Position::at,
        Graph::label => Graph::label,
        Spec::compute => Spec::compute,
        Spec::compute_with => |spec: &Spec, make: fn(&[u8]) -> Position, budget| spec.compute_with(&mut Solver::new(), make, budget),
        Spec::write => |spec: &Spec, format, out: Vec<u8>, budget| spec.write(format, out, budget),
        Table::write => |table: &Table, format, out: Vec<u8>, budget| table.write(format, out, budget),
        Region::list => Region::list,
        Region::check => Region::check,
        Spec::observed_period => Spec::observed_period,
        Rules::period => Rules::period,
        Rules::period_in => Rules::period_in,
        Rule::prove => Rule::prove,
        Rule::check => Rule::check,
        heap::Rules::quotient => heap::Rules::quotient,
        Quotient::new => |positions: Vec<Position>, budget| Quotient::new(positions, budget),
        Reader::reduce => |file: &[u8], budget| Reader::new().reduce(file, 1, budget).is_ok(),
        Budget::with_time_limit => Budget::with_time_limit,
        Budget::with_memory_limit => Budget::with_memory_limit,
        Budget::with_step_limit => Budget::with_step_limit,
    ];
    let cells = include_str!("../../docs/names.md").lines().filter_map(|row| row.split('|').nth(2));
    let listed = cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect_vec();
    assert_eq!(listed, [&shared[..], &others].concat());
}
