//! Answers the search's questions. They all have the kept columns in common, so each starts from the last.

mod classes;
mod cliques;
mod components;
mod presolve;
mod quick;
mod sifting;

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use arith::vector::vectorised;
use itertools::Itertools;
use remoteness_core::methods::{Attempt, Meter};
use remoteness_core::{Budget, Stop};

use self::quick::quick_try;
use self::sifting::{Sifted, sift};
use super::cover::{Cover, Picks};
use super::experiment::{Experiment, Part};
use super::node::Node;
use super::tree;
use crate::bits::runs;
use crate::matrix::Matrix;
use crate::search::tuning::max_warm_piles;

pub(super) use self::classes::Classes;

/// Whether some k rows meet these columns as well as the kept ones.
pub(super) struct Question<'a> {
    pub columns: Range<usize>,
    /// The best rows so far.
    pub rows: &'a [usize],
    /// A batch stands for several columns. It gets only a short try, whose failure proves nothing.
    pub is_batch: bool,
}

pub(super) struct Questions<'a> {
    matrix: &'a Matrix,
    classes: &'a Classes,
    cover: Cover,
    /// The matrix column behind each demand of `cover`. The first `kept` of them are proved to be
    /// kept, and the others belong to the question in hand.
    posed: Vec<usize>,
    kept: usize,
    /// The class of each pile, in ascending order.
    piles: Vec<usize>,
    /// One word of each pile's row, first column lowest, and its index in the row.
    words: (Vec<u64>, Option<usize>),
    /// The relaxation of some of the kept columns, and a copy that has taken in a question.
    root: Option<Node>,
    copy: Node,
    /// The columns' weights from the sifting of the last feasible question.
    weights: Vec<(usize, f32)>,
    /// Those from the sifting for the question in hand.
    latest: Vec<(usize, f32)>,
}

impl<'a> Questions<'a> {
    pub(super) fn new(
        matrix: &'a Matrix,
        classes: &'a Classes,
        experiment: Arc<Experiment>,
    ) -> Self {
        let (mut cover, mut piles) = (Cover::new(Vec::new(), matrix.k, experiment), Vec::new());
        for (class, size) in classes.all() {
            cover.push(std::iter::empty(), size.min(matrix.k));
            piles.push(class);
        }
        let (posed, kept, words, root, copy, weights, latest) = Default::default();
        Self { matrix, classes, cover, posed, kept, piles, words, root, copy, weights, latest }
    }

    /// Takes in more kept columns.
    pub(super) fn keep(&mut self, mut columns: Range<usize>, budget: &Budget) -> Result<(), Stop> {
        self.pose(columns.clone(), budget)?;
        self.kept += columns.len();
        if columns.any(|column| self.matrix.columns[column].demand == self.matrix.k) {
            self.shrink(self.cover.eligible(self.kept));
        }
        Ok(())
    }

    /// Makes the demands those of the kept columns and of these.
    fn pose(&mut self, columns: Range<usize>, budget: &Budget) -> Result<(), Stop> {
        let (matrix, mut meter) = (self.matrix, Meter::new(budget));
        let pairs = self.posed[self.kept..].iter().zip(columns.clone());
        let same = pairs.take_while(|(posed, column)| *posed == column).count();
        let (known, new) = (self.kept + same, columns.start + same..columns.end);
        self.posed.truncate(known);
        self.posed.extend(new.clone());
        self.cover.truncate(known);
        self.cover.extend(new.clone().map(|column| matrix.columns[column].demand));
        for run in runs(new.zip(known..)) {
            meter.tick(4 * self.piles.len())?;
            let (words, index) = &mut self.words;
            if index.replace(run.source()) != Some(run.source()) {
                let rows =
                    self.piles.iter().map(|&class| matrix.row(self.classes.rows(class, 1)[0]));
                *words = rows.map(|row| row[run.source()].reverse_bits()).collect();
            }
            vectorised(
                #[inline(always)]
                || self.cover.fill(&run, words.iter().copied()),
            );
        }
        Ok(())
    }

    /// Drops all but these piles, if that gains enough for a new relaxation.
    fn shrink(&mut self, piles: Vec<usize>) {
        if 4 * piles.len() <= 3 * self.piles.len() {
            let copies = piles.iter().map(|&pile| (pile, self.cover.copies[pile])).collect_vec();
            self.cover = self.cover.part(&(0..self.posed.len()).collect_vec(), &copies);
            self.piles = piles.into_iter().map(|pile| self.piles[pile]).collect();
            (self.root, self.words.1) = (None, None);
        }
    }

    /// Rows that meet the columns, or `None` if there are none, or if a batch finds none.
    pub(super) fn answer(&mut self, question: &Question, budget: &Budget) -> Attempt<Vec<usize>> {
        self.latest.clear();
        let picks = match self.try_briefly(question, budget)? {
            Sifted::Answer(picks) => picks,
            Sifted::Among(_) if question.is_batch => None,
            Sifted::Among(piles) => presolve::solve(&self.cover, piles, budget)?,
        };
        if picks.is_some() && !self.latest.is_empty() {
            std::mem::swap(&mut self.weights, &mut self.latest);
        }
        Ok(picks.map(|picks| self.rows_of(&picks)))
    }

    /// Poses a question, and tries the quick means: the relaxation, and a short local search from it.
    fn try_briefly(&mut self, question: &Question, budget: &Budget) -> Result<Sifted, Stop> {
        self.pose(question.columns.clone(), budget)?;
        let is_small = self.piles.len() <= max_warm_piles(self.matrix.k);
        Ok(match (is_small, question.is_batch) {
            (true, true) => {
                let mut root = Node::root(&self.cover, None, budget);
                Sifted::Answer(quick_try(&mut root, &self.cover, budget)?.flatten())
            }
            (true, false) if self.kept > 0 => self.relax(question, budget)?,
            (false, true) => self.sift(&[], budget)?,
            _ => self.sift(&self.picks_of(question.rows), budget)?,
        })
    }

    /// Sifts the piles for a question that is posed.
    fn sift(&mut self, start: &[usize], budget: &Budget) -> Result<Sifted, Stop> {
        let mut weights = sifting::first_weights(self.matrix, &self.posed, &self.weights);
        let sifted = sift(&self.cover, start, &mut weights, budget)?;
        self.latest = self.posed.iter().copied().zip(weights).collect();
        Ok(sifted)
    }

    /// Adds a question that is posed to the relaxation of the kept columns, which takes few pivots.
    fn relax(&mut self, question: &Question, budget: &Budget) -> Result<Sifted, Stop> {
        // One that is far behind is a worse start than a guess.
        let experiment = &self.cover.experiment;
        self.root
            .take_if(|root| 2 * root.demands() < self.kept || !experiment.allows(Part::WarmStart));
        if self.root.as_ref().is_none_or(|root| root.demands() < self.kept) {
            self.pose(0..0, budget)?;
            let root = self.root.get_or_insert_with(|| Node::root(&self.cover, None, budget));
            root.relax(&self.cover, budget)?;
            self.pose(question.columns.clone(), budget)?;
        }
        self.root.iter().for_each(|root| self.copy.copy_from(root));
        let answer = quick_try(&mut self.copy, &self.cover, budget)?;
        Ok(answer.map_or_else(|| Sifted::Among(self.copy.candidates()), Sifted::Answer))
    }

    /// The best of the sets that meet the kept columns, as far as an enumeration worth `nodes` nodes gets, and
    /// whether those were all.
    pub(super) fn enumerate(
        &mut self,
        nodes: usize,
        budget: &Budget,
    ) -> Result<(Option<Vec<usize>>, bool), Stop> {
        self.pose(0..0, budget)?;
        let best = Mutex::new(None);
        let complete = tree::enumerate(&self.cover, nodes, budget, &|picks| {
            let rows = self.rows_of(picks);
            let found = (self.matrix.wrap(&rows), rows);
            let mut best = best.lock().unwrap_or_else(PoisonError::into_inner);
            if best.as_ref().is_none_or(|best| found < *best) {
                *best = Some(found);
            }
        })?;
        let best = best.into_inner().unwrap_or_else(PoisonError::into_inner);
        Ok((best.map(|(_, rows)| rows), complete))
    }

    fn picks_of(&self, rows: &[usize]) -> Picks {
        let pile = |&row: &usize| self.piles.binary_search(&self.classes.of(row));
        rows.iter().flat_map(pile).collect()
    }

    fn rows_of(&self, picks: &[usize]) -> Vec<usize> {
        let counts = picks.iter().copied().sorted_unstable().dedup_with_count();
        let rows = counts.flat_map(|(count, pile)| self.classes.rows(self.piles[pile], count));
        rows.copied().collect()
    }
}
