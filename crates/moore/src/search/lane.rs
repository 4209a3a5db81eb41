//! One thread's questions. They all have the kept columns in common, so each starts from the last.

use std::sync::{Mutex, PoisonError};

use itertools::Itertools;
use remoteness_core::internal::work::Meter;
use remoteness_core::{Budget, Stop};

use super::classes::Classes;
use super::cover::{Cover, Picks};
use super::node::{Node, Verdict};
use super::sifting::{Sifted, sift};
use super::{local, presolve, tree};
use crate::matrix::{Matrix, has};

/// With more piles the relaxation outgrows the cache, and sifting is faster.
const MAX_WARM_PILES: usize = 3000;

/// Whether some k rows meet these columns as well as the kept ones.
pub(super) struct Question {
    /// In ascending order. The last is the one to be decided.
    pub columns: Vec<usize>,
    /// The best rows so far.
    pub rows: Vec<usize>,
    pub expects_yes: bool,
    /// The columns that had weight when piles were last sifted. An answer brings them up to date.
    pub weights: Vec<(usize, i64)>,
}

pub(super) struct Lane<'a> {
    matrix: &'a Matrix,
    classes: &'a Classes,
    /// The kept columns that it knows of. They are the first demands of `cover`.
    kept: Vec<usize>,
    cover: Cover,
    /// The class of each pile, in ascending order, and the bits of its rows.
    piles: Vec<(usize, &'a [u64])>,
    /// The relaxation of some of the kept columns, and a copy that has taken in a question.
    root: Option<Node>,
    copy: Node,
}

impl<'a> Lane<'a> {
    pub(super) fn new(matrix: &'a Matrix, classes: &'a Classes) -> Self {
        let (mut cover, mut piles) = (Cover::new(Vec::new(), matrix.k), Vec::new());
        for (class, size) in classes.all() {
            cover.push(std::iter::empty(), size.min(matrix.k));
            piles.push((class, matrix.row(classes.rows(class, 1)[0])));
        }
        let (kept, root, copy) = Default::default();
        Self { matrix, classes, kept, cover, piles, root, copy }
    }

    /// How many of the kept columns it knows of.
    pub(super) fn kept(&self) -> usize {
        self.kept.len()
    }

    /// Takes in more kept columns.
    pub(super) fn keep(&mut self, columns: &[usize], budget: &Budget) -> Result<(), Stop> {
        self.pose(columns, budget)?;
        self.kept.extend(columns);
        let full = columns.iter().filter(|&&own| self.matrix.columns[own].demand == self.matrix.k);
        let full = full.copied().collect_vec();
        if !full.is_empty() {
            let meets = |&pile: &usize| full.iter().all(|&own| has(self.piles[pile].1, own));
            self.shrink((0..self.piles.len()).filter(meets).collect());
        }
        Ok(())
    }

    /// Makes the demands those of the kept columns and of these.
    fn pose(&mut self, columns: &[usize], budget: &Budget) -> Result<(), Stop> {
        let mut meter = Meter::new(budget);
        self.cover.truncate(self.kept());
        self.cover.widen(self.kept() + columns.len());
        for &column in columns {
            meter.tick(4 * self.piles.len())?;
            let meets = self.piles.iter().map(|(_, row)| has(row, column));
            self.cover.push_demand(self.matrix.columns[column].demand, meets);
        }
        Ok(())
    }

    /// Drops all but these piles, if that gains enough for a new relaxation.
    fn shrink(&mut self, piles: Vec<usize>) {
        if 4 * piles.len() <= 3 * self.piles.len() {
            let copies = piles.iter().map(|&pile| (pile, self.cover.copies[pile])).collect_vec();
            self.cover = self.cover.part(&(0..self.kept()).collect_vec(), &copies);
            self.piles = piles.into_iter().map(|pile| self.piles[pile]).collect();
            self.root = None;
        }
    }

    /// Rows that meet the question's columns and the kept ones, or `None` if there are none.
    pub(super) fn answer(
        &mut self,
        question: &mut Question,
        budget: &Budget,
    ) -> Result<Option<Vec<usize>>, Stop> {
        let start = self.picks_of(&question.rows);
        let is_warm = self.kept() > 0 && self.piles.len() <= MAX_WARM_PILES;
        if question.expects_yes || !is_warm {
            self.pose(&question.columns, budget)?;
            if let Some(picks) = local::repair(&self.cover, &start, budget)? {
                return Ok(Some(self.rows_of(&picks)));
            }
        }
        let sifted = if is_warm {
            self.relax(question, &start, budget)?
        } else {
            self.sift(question, &start, budget)?
        };
        let picks = match sifted {
            Sifted::Answer(picks) => picks,
            Sifted::Among(piles) => presolve::solve(&self.cover, piles, budget)?,
        };
        Ok(picks.map(|picks| self.rows_of(&picks)))
    }

    /// Sifts the piles for a question that is posed.
    fn sift(
        &self,
        question: &mut Question,
        start: &[usize],
        budget: &Budget,
    ) -> Result<Sifted, Stop> {
        let (columns, known) = ([&self.kept[..], &question.columns].concat(), &question.weights);
        let weight =
            |column| known.binary_search_by_key(column, |own| own.0).map_or(0, |at| known[at].1);
        let mut weights = columns.iter().map(weight).collect_vec();
        let sifted = sift(&self.cover, start, &mut weights, budget)?;
        question.weights = columns.into_iter().zip(weights).filter(|own| own.1 > 0).collect();
        Ok(sifted)
    }

    /// Poses a question, and adds it to the relaxation of the kept columns, which takes few pivots.
    fn relax(
        &mut self,
        question: &Question,
        start: &[usize],
        budget: &Budget,
    ) -> Result<Sifted, Stop> {
        self.pose(&[], budget)?;
        let is_behind = self.root.as_ref().is_none_or(|root| root.demands() < self.kept());
        let root = self.root.get_or_insert_with(|| tree::root(&self.cover, budget));
        if is_behind {
            tree::examine(root, &self.cover, budget)?;
        }
        self.copy.copy_from(root);
        self.pose(&question.columns, budget)?;
        match tree::examine(&mut self.copy, &self.cover, budget)? {
            Verdict::Empty => return Ok(Sifted::Answer(None)),
            Verdict::Met(picks) => return Ok(Sifted::Answer(Some(picks))),
            Verdict::Split(_) => {}
        }
        if !question.expects_yes
            && let Some(picks) = local::repair(&self.cover, start, budget)?
        {
            return Ok(Sifted::Answer(Some(picks)));
        }
        let answer = tree::glance(&self.copy, &self.cover, budget)?;
        Ok(answer.map_or_else(|| Sifted::Among(self.copy.candidates()), Sifted::Answer))
    }

    /// The best of the sets that meet the kept columns, as far as so many nodes list them, and
    /// whether those were all.
    pub(super) fn list(
        &self,
        nodes: usize,
        budget: &Budget,
    ) -> Result<(Option<Vec<usize>>, bool), Stop> {
        let best = Mutex::new(None);
        let complete = tree::list(&self.cover, nodes, budget, &|picks| {
            let rows = self.rows_of(picks);
            let own = (self.matrix.wrap(&rows), rows);
            let mut best = best.lock().unwrap_or_else(PoisonError::into_inner);
            if best.as_ref().is_none_or(|best| own < *best) {
                *best = Some(own);
            }
        })?;
        let best = best.into_inner().unwrap_or_else(PoisonError::into_inner);
        Ok((best.map(|(_, rows)| rows), complete))
    }

    fn picks_of(&self, rows: &[usize]) -> Picks {
        let pile =
            |&row: &usize| self.piles.binary_search_by_key(&self.classes.of(row), |own| own.0);
        rows.iter().flat_map(pile).collect()
    }

    fn rows_of(&self, picks: &[usize]) -> Vec<usize> {
        let counts = picks.iter().sorted_unstable().dedup_with_count();
        counts
            .flat_map(|(count, &pile)| self.classes.rows(self.piles[pile].0, count))
            .copied()
            .collect()
    }
}
