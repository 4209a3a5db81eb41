//! Groups equal rows of the matrix into classes. A multicover question has one pile for each class,
//! with as many copies as the class has rows.

use itertools::Itertools;

use crate::matrix::Matrix;

pub(crate) struct Classes {
    /// The rows, sorted so that each class is contiguous. A class is named by the index here of its
    /// first row.
    rows: Vec<usize>,
    /// The class of each row.
    classes: Vec<usize>,
}

impl Classes {
    pub(crate) fn new(matrix: &Matrix) -> Self {
        let mut keyed = (0..matrix.len()).map(|row| (matrix.row(row)[0], row)).collect_vec();
        keyed.sort_unstable_by_key(|&(top, _)| top);
        for equal in keyed.chunk_by_mut(|one, other| one.0 == other.0).filter(|run| run.len() > 1) {
            equal.sort_unstable_by_key(|&(_, row)| (matrix.row(row), row));
        }
        let (mut classes, mut class) = (vec![0; matrix.len()], 0);
        for (place, &(top, row)) in keyed.iter().enumerate() {
            if top != keyed[class].0 || matrix.row(row) != matrix.row(keyed[class].1) {
                class = place;
            }
            classes[row] = class;
        }
        Self { rows: keyed.into_iter().map(|(_, row)| row).collect(), classes }
    }

    /// The classes in ascending order, with their sizes.
    pub(crate) fn all(&self) -> impl Iterator<Item = (usize, usize)> {
        let classes = self.rows.iter().map(|&row| self.classes[row]);
        classes.dedup_with_count().map(|(size, class)| (class, size))
    }

    pub(crate) fn of(&self, row: usize) -> usize {
        self.classes[row]
    }

    /// The first `count` rows of a class.
    pub(crate) fn rows(&self, class: usize, count: usize) -> &[usize] {
        &self.rows[class..][..count]
    }
}
