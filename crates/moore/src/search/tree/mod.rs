//! The branch and bound: depth-first on each thread, which hands work to the idle ones. The simplex
//! method splits the high nodes, and the low ones are left to a [descent](super::descent) where they suit it.

mod effort;
mod trust;
mod walks;

use std::collections::VecDeque;
use std::sync::OnceLock;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use rayon::Scope;
use remoteness_core::internal::work::Meter;
use remoteness_core::{Budget, Stop};

use self::effort::{Effort, TotalEffort};
use self::trust::Trust;
use self::walks::Walks;
use super::cover::{Cover, Picks};
use super::descent::{Descent, Event};
use super::node::{Aim, Node, Verdict};

/// A thread adds its effort to the total after so many nodes.
const BATCH: usize = 16;

/// A worker shares its nodes only after so many splits, since most trees are tiny.
const SPLITS_BEFORE_SHARING: usize = 24;

/// So many nodes of a descent count as one.
const DESCENT_NODES: usize = 8;

const LIKELY_DEPTH: usize = 64;

/// At most k picks that meet every demand, or `None` if there are none. The nodes of its trees are added
/// to `nodes`.
pub(super) fn find(
    cover: &Cover,
    nodes: &mut usize,
    budget: &Budget,
) -> Result<Option<Picks>, Stop> {
    Ok(match Tree::new(cover, None, budget).run(nodes)? {
        Some(End::Met(picks)) => Some(picks),
        _ => None,
    })
}

/// Shows `visit` every set of k picks that meets the demands, at least once. Says whether it did, or gave up on a
/// tree that is not worth so many `nodes`.
pub(super) fn list(
    cover: &Cover,
    nodes: usize,
    budget: &Budget,
    visit: Visitor,
) -> Result<bool, Stop> {
    Ok(Tree::new(cover, Some(Listing { visit, nodes }), budget).run(&mut 0)?.is_none())
}

/// Why the threads ended before they had seen the whole tree.
enum End {
    Met(Picks),
    GivenUp,
}

type Visitor<'a> = &'a (dyn Fn(&[usize]) + Sync);

/// What a tree does with each set that it lists, and the nodes that the list is worth.
#[derive(Clone, Copy)]
struct Listing<'a> {
    visit: Visitor<'a>,
    nodes: usize,
}

/// A node that has yet to be examined, and its share of the tree.
struct Subtree {
    node: Box<Node>,
    share: f64,
}

struct Tree<'a> {
    cover: &'a Cover,
    budget: &'a Budget,
    /// Without one, the tree ends at the first yes.
    listing: Option<Listing<'a>>,
    effort: TotalEffort,
    walks: Walks,
    trust: Trust,
    threads: AtomicUsize,
    workers: AtomicUsize,
    end: OnceLock<Result<End, Stop>>,
}

impl<'a> Tree<'a> {
    fn new(cover: &'a Cover, listing: Option<Listing<'a>>, budget: &'a Budget) -> Self {
        let threads = crate::threads::count();
        Self {
            cover,
            budget,
            listing,
            effort: TotalEffort::default(),
            walks: Walks::default(),
            trust: Trust::new(cover, threads, budget),
            threads: threads.into(),
            workers: AtomicUsize::new(1),
            end: OnceLock::new(),
        }
    }

    fn run(self, nodes: &mut usize) -> Result<Option<End>, Stop> {
        let whole =
            Subtree { node: Box::new(Node::root(self.cover, None, self.budget)), share: 1.0 };
        match self.threads.load(Relaxed) {
            1 => self.work(whole, None),
            _ => rayon::in_place_scope(|scope| self.work(whole, Some(scope))),
        }
        *nodes = nodes.saturating_add(self.effort.take_in(&mut Effort::default()).nodes);
        self.end.into_inner().transpose()
    }

    fn work<'s>(&'s self, subtree: Subtree, scope: Option<&Scope<'s>>) {
        let mut effort = Effort::default();
        if let Some(end) = self.explore(subtree, &mut effort, scope).transpose() {
            self.end.get_or_init(|| end);
        }
        self.effort.take_in(&mut effort);
        self.workers.fetch_sub(1, Relaxed);
    }

    fn explore<'s>(
        &'s self,
        Subtree { mut node, mut share }: Subtree,
        effort: &mut Effort,
        scope: Option<&Scope<'s>>,
    ) -> Result<Option<End>, Stop> {
        let meter = &mut Meter::new(self.budget);
        let (mut waiting, mut spare) = (VecDeque::<Subtree>::new(), Vec::<Box<Node>>::new());
        let (mut splits, mut deepest, mut so_far) = (0usize, 0, 0);
        let mut descent = None;
        let aim = if self.listing.is_some() { Aim::List } else { Aim::Decide };
        while self.end.get().is_none() {
            effort.add(1, node.entries());
            let mut verdict = node.examine(self.cover, aim, meter)?;
            if let Verdict::Open = verdict {
                if effort.nodes >= BATCH {
                    let total = self.effort.take_in(effort);
                    if let Some(end) = self.take_stock(total, &node, meter)? {
                        return Ok(Some(end));
                    }
                    so_far = total.nodes;
                }
                verdict = self.descend(&mut node, &mut descent, so_far, effort, meter)?;
            }
            match verdict {
                Verdict::Open => {
                    let mut other = spare.pop().unwrap_or_default();
                    node.split(self.cover, &mut other);
                    (share, splits) = (share / 2.0, splits.wrapping_add(1));
                    waiting.push_back(Subtree { node: other, share });
                    if waiting.len() > deepest || splits % 128 == 0 {
                        deepest = deepest.max(waiting.len());
                        let nodes = waiting.iter().map(|subtree| &subtree.node).chain(&spare);
                        self.admit(nodes.map(|node| node.bytes()).sum(), deepest, meter)?;
                    }
                    if (splits >= SPLITS_BEFORE_SHARING || descent.is_some())
                        && self.workers.load(Relaxed) < self.threads.load(Relaxed)
                        && let Some(scope) = scope
                        && let Some(oldest) = waiting.pop_front()
                    {
                        self.workers.fetch_add(1, Relaxed);
                        scope.spawn(move |scope| self.work(oldest, Some(scope)));
                    }
                    continue;
                }
                Verdict::Met(picks) => {
                    if let Some(picks) = self.show(picks)? {
                        return Ok(Some(End::Met(picks)));
                    }
                }
                Verdict::Empty => {}
            }
            effort.done += share;
            let Some(mut next) = waiting.pop_back() else { break };
            next.node.take_room(&mut node);
            spare.push(std::mem::replace(&mut node, next.node));
            share = next.share;
        }
        Ok(None)
    }

    /// Shows a set to the listing. If there is none, the set is the answer, and comes back.
    fn show(&self, picks: Picks) -> Result<Option<Picks>, Stop> {
        let Some(listing) = self.listing else { return Ok(Some(picks)) };
        self.budget.check()?;
        (listing.visit)(&picks);
        Ok(None)
    }

    /// Tries to settle an open node by a descent, in a tree of so many nodes so far. The node counts as empty
    /// once all its sets are shown. If the descent is lost, some may be shown again.
    fn descend(
        &self,
        node: &mut Node,
        descent: &mut Option<Box<Descent>>,
        so_far: usize,
        effort: &mut Effort,
        meter: &mut Meter,
    ) -> Result<Verdict, Stop> {
        let Some((sketch, plan)) = self.trust.plan(self.cover, node, so_far) else {
            return Ok(Verdict::Open);
        };
        let descent = descent.get_or_insert_default();
        descent.begin(self.cover, &sketch, plan);
        let verdict = loop {
            match descent.next(self.cover, meter)? {
                Event::Met(picks) => {
                    if let Some(picks) = self.show(picks)? {
                        break Verdict::Met(picks);
                    }
                }
                Event::Finished => {
                    self.trust.after_finish();
                    break Verdict::Empty;
                }
                Event::Lost => {
                    self.trust.after_loss();
                    break Verdict::Open;
                }
            }
        };
        // A lost one earns no more trust. The tableaus below the node would have been about half its size.
        let nodes = if let Verdict::Open = verdict { 0 } else { descent.nodes / DESCENT_NODES };
        effort.add(nodes, node.entries() / 2);
        Ok(verdict)
    }

    /// Gives up, or walks from a thread's open node, if that is due after the `effort` of all.
    fn take_stock(
        &self,
        effort: Effort,
        node: &Node,
        meter: &mut Meter,
    ) -> Result<Option<End>, Stop> {
        Ok(match self.listing {
            None => {
                self.walks.catch_up(self.cover, effort, || node.rounded(), meter)?.map(End::Met)
            }
            Some(listing) => effort.outgrows(listing.nodes).then_some(End::GivenUp),
        })
    }

    /// Checks the bytes of a thread's stack. Fewer threads take part if more might not fit as theirs grow.
    fn admit(&self, bytes: usize, depth: usize, meter: &mut Meter) -> Result<(), Stop> {
        meter.spend(0, bytes, || format!("a search tree {depth} nodes deep"))?;
        let stack = bytes / depth * (2 * depth).max(LIKELY_DEPTH);
        self.threads
            .fetch_min((self.budget.memory_limit() / stack.max(1) as u64) as usize, Relaxed);
        Ok(())
    }
}
