//! A program written against commit b6eaefe, which uses all the public API that it added to that of
//! 438ec84. It is frozen: if it stops compiling or passing, mend the library. The tables and the
//! positions beside it were saved by that commit.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use remoteness::graph::{Direction, FirstLine, Graph, Label, Labelling, Reader, Syntax};
use remoteness::input::{Note, Row, Rows};
use remoteness::table::{Format, Spec, Table};
use remoteness::*;

type Outcomes = Result<(), Box<dyn std::error::Error>>;

fn big(number: u32) -> BigUint {
    number.into()
}

fn shared<T: Debug + Send + Sync + Unpin + 'static>() {}
fn plain<T: Clone + Debug + Eq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
fn key<T: Clone + Debug + Eq + Hash + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
fn choice<T: Copy + Debug + Eq + Hash + Send + Sync>() {}
fn fresh<T: Default>() {}
fn cloned<T: Clone>() {}
fn copied<T: Copy>() {}
fn shown<T: Display>() {}
fn game<T: Game + Solve + Into<Position>>() {}

macro_rules! each {
    ($check:ident: $($type:ty),*) => { $($check::<$type>();)* };
}

macro_rules! shared_names {
    ($($game:ident),*) => {$({
        use $game::{
            BigUint, Budget, Cancel, Convention, Function, Game, IllegalMove, InvalidInput, Natural,
            Outcome, Progress, Remoteness, Resource, Search, Size, Solution, Solve, Solver, Stop,
            TooLarge, Value, Values,
        };
        fn bounds<G: Game + Solve, N: Natural>() {}
        bounds::<$game::Position, BigUint>();
        each!(shared: Budget, Cancel, Convention, Function, IllegalMove, InvalidInput, Outcome,
            Progress, Remoteness, Resource, Search<Strip>, Size, Solution<u8>, Solver<Strip>, Stop,
            TooLarge, Value, Values);
    })*};
}

#[test]
fn types_keep_their_traits() {
    shared_names!(remoteness, euclid, wythoff, moore, hypergraph, slow, heap);
    each!(key: Diminished, Continued, Selective, Shortened, heap::Position, heap::Rules,
        heap::PutOrTake);
    each!(game: Conjunctive, Disjunctive, Diminished, Continued, Selective, Shortened,
        heap::Position, heap::PutOrTake, graph::Position);
    each!(plain: Note, heap::Periodicity);
    each!(choice: Direction, FirstLine, Syntax, graph::Format, heap::Set);
    each!(fresh: Reader, graph::Format, Search<Strip>);
    each!(cloned: Reader, Row, Answer);
    each!(copied: Label<'static>);
    each!(shown: Note);
    each!(shared: Reader, Row, Rows<&'static [u8]>, Labelling<'static>, Label<'static>);
    let sizes: [usize; 4] = [
        limits::MAX_TITLE_LINES,
        limits::MAX_DOT_STATEMENT,
        limits::MAX_MOVES,
        heap::Rules::MAX_CODE_DIGITS,
    ];
    let columns: u64 = limits::MAX_LATEX_COLUMNS;
    assert!(sizes.iter().zip([20, 200_000, 100_000_000, 1000]).all(|(now, then)| *now >= then));
    assert!(columns >= 1000);
}

/// Dawson's Kayles on strips: a move takes two neighbours.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Strip(Vec<u8>);

impl Game for Strip {
    fn moves(&self) -> impl Iterator<Item = Self> {
        self.0.iter().enumerate().flat_map(move |(index, &length)| {
            (2..=length).map(move |end| {
                Self([&self.0[..index], &[end - 2, length - end], &self.0[index + 1..]].concat())
            })
        })
    }

    fn canonical(mut self) -> Self {
        self.0.sort_unstable();
        self
    }

    fn split(self, parts: &mut Vec<Self>) {
        parts.extend(self.0.into_iter().map(|length| Self(vec![length])));
    }

    fn weight(&self) -> u64 {
        self.0.iter().map(|&length| u64::from(length)).sum()
    }
}

#[test]
fn a_users_game_is_searched_and_solved() -> Outcomes {
    let (strip, budget, normal) = (Strip(vec![6]), &Budget::default(), Convention::Normal);
    for mut search in [Search::new(), Search::on_threads(2), Search::on_one_thread()] {
        assert_eq!(search.solve_outcome(&strip, normal, budget).outcome(), Some(Outcome::N));
        assert_eq!(search.solve(&strip, normal, budget).remoteness().exact(), Some(&big(3)));
        let bounded = search.solve_at_most(&strip, 1u64, normal, budget);
        assert_eq!(bounded.remoteness().is_at_most(&big(1)), Some(false));
        assert_eq!((search.grundy(&strip, budget)?, search.forgotten()), (3u64, 0u64));
        assert!(search.move_to_grundy(&strip, 2u64, budget)?.is_some());
    }
    let mut solver = Solver::new();
    assert_eq!(solver.suspense(&strip, normal, budget)?, 3u64);
    assert_eq!(solver.foreclosed(&Strip(vec![2]), normal, budget)?, None::<u64>);
    assert_eq!(solver.optimal_play(&strip, normal, budget).filter(Result::is_ok).count(), 3);
    assert!(solver.all_winning_moves(&strip, normal, budget)?.eq([Strip(vec![2, 2])]));
    assert_eq!(Remoteness::AtLeast(big(4)).at_least(), Some(&big(4)));
    Ok(())
}

#[test]
fn every_game_answers_the_further_questions() -> Outcomes {
    let (budget, misere) = (&Budget::default(), Convention::Misere);
    let nim = moore::Position::new(1, [7, 11, 13])?;
    assert_eq!(nim.solve_outcome(misere, budget).outcome(), Some(Outcome::N));
    assert_eq!(nim.value(Function::Remoteness, misere, budget)?.into_number(), Some(big(30)));
    assert_eq!(nim.optimal_play_in(misere, budget).count(), 30);
    assert_eq!(nim.all_winning_moves(misere, budget).collect::<Result<Vec<_>, _>>()?.len(), 3);
    assert!(nim.suspense(misere, budget)? > big(0) && nim.foreclosed(misere, budget)?.is_some());
    let scanned = nim.solve_misere_with(moore::Engine::Scan, budget);
    assert_eq!(scanned.remoteness().exact(), Some(&big(30)));
    let bounded = nim.solve_misere_at_most(30u8, moore::Engine::Search, budget);
    assert_eq!(bounded.remoteness().is_at_most(&big(30)), Some(true));

    let to_zero = euclid::Position::new_to_zero(5, 5)?;
    assert!(to_zero.is_to_zero() && to_zero.outcome(budget)? == Outcome::N);
    assert_eq!(Position::from(to_zero), Rules::EuclidToZero.position([5, 5])?);

    let rules = wythoff::Rules::new(1, 1)?;
    let second = rules.misere_p_position(1u8, budget)?;
    assert_eq!((second.x(), second.y()), (&big(2), &big(2)));
    assert_eq!(rules.misere_last_with_x_at_most(2u8, budget)?, second);
    assert_eq!(rules.misere_last_with_y_at_most(0u8, budget)?, None);
    assert_eq!(rules.misere_p_positions().nth(1), Some(second));

    let names = Vec::from_iter(Function::ALL.iter().map(|function| function.name()));
    assert!(["suspense", "foreclosed"].iter().all(|name| names.contains(name)));
    assert!(Method::ALL.iter().any(|method| method.name() == "definition"));
    assert_ne!(Value::Absent, Value::Unknown);
    Ok(())
}

#[test]
fn heap_games_keep_their_rules() -> Outcomes {
    use heap::Set::{Factorials, Fibonacci, Primes, Squares, Triangular};
    let (budget, kayles) = (&Budget::default(), heap::Rules::octal("0.77")?);
    assert_eq!((kayles.code(), kayles.amounts(), kayles.set()), (Some("0.77".into()), None, None));
    assert_eq!(kayles.grundy_values(8, budget)?, [0u32, 1, 2, 3, 1, 4, 3, 2]);
    let found: heap::Periodicity = kayles.period(budget);
    assert_eq!((found.period(), found.preperiod(), found.stop()), (Some(12u64), Some(71), None));
    assert!(found.heaps() > 71u64);
    assert_eq!(heap::Rules::subtraction([3, 2])?.amounts(), Some(&[2u64, 3][..]));
    for set in [Squares, Primes, Triangular, Fibonacci, Factorials] {
        assert!(heap::Set::ALL.contains(&set) && !set.name().is_empty());
        assert_eq!(heap::Rules::subtraction_of(set).set(), Some(set));
    }
    let position = heap::Position::new(&kayles, [7])?;
    assert_eq!((position.rules(), position.piles()), (&kayles, &[big(7)][..]));
    let rules = Rules::Heap(kayles);
    assert_eq!(rules.position([7])?, Position::Heap(position));
    assert_eq!(rules.period(budget).and_then(|found| found.period()), Some(12));
    assert!(!rules.describe().is_empty() && Rules::Euclid.period(budget).is_none());

    let epstein = heap::PutOrTake::epstein(11)?;
    assert_eq!((epstein.set(), epstein.piles()), (Squares, &[big(11)][..]));
    assert_eq!(Rules::Epstein.position([11])?, Position::PutOrTake(epstein));
    assert_eq!(Rules::Tribulations.position([5])?, heap::PutOrTake::tribulations(5)?.into());
    Ok(())
}

#[test]
fn compounds_and_queries_keep_their_methods() -> Outcomes {
    let (budget, parts) =
        (&Budget::default(), [moore::Position::new(1, [3])?, moore::Position::new(1, [2])?]);
    assert_eq!(Diminished::new(parts.clone())?.parts().len(), 2);
    for compound in [
        Position::Diminished(Diminished::new(parts.clone())?),
        Position::Continued(Continued::new(parts.clone())?),
        Position::Selective(Selective::new(parts.clone())?),
        Position::Shortened(Shortened::new(parts.clone())?),
    ] {
        assert_eq!((compound.parts().len(), compound.outcome(budget)?), (2, Outcome::N));
    }
    let query = Query::new().with_outcome_only().with_function(Function::Suspense);
    let answer = query.with_winning_moves(5).answer(&parts[0].clone().into(), budget);
    assert_eq!(answer.value(Function::Suspense), Some(Ok(&Value::Number(big(1)))));
    let (wins, are_all): (&[Position], bool) = answer.winning_moves().ok_or("not listed")?;
    assert!(are_all && wins.len() == 1);
    Ok(())
}

#[test]
fn files_are_read() -> Outcomes {
    let budget = &Budget::default();
    let reader = Reader::new().with_syntax(Syntax::Edges).with_first_line(FirstLine::Header);
    let read = reader.with_direction(Direction::Forward).read(&b"x y\na b\nb c\n"[..], budget);
    let (graph, notes): (Graph, Vec<Note>) = read?;
    assert_eq!(notes[0].line(), 1u64);
    let labelling: Labelling = graph.label(&Query::new().with_grundy(), budget)?;
    let label: Label = labelling.get("b").ok_or("no b")?;
    assert_eq!((label.name(), label.outcome(), label.remoteness()), ("b", Outcome::N, Some(1u64)));
    assert_eq!(label.value(Function::Grundy), Some(Value::Number(big(1))));
    assert!(label.winning_moves().eq(label.best_move()) && labelling.vertices().len() == 3);
    for format in [graph::Format::Text, graph::Format::Json, graph::Format::Csv, graph::Format::Dot]
    {
        labelling.write(format, Vec::new(), budget)?;
    }
    let _ = (Syntax::Adjacency, Syntax::Dot, Syntax::Json, Syntax::Dimacs);
    let _ = (FirstLine::Counts, FirstLine::Edge, Direction::Both);
    let (reduction, _): (moore::Reduction, Vec<Note>) =
        Reader::new().reduce(&b"a b\nb c\n"[..], 1usize, budget)?;
    assert_eq!(reduction.bound(), big(7));

    let mut rows = Rows::new(&b"id,a,b\n1,41,9\n"[..]).with_columns(["b", "a"]);
    let row: Row = rows.next().ok_or("no row")??;
    assert_eq!((row.line(), row.piles()?, rows.ready()), (2u64, vec![big(9), big(41)], 0usize));
    assert!(!rows.take_notes()[0].to_string().is_empty());
    Ok(())
}

#[test]
fn saved_tables_and_positions_open_whole() -> Outcomes {
    let budget = &Budget::default();
    for number in 0..8 {
        let saved = std::fs::read(format!("release/b6eaefe/table-{number}.json"))?;
        let table = Table::read_within(&saved[..], budget)?;
        assert_eq!(table.spec().compute_as(Value::clone, budget)?, table.values());
    }
    for line in include_str!("positions.jsonl").lines() {
        assert_eq!(serde_json::to_string(&line.parse::<Position>()?)?, line);
    }
    let spec = Spec::new(Rules::Euclid, [1..=3, 1..=3])?;
    spec.write(Format::Bfile, Vec::new(), budget)?;
    Ok(spec.write(Format::Latex, Vec::new(), budget)?)
}
