//! The branch and bound: depth-first on each thread, which hands work to the idle ones.

use std::collections::VecDeque;
use std::sync::OnceLock;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use rayon::Scope;
use remoteness_core::internal::work::Meter;
use remoteness_core::{Budget, Stop};

use super::branching::Aim;
use super::cover::{Cover, Picks};
use super::node::{Node, Verdict};

/// Before the whole tree, a yes is sought among so many piles, then four times as many, and so on.
const FIRST_CORE: usize = 100;

const NODES_PER_CORE_PILE: usize = 20;

/// A worker shares its nodes only after so many, since most trees are tiny.
const NODES_BEFORE_SHARING: usize = 48;

const LIKELY_DEPTH: usize = 64;

/// The nodes of a first try at a yes.
const QUICK_TRY_NODES: usize = 512;

/// Brings a node up to date with the question, and narrows it.
pub(super) fn examine(node: &mut Node, cover: &Cover, budget: &Budget) -> Result<Verdict, Stop> {
    let meter = &mut Meter::new(budget);
    node.extend(cover, meter)?;
    node.examine(cover, Aim::Dive, meter)
}

/// Examines a node, and gives its answer if a short try finds it.
pub(super) fn quick_try(
    node: &mut Node,
    cover: &Cover,
    budget: &Budget,
) -> Result<Option<Option<Picks>>, Stop> {
    match examine(node, cover, budget)? {
        Verdict::Empty => return Ok(Some(None)),
        Verdict::Met(picks) => return Ok(Some(Some(picks))),
        Verdict::Split(_) => {}
    }
    let core = node.core(cover, FIRST_CORE);
    let is_whole = core.is_none();
    let start = core.unwrap_or_else(|| node.copy());
    Ok(match Tree::new(cover, Aim::Dive, QUICK_TRY_NODES, budget).run(start, &mut 0)? {
        Some(End::Met(picks)) => Some(Some(picks)),
        None if is_whole => Some(None),
        _ => None,
    })
}

/// At most k picks that meet every demand, or `None` if there are none. The nodes of its trees are added
/// to `nodes`.
pub(super) fn find(
    cover: &Cover,
    nodes: &mut usize,
    budget: &Budget,
) -> Result<Option<Picks>, Stop> {
    let mut root = Node::root(cover, None, budget);
    match examine(&mut root, cover, budget)? {
        Verdict::Empty => return Ok(None),
        Verdict::Met(picks) => return Ok(Some(picks)),
        Verdict::Split(_) => {}
    }
    let mut size = FIRST_CORE;
    while let Some(core) = root.core(cover, size) {
        if let Some(End::Met(picks)) =
            Tree::new(cover, Aim::Decide, size * NODES_PER_CORE_PILE, budget).run(core, nodes)?
        {
            return Ok(Some(picks));
        }
        size *= 4;
    }
    Ok(match Tree::new(cover, Aim::Decide, usize::MAX, budget).run(root, nodes)? {
        Some(End::Met(picks)) => Some(picks),
        _ => None,
    })
}

/// Shows `visit` every set of k picks that meets the demands. Says whether `nodes` sufficed.
pub(super) fn list(
    cover: &Cover,
    nodes: usize,
    budget: &Budget,
    visit: Visitor,
) -> Result<bool, Stop> {
    let tree = Tree { visit: Some(visit), ..Tree::new(cover, Aim::List, nodes, budget) };
    Ok(tree.run(Node::root(cover, None, budget), &mut 0)?.is_none())
}

/// Why a walk ended before it had seen the whole tree.
enum End {
    Met(Picks),
    OutOfNodes,
}

type Visitor<'a> = &'a (dyn Fn(&[usize]) + Sync);

struct Tree<'a> {
    cover: &'a Cover,
    budget: &'a Budget,
    aim: Aim,
    visit: Option<Visitor<'a>>,
    node_limit: usize,
    /// The nodes so far, counted in batches.
    examined: AtomicUsize,
    threads: AtomicUsize,
    workers: AtomicUsize,
    end: OnceLock<Result<End, Stop>>,
}

impl<'a> Tree<'a> {
    fn new(cover: &'a Cover, aim: Aim, node_limit: usize, budget: &'a Budget) -> Self {
        Self {
            cover,
            budget,
            aim,
            visit: None,
            node_limit,
            examined: AtomicUsize::new(0),
            threads: crate::threads::count().into(),
            workers: AtomicUsize::new(1),
            end: OnceLock::new(),
        }
    }

    fn run(self, root: Node, nodes: &mut usize) -> Result<Option<End>, Stop> {
        match self.threads.load(Relaxed) {
            1 => self.work(root, None),
            _ => rayon::in_place_scope(|scope| self.work(root, Some(scope))),
        }
        *nodes = nodes.saturating_add(self.examined.into_inner());
        self.end.into_inner().transpose()
    }

    fn work<'s>(&'s self, node: Node, scope: Option<&Scope<'s>>) {
        let end = self.explore(node, scope);
        if let Some(end) = end.transpose() {
            self.end.get_or_init(|| end);
        }
        self.workers.fetch_sub(1, Relaxed);
    }

    fn explore<'s>(
        &'s self,
        mut node: Node,
        scope: Option<&Scope<'s>>,
    ) -> Result<Option<End>, Stop> {
        let mut meter = Meter::new(self.budget);
        let mut waiting: VecDeque<Node> = VecDeque::new();
        let mut spare: Vec<Node> = Vec::new();
        let mut deepest = 0;
        for examined in 0usize.. {
            if examined % 16 == 0 && self.examined.fetch_add(16, Relaxed) >= self.node_limit {
                break;
            }
            if self.end.get().is_some() {
                return Ok(None);
            }
            match (node.examine(self.cover, self.aim, &mut meter)?, self.visit) {
                (Verdict::Split(branch), _) => {
                    let mut other = spare.pop().unwrap_or_default();
                    node.split(self.cover, &branch, &mut other);
                    waiting.push_back(other);
                    if waiting.len() > deepest || examined % 256 == 0 {
                        deepest = deepest.max(waiting.len());
                        let bytes = waiting.iter().chain(&spare).map(Node::bytes).sum::<usize>();
                        let task = || format!("a search tree {deepest} nodes deep");
                        meter.spend(0, bytes, task)?;
                        // Fewer threads take part if more might not fit as their stacks grow.
                        let stack = bytes / deepest * (2 * deepest).max(LIKELY_DEPTH);
                        self.threads.fetch_min(
                            (self.budget.memory_limit() / stack.max(1) as u64) as usize,
                            Relaxed,
                        );
                    }
                    if examined >= NODES_BEFORE_SHARING
                        && self.workers.load(Relaxed) < self.threads.load(Relaxed)
                        && let Some(scope) = scope
                        && let Some(oldest) = waiting.pop_front()
                    {
                        self.workers.fetch_add(1, Relaxed);
                        scope.spawn(move |scope| self.work(oldest, Some(scope)));
                    }
                    continue;
                }
                (Verdict::Met(picks), None) => return Ok(Some(End::Met(picks))),
                (Verdict::Met(picks), Some(visit)) => {
                    self.budget.check().map(|()| visit(&picks))?
                }
                (Verdict::Empty, _) => {}
            }
            let Some(next) = waiting.pop_back() else { return Ok(None) };
            spare.push(std::mem::replace(&mut node, next));
        }
        Ok(Some(End::OutOfNodes))
    }
}
