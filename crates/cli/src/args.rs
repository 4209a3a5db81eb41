//! The commands and their help.

use clap::{Parser, Subcommand};

use crate::{label, period, play, reduce, solve, table};

/// Who wins an impartial game, in how many moves (its remoteness), and by which move.
#[derive(Parser)]
#[command(name = "remoteness", version, max_term_width = 100)]
#[command(after_help = "\
Examples:
  remoteness solve euclid 17 12
  remoteness table wythoff 0-20 0-20
  remoteness play moore -k 2 3 5 7 9

Exit status: 0 all answered, 1 bad input or a failed file, 2 wrong usage, 3 a limit left a
question open.")]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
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
  remoteness table subtraction --take squares 0-1000 --function grundy --format bfile")]
    Table(table::Arguments),

    /// Give every vertex of a graph its outcome, remoteness and best move
    #[command(after_help = "\
Examples:
  remoteness label moves.txt
  remoteness label moves.dot --misere --with grundy --json
  remoteness label moves.json --format dot | dot -Tpng -o moves.png")]
    Label(label::Arguments),

    /// Prove the period of a heap game's Sprague-Grundy values
    #[command(after_help = "\
Examples:
  remoteness period kayles
  remoteness period subtraction --take 2,5,7
  remoteness period octal --code 0.16 --json")]
    Period(period::Arguments),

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
Type the piles that your move leaves, or `take 3 from 1`, or in a sum `in 2, take 1`, or in a graph a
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
