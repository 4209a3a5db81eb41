//! A program written against commit 438ec84, which uses all of its public API. It is frozen: if it
//! stops compiling or passing, mend the library. The tables beside it were saved by that commit.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::RangeInclusive;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::time::Duration;

use remoteness::input::{Record, Records, parse_number, parse_piles, parse_ranges, read_dimacs};
use remoteness::table::{Format, Function, Spec, Table, Value};
use remoteness::*;

type Outcomes = Result<(), Box<dyn std::error::Error>>;

fn big(number: u32) -> BigUint {
    number.into()
}

fn shared<T: Debug + Send + Sync + Unpin + 'static>() {}
fn plain<T: Clone + Debug + Eq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
fn key<T: Clone + Debug + Eq + Hash + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
fn choice<T: Copy + Debug + Default + Eq + Hash + Send + Sync>() {}
fn error<T: std::error::Error + Send + Sync + 'static>() {}
fn shown<T: Display>() {}
fn copied<T: Copy>() {}
fn cloned<T: Clone + Default>() {}
fn natural(_: impl Natural) {}

macro_rules! each {
    ($check:ident: $($type:ty),*) => { $($check::<$type>();)* };
}

macro_rules! shared_names {
    ($($game:ident),*) => {$({
        use $game::{
            BigUint, Budget, Cancel, Convention, Game, IllegalMove, InvalidInput, Natural, Outcome,
            Progress, Remoteness, Resource, Size, Solution, Solve, Solver, Stop, TooLarge, Values,
        };
        fn bounds<G: Game + Solve, N: Natural>() {}
        bounds::<$game::Position, BigUint>();
        each!(shared: Budget, Cancel, Convention, IllegalMove, InvalidInput, Outcome, Progress,
            Remoteness, Resource, Size, Solution<u8>, Solver<Heap>, Stop, TooLarge, Values);
    })*};
}

#[test]
fn types_keep_their_traits() {
    shared_names!(remoteness, euclid, wythoff, moore, hypergraph, slow);
    each!(key: Position, Rules, Conjunctive, Disjunctive, euclid::Position, wythoff::Position,
        wythoff::Rules, wythoff::PPosition, moore::Position, hypergraph::Position,
        hypergraph::Hypergraph, slow::Position, graph::Graph, graph::Position, Outcome, Resource,
        Value);
    each!(plain: Progress, Remoteness, Size, Solution<Position>, Stop, TooLarge, Values, Spec, Table,
        IllegalMove, InvalidInput, hypergraph::Class, hypergraph::NotMtf);
    each!(choice: Convention, Method, Format, Function, moore::Engine);
    each!(error: Error, IllegalMove, InvalidInput, Stop, TooLarge);
    each!(shown: Position, Rules, Answer, Outcome, hypergraph::NotMtf);
    each!(copied: Outcome, Resource, Size, Values);
    each!(cloned: Budget, Cancel, Query, Solver<Heap>);
    each!(shared: Answer, Query, Record, Records<&'static [u8]>, moore::Reduction,
        hypergraph::SolvedBox);
    let _ = [
        natural(1u8),
        natural(1u16),
        natural(1u32),
        natural(1u64),
        natural(1u128),
        natural(1usize),
    ];
    let _ = [
        natural(1i8),
        natural(1i16),
        natural(1i32),
        natural(1i64),
        natural(1i128),
        natural(1isize),
    ];
    [big(1)].iter().for_each(natural);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Heap(u32);

impl Game for Heap {
    fn moves(&self) -> impl Iterator<Item = Self> {
        [1, 3, 4].into_iter().filter_map(|taken| self.0.checked_sub(taken).map(Heap))
    }

    fn is_terminal(&self) -> bool {
        self.0 == 0
    }

    fn size(&self) -> Size {
        Size::at_least(self.0.into(), 0)
    }

    fn heap_bytes(&self) -> usize {
        0
    }
}

impl Solve for Heap {
    fn solve(&self, budget: &Budget) -> Solution<Self> {
        Solver::new().solve(self, Convention::Normal, budget)
    }

    fn check_move(&self, to: &Self) -> Result<(), IllegalMove> {
        self.moves().find(|own| own == to).map(drop).ok_or(IllegalMove::new("no"))
    }
}

/// Remoteness, misère remoteness, Sprague-Grundy value and height.
fn ask<G: Solve + Debug>(position: G, expected: [u32; 4]) -> Outcomes {
    let (budget, [remoteness, misere, grundy, height]) = (&Budget::default(), expected.map(big));
    assert_eq!(position.remoteness(budget)?, remoteness);
    assert_eq!(position.outcome(budget)?, Convention::Normal.outcome(&remoteness));
    assert_eq!(position.solve_misere(budget).remoteness(), &Remoteness::Exact(misere));
    assert_eq!((position.grundy(budget)?, position.height(budget)?), (grundy.clone(), height));
    assert_eq!(position.move_to_grundy(&big(0), budget)?.is_some(), grundy > big(0));
    assert_eq!(big(position.optimal_play(budget).count() as u32), remoteness);
    let next: G = position.best_move(budget)?.ok_or("no move")?;
    position.check_move(&next)?;
    assert!(position.is_move(&next) && position.moves().any(|option| option == next));
    assert!(!position.is_terminal() && position.size().positions() > 0);
    let _: (u128, usize) = (position.size().moves(), position.heap_bytes());
    Ok(())
}

#[test]
fn a_game_of_ones_own() -> Outcomes {
    ask(Heap(7), [4, 4, 0, 7])?;
    let (mut solver, budget) = (Solver::new(), &Budget::unlimited());
    let values: Values = solver.values(&Heap(7), budget)?;
    let normal: [u64; 3] = [values.remoteness(), values.grundy(), values.height()];
    let misere: [u64; 2] = [values.misere_remoteness(), values.misere_grundy()];
    assert_eq!((normal, misere, values.is_sg_decreasing()), ([4, 0, 7], [4, 1], false));
    assert_eq!(solver.optimal_play(&Heap(7), Convention::Misere, budget).count(), 4);
    assert_eq!(solver.move_to_grundy(&Heap(1), &big(0), budget)?, Some(Heap(0)));
    let solution = Solver::solve_with_cycles(&Heap(1), Convention::Normal, budget);
    let exact = Solution::exact(big(1), Convention::Normal, Some(0), solution.method());
    assert_eq!(solution.map(|heap| heap.0), exact);
    Ok(())
}

#[test]
fn budgets_and_answers() {
    let cancel = Cancel::new();
    let observer = |progress| match progress {
        Progress::Bounds(low, high) => assert!(low <= high),
        Progress::Fraction(done, all) => assert!(done <= all),
        Progress::Positions(count) => assert_eq!(count, 7u64),
        _ => {}
    };
    let budget = Budget::default().with_time_limit(Duration::MAX).with_cancel(&cancel);
    let budget = budget.with_memory_limit(9).with_step_limit(8).with_progress(observer);
    budget.report(|| Progress::Positions(7));
    assert_eq!((budget.memory_limit(), budget.step_limit(), budget.check()), (9, 8, Ok(())));
    let Err(Stop::TooLarge(refusal)) = budget.admit(10u128, 0u128, String::new) else { panic!() };
    assert_eq!((refusal.resource(), refusal.needed(), refusal.limit()), (Resource::Memory, 10, 9));
    cancel.cancel();
    assert!(cancel.is_cancelled() && budget.without_progress().check() == Err(Stop::Cancelled));
    let _ = [Resource::Steps, Resource::Piles, Resource::Positions];

    let between = Remoteness::Between(big(1), big(3));
    assert_eq!((between.exact(), between.bounds()), (None, Some((&big(1), &big(3)))));
    assert_eq!(between.is_at_most(&big(3)), Some(true));
    let partial = Solution::partial(Some(Outcome::N), between, Some(1), "own", Some(Stop::Cycle));
    assert_eq!((partial.best_move(), partial.stop()), (Some(&1), Some(&Stop::Cycle)));
    assert_eq!(Solution::<u8>::stopped(Stop::TimeLimit, "own").remoteness(), &Remoteness::Unknown);
    let draw = Solution::draw(Some(1), "own");
    assert_eq!((draw.outcome(), draw.remoteness()), (Some(Outcome::D), &Remoteness::Infinite));
    assert_eq!(Outcome::P.letter(), "P");
    assert_eq!(InvalidInput::new("bad").at(3).to_string(), "3: bad");
    assert_ne!(IllegalMove::other_rules(), IllegalMove::new(String::new()));
}

#[test]
fn the_games() -> Outcomes {
    let budget = &Budget::default();
    let euclid = euclid::Position::new(17, 12u8)?;
    assert_eq!(euclid.piles(), [big(17), big(12)]);
    ask(euclid.clone(), [6, 5, 0, 6])?;

    let rules = wythoff::Rules::new(1, 1)?;
    assert_eq!((rules.a(), rules.b(), wythoff::Rules::MAX_PARAMETER), (1, 1, 10u64.pow(18)));
    let second: wythoff::PPosition = rules.p_position(2u8, budget)?;
    assert_eq!([second.index(), second.x(), second.y()], [&big(2), &big(3), &big(5)]);
    assert_eq!(rules.last_with_x_at_most(3u8, budget)?, rules.last_with_y_at_most(5u8, budget)?);
    assert_eq!(rules.p_positions().nth(2), Some(second));
    assert_eq!(wythoff::mex_b(3, [0, 3, 5, 9])?, big(8));
    let wythoff = wythoff::Position::new(&rules, 1, 2)?;
    let wins: Vec<wythoff::Position> = wythoff.winning_moves(budget)?;
    assert!(wins.is_empty() && wythoff.rules() == &rules && wythoff.piles().len() == 2);
    ask(wythoff, [2, 2, 0, 3])?;

    let path = moore::Reduction::new(3, [(0, 1), (1, 2)], 1)?;
    let (moore, _): (&moore::Position, u64) = (path.position(), moore::Reduction::MAX_BITS);
    assert_eq!((moore.k(), moore.piles().len(), moore.moore_function()), (1, 5, big(3)));
    assert!(moore.winning_move().is_some() && moore.maximal_move_bound() == path.bound());
    assert_eq!(path.cover(&moore.maximal_move(moore::Engine::Auto, budget)?.ok_or("none")?)?, [1]);
    assert_eq!(moore.solve_with(moore::Engine::Scan, budget).outcome(), Some(Outcome::N));
    let bounded = moore.solve_at_most(7u8, moore::Engine::Search, budget);
    assert_eq!(bounded.remoteness().is_at_most(&big(7)), Some(true));
    ask(moore::Position::new(1, [1, 2, 3])?, [6, 5, 0, 6])?;

    use hypergraph::{Class, Hypergraph, NotMtf, SolvedBox};
    let (pairs, one) = (Hypergraph::with_sizes(4, [2])?, Hypergraph::with_edges(2, [[0, 1]])?);
    assert_eq!((pairs.sizes(), one.listed_edges()), (Some(&[2][..]), Some(&[vec![0, 1]][..])));
    assert_eq!((pairs.pile_count(), pairs.edges().count(), pairs.moore_k()), (4, 6, None));
    assert!(pairs.is_edge(&[0, 1]) && pairs.is_transversal(&[0, 1, 2]));
    assert_eq!(pairs.induced(&[0, 1]).transversal_edge(budget)?, Some(vec![0, 1]));
    assert_eq!((pairs.class(budget)?, Hypergraph::MAX_CLASSIFIED_PILES), (Class::Mtf, 24));
    assert_eq!(one.class(budget)?, Class::OneMove(NotMtf::TransversalEdge(vec![0, 1])));
    assert_ne!(Class::Neither(NotMtf::FreeSubset(vec![])).witness(), Some(&NotMtf::NoEdge));
    let corner = hypergraph::Position::new(&pairs, [1, 1, 1, 1])?;
    assert_eq!(corner.live_part(), (vec![0, 1, 2, 3], corner.hypergraph().clone()));
    let solved = SolvedBox::new(&corner, Convention::Normal, budget)?;
    assert!(solved.remoteness(corner.piles()) == Some(2u64) && solved.solve(&corner).is_some());
    ask(corner, [2, 2, 0, 2])?;

    let slow = slow::Position::new(2, [1, 1, 1])?;
    assert!(slow.has_formula() && slow.k() == 2 && slow.piles().len() == 3);
    ask(slow, [1, 1, 1, 1])?;

    let graph = graph::Graph::new([("u", vec!["v"]), ("v", vec![])])?;
    let vertex = graph::Position::new(&graph, "u")?;
    assert!(vertex.at() == "u" && vertex.graph() == &graph);
    assert_eq!(graph.vertices().map(|(name, to)| name.len() + to.count()).sum::<usize>(), 3);
    ask(vertex.clone(), [1, 1, 1, 1])?;

    let (all, sum) = (Conjunctive::new([euclid])?, Disjunctive::new([vertex.clone(), vertex])?);
    let _: [&[Position]; 2] = [all.parts(), sum.parts()];
    ask(Position::from(all.clone()), [6, 5, 0, 6])?;
    ask(all, [6, 5, 0, 6])?;
    ask(sum, [2, 2, 0, 2])
}

#[test]
fn the_facade() -> Outcomes {
    let budget = &Budget::default();
    for line in include_str!("../../formats/positions-1.jsonl").lines() {
        let position: Position = serde_json::from_str(line)?;
        let again: Position = match line.parse()? {
            Position::Euclid(own) => own.into(),
            Position::Wythoff(own) => own.into(),
            Position::Moore(own) => own.into(),
            Position::Hypergraph(own) => own.into(),
            Position::Slow(own) => own.into(),
            Position::Graph(own) => own.into(),
            Position::Conjunctive(own) => own.into(),
            Position::Disjunctive(own) => own.into(),
            _ => return Err("an unknown game".into()),
        };
        assert_eq!((&again, serde_json::to_string(&position)?.as_str()), (&position, line));
    }
    let sizes = Rules::Hypergraph(hypergraph::Hypergraph::with_sizes(2, [1])?);
    let wythoff = Rules::Wythoff(wythoff::Rules::new(1, 1)?);
    for rules in [Rules::Euclid, wythoff, Rules::Moore(1usize), sizes, Rules::Slow(1usize)] {
        let position = rules.position([1, 2])?;
        assert!(serde_json::to_string(&rules)?.starts_with("{\"game\""));
        assert_eq!(
            (position.rules(), position.piles()),
            (Some(rules), Some(&[big(1), big(2)][..]))
        );
    }
    let position = Rules::Moore(1).position([3])?;
    for method in [Method::Auto, Method::Scan, Method::Search, Method::Definition] {
        let query = Query::new().with_convention(Convention::Normal).with_method(method);
        let query = query.with_at_most(1u8).with_maximal().with_grundy().with_height();
        let answer: Answer = query.with_class().with_line(9).answer(&position, budget).clone();
        assert_eq!((answer.at_most(), answer.maximal()), (Some(true), Some(true)));
        assert_eq!([answer.grundy(), answer.height()], [Some(Ok(&big(3))); 2]);
        let _: (Option<Result<&hypergraph::Class, &Stop>>, Option<&Stop>) =
            (answer.class(), answer.stop());
        assert_eq!(answer.line().and_then(<[Position]>::first), answer.solution().best_move());
        assert!(!answer.position().describe_move(&position).is_empty());
        assert!(serde_json::to_string(&answer)?.contains("\"remoteness\":1"));
    }

    assert_eq!(parse_piles("1e3")?, [parse_number("1_000")?]);
    assert_eq!(parse_ranges("1-2")?, [big(1)..=big(2)]);
    let mut records = Records::new(&b"{}"[..]);
    let record: Record = records.next().ok_or("no record")??.clone();
    assert!(record.line() == 1u64 && record.position().is_err() && records.ready() == 0);
    let _: moore::Reduction = read_dimacs(&b"p edge 2 1\ne 1 2"[..], 1)?;
    assert!(matches!(read_dimacs(&b"e 1"[..], 1), Err(Error::InvalidLine(1u64, _))));
    assert!(matches!(InvalidInput::new("").into(), Error::Invalid(_)));
    assert!(matches!(Stop::Cycle.into(), Error::Stopped(_)));
    assert!(matches!(std::io::Error::other("").into(), Error::Io(_)));
    use remoteness::limits::*;
    let _: [u64; 4] = [MAX_DIGITS, MAX_TOTAL_DIGITS, MAX_TABLE_CELLS, MAX_PICTURE_SIDE];
    let _: [usize; 5] = [MAX_PILES, MAX_ITEMS, MAX_NESTING, MAX_TEXT_BYTES, MAX_TABLE_PILES];
    Ok(())
}

#[test]
fn saved_tables_open_whole() -> Outcomes {
    let budget = &Budget::default();
    for number in 0..6 {
        let saved = std::fs::read(format!("release/438ec84/table-{number}.json"))?;
        let table = Table::read(&saved[..])?;
        let ranges: &[RangeInclusive<BigUint>] = table.spec().ranges();
        let spec = Spec::new(table.spec().rules().clone(), ranges.iter().cloned())?
            .with_function(table.spec().function())
            .with_convention(table.spec().convention());
        assert_eq!(spec.compute(budget)?, table);
        assert_eq!(table.get(ranges.iter().map(|range| range.start())), table.values().first());
        match (spec.function(), &table.values()[0]) {
            (Function::Outcome, Value::Outcome(_)) => {}
            (Function::Remoteness | Function::Grundy, Value::Number(_)) => {}
            other => panic!("{other:?}"),
        }
        for format in [Format::Text, Format::Json, Format::Csv, Format::Png] {
            let mut written = Vec::new();
            spec.write(format, &mut written, budget)?;
            assert_eq!(written == saved, format == Format::Json);
        }
    }
    Ok(())
}
