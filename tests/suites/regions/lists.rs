//! Lists and checks against the definition, and against known counts.

use fastrand::Rng;
use itertools::Itertools;
use remoteness::table::{Format, ListFormat, Region};
use remoteness::{Budget, Convention, Function, Game, Outcome, Position, Search, Solver, Value};

use super::{counted, listed, region, rules};
use crate::oracle::{CONVENTIONS, Piles, small, solve_box};

/// The piles, whether the position is lost, and then its remoteness, its Sprague-Grundy value and its height.
type Test = fn(&[u32], bool, [u32; 3]) -> bool;

const CONDITIONS: [(&str, Test); 10] = [
    ("P", |_, lost, _| lost),
    ("not P", |_, lost, _| !lost),
    ("D", |_, _, _| false),
    ("P and x % 2 == 1", |piles, lost, _| lost && piles[0] % 2 == 1),
    ("not N and remoteness > 3", |_, lost, [remoteness, ..]| lost && remoteness > 3),
    ("N or grundy + x0 < 4", |piles, lost, [_, grundy, _]| !lost || grundy + piles[0] < 4),
    ("grundy == 1", |_, _, [_, grundy, _]| grundy == 1),
    ("P == (remoteness == height)", |_, lost, [remoteness, _, height]| {
        lost == (remoteness == height)
    }),
    ("x > 0 and height / x >= 2", |piles, _, [.., height]| piles[0] > 0 && height / piles[0] >= 2),
    ("10^30 * grundy > 10^30 + x", |_, _, [_, grundy, _]| grundy > 1),
];

/// Games with their piles and the greatest size, and the same game as the oracle knows it.
const GAMES: [(&str, usize, u32, &str); 21] = [
    ("euclid", 2, 24, ""),
    ("euclid --to-zero", 2, 24, ""),
    ("wythoff", 2, 24, ""),
    ("wythoff -b 3", 2, 24, ""),
    ("wythoff -a 2", 2, 24, ""),
    ("wythoff -a 3 -b 2", 2, 24, ""),
    ("nim", 1, 9, ""),
    ("nim", 3, 9, ""),
    ("moore -k 2", 4, 5, ""),
    ("moore -k 2", 6, 2, ""),
    ("moore -k 9", 3, 4, ""),
    ("slow -k 2", 4, 5, ""),
    ("hypergraph --sizes 2", 4, 5, ""),
    ("hypergraph --edge 0,1 --edge 1,2 --edge 2,3 --edge 3,0", 4, 5, ""),
    ("hypergraph --edge 0,1 --edge 2", 4, 4, ""),
    ("circular -k 2", 5, 3, ""),
    ("subtraction --take 2,5,7", 1, 200, ""),
    ("subtraction --take 3,4,5", 1, 60, ""),
    ("subtraction --take 1,4", 3, 8, ""),
    ("'x,y -> x-k,y | x,y-k | x-k,y-k'", 2, 24, "wythoff"),
    ("'x,y -> x-k*y,y if y > 0 | x,y-k*x if x > 0'", 2, 24, "euclid --to-zero"),
];

#[test]
fn any_window_matches_the_definition() {
    let (rng, budget) = (&mut Rng::with_seed(1), &Budget::default());
    for (game, count, top, same) in GAMES {
        let solved =
            solve_box(&rules(if same.is_empty() { game } else { same }, count), &vec![top; count]);
        for (round, convention) in (0..24).cartesian_product(CONVENTIONS) {
            let least = u32::from(game == "euclid");
            let range = |_| match (round < 2, rng.u32(least..=top), rng.u8(..6)) {
                (true, ..) | (_, _, 0) => least..=top,
                (_, high, 1) => high..=high,
                (_, high, 2) => least..=high,
                (_, low, _) => low..=rng.u32(low..=top),
            };
            let (ranges, is_sorted) = ((0..count).map(range).collect_vec(), round % 2 == 1);
            let region = Region::new(rules(game, count), ranges.clone())
                .unwrap()
                .with_convention(convention);
            let region = if is_sorted { region.with_sorted() } else { region };
            let is_inside = |piles: &&Piles| {
                piles.iter().zip(&ranges).all(|(pile, range)| range.contains(pile))
                    && (!is_sorted || piles.is_sorted())
            };
            let value = |piles: &Piles, function| solved[piles].0.value(function, convention);
            let positions = solved.keys().filter(is_inside).collect_vec();
            for (condition, test) in CONDITIONS {
                let (holding, failing): (Vec<&Piles>, Vec<&Piles>) =
                    positions.iter().partition(|piles| {
                        let numbers = [Function::Remoteness, Function::Grundy, Function::Height]
                            .map(|function| {
                                small(&[value(piles, function).into_number().unwrap()])[0]
                            });
                        test(
                            piles,
                            value(piles, Function::Outcome) == Value::Outcome(Outcome::P),
                            numbers,
                        )
                    });
                let place = format!("{condition} in {region:?}");
                let found =
                    listed(&region, condition).iter().map(|piles| small(piles)).collect_vec();
                assert_eq!(found.iter().collect_vec(), holding, "{place}");
                assert_eq!(counted(&region, condition), holding.len() as u64, "{place}");

                let limit = [u64::MAX, 1, 3][round % 3];
                let verdict = region.clone().with_limit(limit).check(condition, budget).unwrap();
                let last = failing.get(limit as usize - 1);
                let checked =
                    positions.iter().filter(|piles| last.is_none_or(|last| *piles <= last)).count();
                assert_eq!(verdict.holds(), Some(failing.is_empty()), "{place}");
                assert_eq!(verdict.failures(), limit.min(failing.len() as u64), "{place}");
                assert_eq!(*verdict.positions(), checked.into(), "{place}");
                assert_eq!(
                    verdict.first().map(small).as_ref(),
                    failing.first().copied(),
                    "{place}"
                );
                assert_eq!(verdict.last().map(small).as_ref(), last.copied(), "{place}");
                assert_eq!(verdict.values().is_empty(), failing.is_empty(), "{place}");
                assert!(
                    verdict
                        .values()
                        .iter()
                        .all(|(function, found)| *found == value(failing[0], *function)),
                    "{place}"
                );
            }
        }
    }
}

#[test]
fn known_counts_come_out() {
    let (vectors, pass) = (
        "'x,y -> x-2,y-6 | x-3,y-3 | x-6,y-1 | x-19,y-6'",
        "'x,y,z,p -> x-k,y,z,p | x,y-k,z,p | x,y,z-k,p | x,y,z,p-1 if x+y+z > 0'",
    );
    for (game, ranges, count) in [
        (vectors, "0-499 0-499", 86_982),
        (vectors, "0-4999 0-4999", 8_823_203),
        ("circular -k 4", &"0-4 ".repeat(7), 495),
        (pass, "0-29 0-29 0-29 1", 780),
        ("subtraction --take squares", "0..10^6-1", 13_952),
        ("subtraction --take squares", "0..2^24-1", 100_145),
    ] {
        assert_eq!(counted(&region(game, ranges), "P"), count, "{game} {ranges}");
    }
    let verdict =
        region("slow -k 6", &"0-20 ".repeat(7)).with_sorted().with_convention(Convention::Misere);
    let verdict = verdict.check("P or N", &Budget::default().with_memory_limit(32 << 20)).unwrap();
    assert_eq!((verdict.holds(), verdict.positions()), (Some(true), &888_030u32.into()));
}

/// Too large to keep, so it is swept as it is read. Stages, and the values of the counter-example, go back in it.
#[test]
fn a_sweep_that_forgets_its_rows_gives_the_first_counter_example() {
    let region = region("'x,y -> x-1,y | x,y-1'", "0-3999 0-3999");
    let budget = &Budget::default().with_memory_limit(12 << 20);
    let verdict = region.check("remoteness == x + y and (x != 3000 or y < 3998)", budget).unwrap();
    assert_eq!(
        (verdict.failures(), verdict.first().map(small), verdict.stop()),
        (2, Some(vec![3000, 3998]), None)
    );
    assert_eq!(verdict.values(), [(Function::Remoteness, Value::Number(6998u32.into()))]);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Queen(u8, u8);

impl Game for Queen {
    fn moves(&self) -> impl Iterator<Item = Self> {
        let step = |(x, y): (u8, u8)| Some(Queen(self.0.checked_sub(x)?, self.1.checked_sub(y)?));
        (1..=self.0.max(self.1)).flat_map(|k| [(k, 0), (0, k), (k, k)]).filter_map(step)
    }
}

#[test]
fn a_game_of_your_own_gets_the_same_answers() {
    let (budget, queen) = (&Budget::default(), |at: &[u8]| Queen(at[0], at[1]));
    for (convention, (condition, _)) in CONVENTIONS.into_iter().cartesian_product(CONDITIONS) {
        let own = Region::named("Queen", [0..=12, 2..=9]).unwrap().with_convention(convention);
        let built_in = region("wythoff", "0-12 2-9").with_convention(convention);
        let (mut list, solver) = (own.list(condition).unwrap(), &mut Solver::new());
        let batches =
            std::iter::repeat_with(|| list.next_batch_with(solver, queen, budget).unwrap());
        assert_eq!(
            batches.take_while(|batch| !batch.is_empty()).concat(),
            listed(&built_in, condition)
        );

        let ours = own.check_with(&mut Search::new(), queen, condition, budget).unwrap();
        let theirs = built_in.check(condition, budget).unwrap();
        assert_eq!(ours.to_string().replace("Queen", "Wythoff"), theirs.to_string());
    }
    let own = Region::named("Queen", [0..=300, 0..=0]).unwrap();
    assert_eq!(own.check("P or N", budget).unwrap().holds(), None, "it has no solver");
    let verdict = own.check_with(&mut Solver::new(), queen, "P or N", budget).unwrap();
    assert!(
        verdict.holds().is_none()
            && verdict.stop().unwrap().to_string().contains("256 does not fit")
    );
    let verdict = own.check_by(|piles| small(piles)[0] % 100 != 7, budget);
    assert_eq!((verdict.failures(), verdict.first().map(small)), (3, Some(vec![7, 0])));
    assert!(verdict.is_complete() && *verdict.positions() == 301u32.into());
}

#[test]
fn a_list_is_written_in_each_format() {
    let written = |region: &Region, format: ListFormat| {
        let mut text = Vec::new();
        let written = region.list("P").unwrap().write(format, &mut text, &Budget::default());
        written.map(|()| String::from_utf8(text).unwrap()).unwrap_or_else(|error| error.to_string())
    };
    let (pairs, heaps) =
        (region("wythoff", "0-2 0-9"), region("subtraction --take squares", "0 1-12"));
    let wrapped = |format: Format, columns: u64| {
        ListFormat::from(format).with_wrap(columns.try_into().unwrap())
    };
    let latex = |columns, rows| {
        format!("% Wythoff: P\n\\begin{{tabular}}{{{columns}}}\n{rows}\\end{{tabular}}\n")
    };
    for (region, format, expected) in [
        (&pairs, Format::Text.into(), "0 0\n1 2\n2 1\n"),
        (&pairs, Format::Csv.into(), "x0,x1\n0,0\n1,2\n2,1\n"),
        (&pairs, wrapped(Format::Text, 2), "(0, 0) (1, 2)\n(2, 1)\n"),
        (
            &pairs,
            Format::Latex.into(),
            &latex("rr", "$x_{0}$ & $x_{1}$ \\\\\n\\hline\n0 & 0 \\\\\n1 & 2 \\\\\n2 & 1 \\\\\n"),
        ),
        (&pairs, wrapped(Format::Latex, 3), &latex("rrr", "(0, 0) & (1, 2) & (2, 1) \\\\\n")),
        (
            &pairs,
            Format::Bfile.into(),
            "a sequence needs 1 pile with a range, but this list has 2 piles with one",
        ),
        (&pairs, wrapped(Format::Csv, 2), "only text and LaTeX can be wrapped into rows"),
        (&heaps, Format::Oeis.into(), "2,5,7,10,12\n"),
        (&heaps, Format::Bfile.into(), "1 2\n2 5\n3 7\n4 10\n5 12\n"),
        (&heaps, ListFormat::from(Format::Bfile).with_offset(0), "0 2\n1 5\n2 7\n3 10\n4 12\n"),
    ] {
        assert_eq!(written(region, format), expected);
    }
    for far in [
        region("wythoff -a 2", "2^53-9..2^53+9 0..2^70"),
        region("circular -k 2", "0-1 0-1 0-1 0-1"),
    ] {
        let positions =
            listed(&far, "P").into_iter().map(|piles| far.rules().position(piles).unwrap());
        let lines = positions
            .map(|position: Position| serde_json::to_string(&position).unwrap() + "\n")
            .join("");
        assert!(!lines.is_empty() && written(&far, Format::Json.into()) == lines, "{lines}");
    }
}
