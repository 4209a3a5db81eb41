//! The commands and their help.

use clap::{Parser, Subcommand};

use crate::{check, label, list, period, play, prove, quotient, reduce, solve, table};

/// Who wins an impartial game, in how many moves (its remoteness), and by which move.
#[derive(Parser)]
#[command(name = "remoteness", version, max_term_width = 100)]
#[command(after_help = "\
Examples:
  remoteness solve euclid 17 12
  remoteness table wythoff 0-20 0-20
  remoteness list wythoff 0-99 0-99
  remoteness play moore -k 2 3 5 7 9

Exit status: 0 all answered, 1 bad input or a failed file, 2 wrong usage, 3 a limit left a
question open, 4 a claim is false.")]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

/// The help of a command that takes a condition.
fn with_conditions(rest: &str) -> String {
    let conditions = "\
A condition has the operators and functions of a rule. It names the piles as the rule does, or as \
x0, x1, ..., or as x, y, z. P, N and D say that the player to move loses, wins or draws. It may use the values \
remoteness, grundy, height, suspense and foreclosed.";
    format!("{conditions}\n\n{rest}")
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Solve one position, or a file of them
    #[command(after_help = r#"Examples:
  remoteness solve euclid 17 12
  remoteness solve wythoff -a 2 -b 3 10^100+7 10^100 --json
  remoteness solve moore -k 2 3 5 7 9 --line
  remoteness solve nim 7 11 13 --misere --with winning-moves
  remoteness solve kayles 10^30 20 --outcome-only
  remoteness solve nim 3 4 + wythoff -a 2 5 8 + kayles 7
  remoteness solve --compound conjunctive euclid 17 12 + nim 5
  remoteness solve 'x,y -> x-k,y | x,y-k | x-k,y-k | x-1,y-2 | x-2,y-1' 9 12
  remoteness solve graph moves.txt a b c
  remoteness solve hypergraph --edge 0,1 --edge 1,2 4 5 6 --with class
  remoteness solve '{"game":"graph","moves":{"u":["v"],"v":[]},"at":"u"}'
  remoteness solve --json --file positions.jsonl
  remoteness solve euclid --csv --file pairs.txt"#)]
    Solve(solve::Arguments),

    /// Tabulate a function over ranges of piles
    #[command(after_help = "\
Examples:
  remoteness table euclid 1-12 1-12
  remoteness table moore -k 2 0-15 0-15 5 9 --function outcome
  remoteness table wythoff 10^100..10^100+9 10^100..10^100+9 --format csv
  remoteness table wythoff -a 2 -b 3 0-500 0-500 -o wythoff.png
  remoteness table 'x,y -> x-k,y | x,y-k | x-2k,y-k' 0-999 0-999 -o picture.png
  remoteness table subtraction --take squares 0-1000 --function grundy --format bfile
  remoteness table kayles 0-83 --function grundy --wrap 12")]
    Table(table::Arguments),

    /// List the P-positions in ranges of piles, or those where a condition holds
    #[command(after_help = with_conditions("\
Examples:
  remoteness list wythoff 0-99 0-99
  remoteness list circular -k 4 0-10 --piles 7 --count
  remoteness list slow -k 6 0-20 --piles 7 --sorted --misere -o slow.csv
  remoteness list 'n -> n-k^2' 0-10^9 --where 'grundy == 5' --limit 10 --format oeis"))]
    List(list::Arguments),

    /// Check a claim at every position in ranges of piles, or with no ranges for all piles
    #[command(after_help = with_conditions("\
With no ranges, the rule and the claim must be linear, and the claim may use xor.
The exit status is 0 if the claim holds, 4 if it has a counter-example, and 3 if a limit came first.

Examples:
  remoteness check nim 0-50 --piles 3 --that 'grundy == xor(x,y,z)'
  remoteness check 'n -> n-1 | n-3 | n-4' 0-10^6 --that 'P == (n % 7 == 0 or n % 7 == 2)'
  remoteness check 'n -> n-1 | n-3 | n-4' --that 'P == (n % 7 == 0 or n % 7 == 2)'"))]
    Check(check::Arguments),

    /// Find a finite automaton for a game's P-positions or remoteness, and prove it for all piles
    #[command(after_help = "\
The rule must be linear, and each move must lower the sum of the piles. If a limit comes before a proof,
the exit status is 3. That says nothing about the game.

Examples:
  remoteness prove 'x,y -> x-k,y | x,y-k | x-k,y-k'
  remoteness prove 'x,y -> x-1,y-2 | x-5,y-2' --function remoteness -o automaton.dot
  remoteness prove slow -k 2 --piles 3 --misere --json")]
    Prove(prove::Arguments),

    /// Give every vertex of a graph its outcome, remoteness and best move
    #[command(after_help = "\
Examples:
  remoteness label moves.txt
  remoteness label moves.dot --misere --with grundy --json
  remoteness label moves.json --format dot | dot -Tpng -o moves.png")]
    Label(label::Arguments),

    /// Prove the period of a heap game's Sprague-Grundy values, or observe one in a range of any game
    #[command(after_help = "\
Examples:
  remoteness period kayles
  remoteness period subtraction --take 2,5,7
  remoteness period octal --code 0.16 --json
  remoteness period 'n -> n-1 | n-3 | n-4' 0-500 --function remoteness")]
    Period(period::Arguments),

    /// Find the misère quotient of a heap game, with its pretending function
    #[command(after_help = "\
At a limit or Ctrl-C, it prints the quotient up to the last heap that was verified, and the exit status is 3.

Examples:
  remoteness quotient kayles
  remoteness quotient dawsons-kayles --to-heap 24
  remoteness quotient octal --code 0.123 --json")]
    Quotient(quotient::Arguments),

    /// Turn a vertex cover question into a position of Moore's NIM
    #[command(after_help = "\
The graph has the cover exactly when the position's remoteness is at most the bound B, which goes
to standard error.

Examples:
  remoteness reduce --cover 12 graph.col > position.json
  remoteness reduce --cover 12 graph.col | remoteness solve --maximal --file -")]
    Reduce(reduce::Arguments),

    /// Play against perfect play
    #[command(after_help = "\
Type the piles that your move leaves, or `take 3 from 1`, or in a sum `in 2, take 1`, or in a graph a \
vertex. The commands are hint, undo, help and quit.

Examples:
  remoteness play euclid 17 12
  remoteness play nim 3 5 7 --second --misere
  remoteness play nim 3 4 + kayles 7
  remoteness play graph moves.txt a")]
    Play(play::Arguments),

    /// Print a completion script for a shell
    #[command(after_help = "\
Examples:
  remoteness completions bash > ~/.local/share/bash-completion/completions/remoteness
  remoteness completions fish > ~/.config/fish/completions/remoteness.fish")]
    Completions {
        /// The shell
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
}
