//! Sorts the cones into what can be done for a whole segment at once, and what must go cell by cell.

use foldhash::HashMap;

use super::grid::Grid;
use super::moves::{ALWAYS, Cone, Gate};
use crate::order::{ascending, descending};

/// A vector that fits in the box.
#[derive(Clone, Debug)]
pub(super) struct Vector {
    /// What it takes from an index.
    pub distance: usize,
    /// Its part along the rows.
    pub shift: usize,
    /// Its other parts that are not zero, each after its axis.
    pub lead: Box<[(usize, usize)]>,
}

impl Vector {
    fn new(distance: usize, grid: &Grid) -> Self {
        let lead = grid.point(distance).enumerate().take(grid.sides().len() - 1);
        Self {
            distance,
            shift: distance % grid.width(),
            lead: lead.filter(|&(_, part)| part > 0).collect(),
        }
    }
}

/// What a ray passes over.
#[derive(Clone, Debug)]
pub(super) enum Source {
    /// The values at this offset, if they pass the gate.
    Cells(Vector, Gate),
    /// The summaries of another ray, so that the two make a cone.
    Ray(usize),
}

/// A ray that leaves the row. It has a running summary for each line in its direction, in a ring of
/// `direction.distance` slots. A position's slot is its index modulo that, so the next on its line has the same.
#[derive(Debug)]
pub(super) struct Ray {
    pub source: Source,
    pub direction: Vector,
}

/// Rays along the row whose sources are known before the row is.
#[derive(Debug)]
pub(super) struct Scan {
    pub sources: Vec<Source>,
    pub step: usize,
}

/// A ray over the row's own values.
#[derive(Clone, Copy, Debug)]
pub(super) struct RowRay {
    pub offset: usize,
    pub step: usize,
    pub from: Gate,
    pub to: Gate,
}

/// The moves of the positions that pass one gate.
#[derive(Debug, Default)]
pub(super) struct Group {
    pub from: Gate,
    /// The vectors, in ascending order. So those that stay in the row come first.
    pub vectors: Vec<Vector>,
    pub rays: Vec<usize>,
    pub scans: Vec<Scan>,
    /// The shortest move of each cone with a direction. A position that lacks it has no move in that cone.
    pub shortest: Vec<Vector>,
}

impl Group {
    /// The vectors that may lead to a cell of the same segment of `len` cells, and the others.
    #[inline]
    pub(super) fn near_and_far(&self, len: usize) -> (&[Vector], &[Vector]) {
        self.vectors.split_at(self.vectors.partition_point(|vector| vector.distance < len))
    }
}

#[derive(Debug, Default)]
pub(super) struct Schedule {
    /// A ray comes after its source. Cones that begin alike share their first rays, as in a trie.
    pub rays: Vec<Ray>,
    pub row_rays: Vec<RowRay>,
    pub groups: Vec<Group>,
    /// The farthest that a value is read back along the first axis.
    pub reach: usize,
}

/// A [`Source`] as a key.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum SourceKey {
    Cells(usize, Gate),
    Ray(usize),
}

impl Schedule {
    pub(super) fn new(cones: Vec<Cone>, grid: &Grid) -> Self {
        let (mut schedule, mut groups, mut rays) =
            (Self::default(), HashMap::default(), HashMap::default());
        for cone in cones {
            let group = *groups.entry(cone.from).or_insert_with(|| {
                schedule.groups.push(Group { from: cone.from, ..Group::default() });
                schedule.groups.len() - 1
            });
            schedule.reach = schedule.reach.max(cone.offset / grid.strides()[0]);
            match cone.directions[..] {
                [] => schedule.groups[group].vectors.push(Vector::new(cone.offset, grid)),
                _ => schedule.add_cone(cone, group, &mut rays, grid),
            }
        }
        for Group { vectors, .. } in &mut schedule.groups {
            let order = ascending(vectors.iter().map(|vector| vector.distance as u64));
            *vectors = order.into_iter().map(|place| vectors[place].clone()).collect();
            vectors.dedup_by_key(|vector| vector.distance);
        }
        schedule
    }

    fn add_cone(
        &mut self,
        cone: Cone,
        group: usize,
        known: &mut HashMap<(SourceKey, usize), usize>,
        grid: &Grid,
    ) {
        let Cone { offset, directions, from, to } = cone;
        let mut shortest = Vec::from_iter(grid.point(offset).map(|part| part as u128));
        for &direction in &directions {
            shortest
                .iter_mut()
                .zip(grid.point(direction))
                .for_each(|(sum, part)| *sum += part as u128);
        }
        let Some(shortest) = grid.index(shortest) else { return };
        let group = &mut self.groups[group];
        group.shortest.push(Vector::new(shortest, grid));

        // The longest direction has the largest ring, and comes first so that it is shared most.
        let order = descending(directions.iter().map(|&direction| direction as u64));
        let mut directions = Vec::from_iter(order.into_iter().map(|place| directions[place]));
        let step = directions.pop_if(|last| *last < grid.width());
        let source = |key| match key {
            SourceKey::Cells(offset, to) => Source::Cells(Vector::new(offset, grid), to),
            SourceKey::Ray(ray) => Source::Ray(ray),
        };
        let last = directions.into_iter().fold(SourceKey::Cells(offset, to), |key, direction| {
            assert!(direction >= grid.width(), "a cone has at most one direction along the rows");
            SourceKey::Ray(*known.entry((key, direction)).or_insert_with(|| {
                self.rays
                    .push(Ray { source: source(key), direction: Vector::new(direction, grid) });
                self.rays.len() - 1
            }))
        });
        match (last, step) {
            (SourceKey::Cells(..), Some(step)) if offset < grid.width() => {
                self.row_rays.push(RowRay { offset, step, from, to })
            }
            (_, Some(step)) => match group.scans.iter_mut().find(|scan| scan.step == step) {
                Some(scan) => scan.sources.push(source(last)),
                None => group.scans.push(Scan { sources: vec![source(last)], step }),
            },
            (SourceKey::Ray(ray), None) => group.rays.push(ray),
            (SourceKey::Cells(..), None) => unreachable!("a vector is added as such"),
        }
    }

    pub(super) fn scans(&self) -> impl Iterator<Item = &Scan> {
        self.groups.iter().flat_map(|group| &group.scans)
    }

    /// Whether some cone restricts the positions that it reaches.
    pub(super) fn restricts_options(&self) -> bool {
        let restricts = |ray: &Ray| matches!(ray.source, Source::Cells(_, to) if to != ALWAYS);
        self.rays.iter().any(restricts) || self.row_rays.iter().any(|ray| ray.to != ALWAYS)
    }

    /// The number of running summaries of each ray, of each scan, and of each ray in the row.
    pub(super) fn rings(&self) -> impl Iterator<Item = usize> {
        let steps =
            self.scans().map(|scan| scan.step).chain(self.row_rays.iter().map(|ray| ray.step));
        self.rays.iter().map(|ray| ray.direction.distance).chain(steps)
    }
}
