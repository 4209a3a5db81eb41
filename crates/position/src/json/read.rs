//! Reading positions.

use arith::with_room;
use itertools::Itertools;
use remoteness_core::InvalidInput;
use remoteness_text::json::{Node, Object, Tree};
use remoteness_text::limits::too_deep;
use remoteness_text::{Named, Numbers, quoted, suggestion};

use crate::compound::{COMPARED_GRAPHS, Compound, kinds};
use crate::games::entry::GameEntry;
use crate::games::own::OWN;
use crate::games::parameter::{Argument, Arguments, Parameter, ParameterKind};
use crate::graph::{self, Graph};
use crate::limits::MAX_NESTING;
use crate::rules_cache::RulesCache;
use crate::{Position, Rules};

/// The state that is shared while one position is read, across all the parts of a compound.
pub(super) struct Reader<'a> {
    rules: &'a mut RulesCache,
    /// Holds all its numbers together to the limit on digits.
    numbers: Numbers,
    /// The compounds around the part in hand.
    depth: usize,
    /// The graphs so far, each with what it was read from.
    graphs: Vec<(Node<'a>, Graph)>,
}

fn entry(object: &Object) -> Result<&'static GameEntry, InvalidInput> {
    if object.raw("game").is_none() {
        // A misspelt "game" is the likelier fault, so that is reported first.
        object.allow(GameEntry::all().flat_map(GameEntry::fields), "a position")?;
    }
    let given = object.get("game", Node::text)?;
    GameEntry::find(&given).ok_or_else(|| {
        let names = GameEntry::all().map(|entry| entry.name).collect_vec();
        let mend = suggestion(&given, &names)
            .unwrap_or_else(|| format!("the games are {}", names.join(", ")));
        InvalidInput::new(format!("unknown game {}; {mend}", quoted(&given)))
    })
}

/// The game of a position whose fields are all that game's.
pub(super) fn checked_entry(object: &Object) -> Result<&'static GameEntry, InvalidInput> {
    let entry = entry(object)?;
    object.allow(entry.fields(), format_args!("the game \"{}\"", entry.name)).map(|()| entry)
}

impl<'a> Reader<'a> {
    pub(super) fn new(rules: &'a mut RulesCache) -> Self {
        Self { rules, numbers: Numbers::default(), depth: 0, graphs: Vec::new() }
    }

    pub(super) fn position(&mut self, node: Node<'a>) -> Result<Position, InvalidInput> {
        if let Node::Tree(Tree::Made(made)) = node
            && let Some(position) = made.0.downcast_ref::<Position>()
        {
            return Ok(position.clone());
        }
        let object = node.object()?;
        let entry = checked_entry(&object)?;
        if !entry.has_piles() {
            return match kinds::CompoundKind::named(entry.name).ok() {
                Some(kind) => self.compound(kind, &object),
                None => self.vertex(&object),
            };
        }
        let piles = object.items("piles", |pile| pile.integer(&mut self.numbers))?;
        let arguments = self.arguments(entry, &object)?;
        self.rules.get(entry, arguments, piles.len())?.with_piles(piles)
    }

    fn compound(
        &mut self,
        kind: kinds::CompoundKind,
        object: &Object<'a>,
    ) -> Result<Position, InvalidInput> {
        if self.depth == MAX_NESTING {
            return Err(too_deep());
        }
        self.depth += 1;
        let parts = with_room(self.depth, || object.items("parts", |part| self.position(part)));
        self.depth -= 1;
        match parts {
            // Each level would add its place to the message, and a hundred of them would bury it.
            Err(error) if error.to_string().ends_with(&too_deep().to_string()) => Err(too_deep()),
            parts => Ok(Compound::new(kind, parts?)?.into()),
        }
    }

    fn vertex(&mut self, object: &Object<'a>) -> Result<Position, InvalidInput> {
        // The parts of a compound often repeat one graph.
        let moves = object.required("moves")?;
        let mut recent = self.graphs.iter().rev().take(COMPARED_GRAPHS);
        let graph = match recent.find(|(source, _)| *source == moves) {
            Some((_, known)) => known.clone(),
            None => {
                let names = |list: Node<'a>| list.list()?.into_iter().map(Node::name).collect();
                let graph =
                    Graph::from_lists::<_, Vec<_>>(object.get("moves", Node::object)?.0, names)?;
                self.graphs.push((moves, graph.clone()));
                graph
            }
        };
        Ok(object.get("at", |at| graph::Position::new(&graph, &at.name()?))?.into())
    }

    pub(super) fn rules(&mut self, node: Node<'a>, piles: usize) -> Result<Rules, InvalidInput> {
        let object = node.object()?;
        if object.get("game", Node::text).is_ok_and(|game| game == OWN) {
            object.allow(["game", "name"].into_iter(), "a game of your own")?;
            return Ok(Rules::Own(object.get("name", Node::text)?.into()));
        }
        let entry = entry(&object)?;
        let fields = entry.fields().filter(|&name| name != "piles");
        object.allow(fields, format_args!("the game \"{}\"", entry.name))?;
        entry.rules(&self.arguments(entry, &object)?, piles)
    }

    pub(super) fn arguments(
        &mut self,
        entry: &GameEntry,
        object: &Object,
    ) -> Result<Arguments, InvalidInput> {
        let mut arguments = Arguments::default();
        for (slot, parameter) in arguments.0.iter_mut().zip(entry.parameters) {
            let node = object.raw(parameter.name);
            *slot = node.map(|node| self.argument(parameter, node, object)).transpose()?;
        }
        Ok(arguments)
    }

    fn argument(
        &mut self,
        parameter: &Parameter,
        node: Node,
        object: &Object,
    ) -> Result<Argument, InvalidInput> {
        let (name, mut word) = (parameter.name, |node: Node| node.word(&mut self.numbers));
        Ok(match parameter.kind {
            ParameterKind::Flag => Argument::Flag(object.get(name, Node::flag)?),
            ParameterKind::Number => Argument::Number(object.get(name, word)?),
            ParameterKind::ListOrName if !node.is_list() => {
                object.get(name, |node| parameter.parse(&[&node.name()?]))?
            }
            ParameterKind::List => Argument::List(object.items(name, word)?),
            ParameterKind::ListOrName => Argument::of_ranges(object.items(name, |item| {
                if !item.is_list() {
                    return word(item).map(|only| [only; 2]);
                }
                let [low, high] = item.list()?[..] else {
                    return Err(item.is_not("a number, or a range as [LOW, HIGH]"));
                };
                Ok([word(low)?, word(high)?])
            })?),
            ParameterKind::Lists => Argument::Lists(
                object.items(name, |list| list.list()?.into_iter().map(&mut word).collect())?,
            ),
            ParameterKind::Text => Argument::Text(object.get(name, Node::code)?.into()),
        })
    }
}
