//! One thread's way through its part of a tree.

use std::collections::VecDeque;
use std::sync::atomic::Ordering::Relaxed;

use rayon::Scope;
use remoteness_core::Stop;
use remoteness_core::methods::Meter;

use super::effort::Effort;
use super::shared::{End, Tree};
use crate::search::descent::{Descent, Event};
use crate::search::node::{Aim, Node, Verdict};
use crate::search::tuning::{DESCENT_NODES, NODES_BEFORE_SHARING, NODES_PER_REPORT};

/// It counts its bytes whenever it is deeper than before, and after this many splits.
const SPLITS_BETWEEN_COUNTS: usize = 128;

/// Scratch is kept for each thread to go at least so deep.
const LIKELY_DEPTH: usize = 64;

/// A node that has yet to be examined, and its share of the tree.
pub(super) struct Subtree {
    pub node: Box<Node>,
    pub share: f64,
}

/// What comes of a node.
enum Outcome {
    /// It must be split.
    Open,
    /// All its sets have been shown, if it has any.
    Finished,
    /// The whole tree ends with it.
    End(End),
}

/// Works through a subtree on this thread. With a `scope`, it hands parts to the idle ones.
pub(super) fn work<'s>(tree: &'s Tree, subtree: Subtree, scope: Option<&Scope<'s>>) {
    let mut worker = Worker::new(tree, scope);
    if let Some(end) = worker.explore(subtree).transpose() {
        tree.end.get_or_init(|| end);
    }
    tree.effort.take_in(&mut worker.effort);
    tree.workers.fetch_sub(1, Relaxed);
}

struct Worker<'w, 's> {
    tree: &'s Tree<'s>,
    scope: Option<&'w Scope<'s>>,
    meter: Meter<'s>,
    /// The other sides of its splits, the oldest first.
    waiting: VecDeque<Subtree>,
    /// Nodes that are finished. They are kept so that no split allocates.
    #[expect(clippy::vec_box, reason = "nodes are large, and move between here and the subtrees")]
    spare: Vec<Box<Node>>,
    descent: Option<Box<Descent>>,
    /// Its effort that is not in the total yet, and the total's nodes when it last looked.
    effort: Effort,
    nodes_so_far: usize,
    splits: usize,
    deepest: usize,
}

impl<'w, 's> Worker<'w, 's> {
    fn new(tree: &'s Tree, scope: Option<&'w Scope<'s>>) -> Self {
        let (waiting, spare, descent, effort, splits, deepest) = Default::default();
        let (meter, nodes_so_far) = (Meter::new(tree.budget), tree.effort.nodes());
        Self { tree, scope, meter, waiting, spare, descent, effort, nodes_so_far, splits, deepest }
    }

    fn explore(&mut self, mut subtree: Subtree) -> Result<Option<End>, Stop> {
        while self.tree.end.get().is_none() {
            self.share();
            match self.settle(&mut subtree.node)? {
                Outcome::Open => self.split(&mut subtree)?,
                Outcome::Finished => {
                    self.effort.done += subtree.share;
                    let Some(next) = self.waiting.pop_back() else { break };
                    self.spare.push(std::mem::replace(&mut subtree, next).node);
                }
                Outcome::End(end) => return Ok(Some(end)),
            }
        }
        Ok(None)
    }

    /// Tries all means short of a split.
    fn settle(&mut self, node: &mut Node) -> Result<Outcome, Stop> {
        let aim = if self.tree.enumeration.is_some() { Aim::Enumerate } else { Aim::Decide };
        self.effort.add(1, node.entries());
        Ok(match node.examine(self.tree.cover, aim, &mut self.meter)? {
            Verdict::Infeasible => Outcome::Finished,
            Verdict::Feasible(picks) => {
                self.tree.show(picks)?.map_or(Outcome::Finished, Outcome::End)
            }
            Verdict::Open => match self.report_effort(node)? {
                Some(end) => Outcome::End(end),
                None => self.descend(node)?,
            },
        })
    }

    /// After each batch of nodes, gives up or searches locally from an open node, if that is due after the effort of
    /// all.
    fn report_effort(&mut self, node: &Node) -> Result<Option<End>, Stop> {
        if self.effort.nodes < NODES_PER_REPORT {
            return Ok(None);
        }
        let Tree { cover, enumeration, effort, searches, .. } = self.tree;
        let total = effort.take_in(&mut self.effort);
        self.nodes_so_far = total.nodes;
        Ok(match enumeration {
            None => searches
                .catch_up(cover, total, || node.rounded(), &mut self.meter)?
                .map(End::Feasible),
            Some(enumeration) => total.outgrows(enumeration.nodes).then_some(End::GivenUp),
        })
    }

    /// Hands an open node to a descent, if it suits one. If that is aborted, some sets may be shown again.
    fn descend(&mut self, node: &mut Node) -> Result<Outcome, Stop> {
        let Tree { cover, policy, .. } = self.tree;
        let Some((snapshot, plan)) = policy.plan(cover, node, self.nodes_so_far) else {
            return Ok(Outcome::Open);
        };
        let descent = self.descent.get_or_insert_default();
        descent.begin(cover, &snapshot, plan);
        loop {
            match descent.next(cover, &mut self.meter)? {
                Event::Feasible(picks) => {
                    if let Some(end) = self.tree.show(picks)? {
                        return Ok(Outcome::End(end));
                    }
                }
                Event::Finished => {
                    policy.after_finish(descent.nodes);
                    // The tableaus below the node would have been about half its size.
                    self.effort.add(descent.nodes / DESCENT_NODES, node.entries() / 2);
                    return Ok(Outcome::Finished);
                }
                // Its nodes are not counted, so that they earn the next no larger allowance.
                Event::Aborted => {
                    policy.after_abort(descent.nodes);
                    return Ok(Outcome::Open);
                }
            }
        }
    }

    /// Makes an open subtree one of its halves, and lets the other wait.
    fn split(&mut self, subtree: &mut Subtree) -> Result<(), Stop> {
        let mut other = self.spare.pop().unwrap_or_default();
        subtree.node.split(self.tree.cover, &mut other);
        subtree.share /= 2.0;
        self.waiting.push_back(Subtree { node: other, share: subtree.share });
        self.splits = self.splits.wrapping_add(1);
        if self.waiting.len() > self.deepest || self.splits.is_multiple_of(SPLITS_BETWEEN_COUNTS) {
            self.count_bytes()?;
        }
        Ok(())
    }

    /// Holds its nodes to the memory limit. Fewer threads take part if more might not fit as theirs grow.
    fn count_bytes(&mut self) -> Result<(), Stop> {
        self.deepest = self.deepest.max(self.waiting.len());
        let nodes = self.waiting.iter().map(|subtree| &subtree.node).chain(&self.spare);
        let (bytes, depth) = (nodes.map(|node| node.bytes()).sum(), self.deepest);
        self.meter.spend(0, bytes, || format!("a search tree {depth} nodes deep"))?;
        self.tree.limit_threads(bytes / depth * (2 * depth).max(LIKELY_DEPTH));
        Ok(())
    }

    /// Gives its oldest node, which has the largest subtree, to an idle thread.
    fn share(&mut self) {
        let tree = self.tree;
        if self.nodes_so_far >= NODES_BEFORE_SHARING
            && tree.has_idle_thread()
            && let Some(scope) = self.scope
            && let Some(oldest) = self.waiting.pop_front()
        {
            tree.workers.fetch_add(1, Relaxed);
            scope.spawn(move |scope| work(tree, oldest, Some(scope)));
        }
    }
}
