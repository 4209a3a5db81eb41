//! Every vertex of a graph with its values.

mod write;

use itertools::Itertools;
use remoteness_core::listing::Labels;
use remoteness_core::{Budget, Convention, Function, Outcome, Request, Stop, Value};

use crate::graph::{CYCLIC, Graph};

pub use self::write::Format;

/// The values of all the vertices of a graph, from [`Graph::label`].
#[derive(Debug)]
pub struct Labelling<'a> {
    graph: &'a Graph,
    convention: Convention,
    labels: &'a Labels,
    codes: Vec<(Function, &'a [u32])>,
    lists_wins: bool,
}

impl Graph {
    /// Finds the outcome, the remoteness and the best move of every vertex, in linear time.
    ///
    /// The request, which may be a `Query`, gives the convention, any further functions, and whether to write the
    /// winning moves.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out, or the work is sure to pass it.
    pub fn label(&self, request: &Request, budget: &Budget) -> Result<Labelling<'_>, Stop> {
        let convention = request.convention();
        let codes =
            |&function: &Function| Ok((function, self.codes(function.under(convention), budget)?));
        Ok(Labelling {
            graph: self,
            convention,
            labels: self.labels(convention, budget)?,
            codes: request.functions().iter().map(codes).collect::<Result<_, Stop>>()?,
            lists_wins: request.lists_winning_moves(),
        })
    }
}

impl Labelling<'_> {
    /// The vertices, in the graph's order.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Label<'_>> {
        (0..self.graph.0.names.len() as u32).map(|vertex| Label { all: self, vertex })
    }

    /// The vertex with this name.
    pub fn get(&self, name: &str) -> Option<Label<'_>> {
        self.graph.0.names.find(name).map(|vertex| Label { all: self, vertex })
    }
}

/// One vertex of a [`Labelling`].
#[derive(Clone, Copy, Debug)]
pub struct Label<'a> {
    all: &'a Labelling<'a>,
    vertex: u32,
}

impl<'a> Label<'a> {
    /// Its name.
    pub fn name(self) -> &'a str {
        self.all.graph.0.names.name(self.vertex)
    }

    /// Who wins.
    pub fn outcome(self) -> Outcome {
        self.all.labels.outcome(self.vertex)
    }

    /// The remoteness, or `None` for a draw.
    pub fn remoteness(self) -> Option<u64> {
        self.all.labels.remoteness(self.vertex).map(Into::into)
    }

    /// Where an optimal move leads, or `None` at an end. In a draw, the move keeps the draw.
    pub fn best_move(self) -> Option<&'a str> {
        let vertex = self.all.labels.best_move(&self.all.graph.0.moves, self.vertex)?;
        Some(Self { vertex, ..self }.name())
    }

    /// The value of a further function, if the request asked for it. Where play can go on for ever,
    /// it is [absent](Value::Absent).
    pub fn value(self, function: Function) -> Option<Value> {
        let (_, codes) = self.all.codes.iter().find(|(asked, _)| *asked == function)?;
        Some(match codes[self.vertex as usize] {
            CYCLIC => Value::Absent,
            code => function.under(self.all.convention).value(code),
        })
    }

    fn options(self) -> impl Iterator<Item = Self> {
        let options = self.all.graph.0.moves.options(self.vertex);
        options.iter().map(move |&vertex| Self { vertex, ..self })
    }

    /// Where the winning moves lead, each once.
    pub fn winning_moves(self) -> impl Iterator<Item = &'a str> {
        let wins = self.options().filter(|option| option.outcome() == Outcome::P);
        wins.unique_by(|option| option.vertex).map(Self::name)
    }
}
