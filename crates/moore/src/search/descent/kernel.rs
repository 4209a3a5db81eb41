//! The part of a question that still matters below a node: its open piles, and the demands that are near to
//! binding. Without the other demands more sets pass, so if the kernel is infeasible, so is the node.

use arith::vector::shorts::{Block, LANES, Simd, Tile, Vector};

use super::steps::Steps;
use crate::search::cover::{Cover, Line, Picks};
use crate::search::snapshot::NodeSnapshot;
use crate::search::tuning::NEAR_SURPLUS;

/// The most blocks of piles.
pub(super) const MAX_BLOCKS: usize = 24;

/// The numbers of blocks of demands that a round is compiled for.
pub(super) const WIDTHS: [usize; 6] = [2, 3, 4, 5, 6, MAX_WIDTH];
pub(super) const MAX_WIDTH: usize = 8;

/// What a demand that only fills up a block has to spare, whatever the picks.
const PADDING: i16 = 8;

/// The branching score of a pile with the mean branching penalty.
const MEAN_SCORE: f32 = 2048.0;

/// A block of piles.
#[derive(Clone, Copy, Default)]
pub(super) struct Members {
    /// The question's pile in each lane.
    pub piles: [u32; LANES],
    /// The branching score of each, for the same fraction of a pick.
    pub branching_scores: Block,
}

/// Which piles of a block meet which demands of a block.
#[derive(Clone, Copy)]
pub(super) struct Tiles {
    /// With a row for each pile, and with a row for each demand.
    pub by_pile: Tile,
    pub by_demand: Tile,
    /// The demands that each pile meets, as bits.
    pub rows: Block,
}

impl Tiles {
    #[inline(always)]
    fn new(simd: impl Simd, rows: Block) -> Self {
        let bits = simd.load(rows);
        Self { by_pile: bits.tile(), by_demand: simd.transposed(bits).tile(), rows }
    }
}

#[derive(Default)]
pub(super) struct Kernel {
    pub members: Vec<Members>,
    /// The blocks of demands: one of the [`WIDTHS`].
    pub width: usize,
    /// Those of one block of piles after the other.
    pub tiles: Vec<Tiles>,
    /// The picks that are certain, and how many remain to be made.
    pub taken: Picks,
    pub left: i32,
    /// What the certain picks give each demand beyond its need. That is mostly negative.
    pub spare: [Block; MAX_WIDTH],
    pub steps: Steps,
}

impl Kernel {
    /// The kernel of a snapshot, with some of its demands.
    #[inline(always)]
    pub(super) fn new(
        simd: impl Simd,
        cover: &Cover,
        snapshot: &NodeSnapshot,
        demands: &[usize],
        steps: Steps,
    ) -> Self {
        let width = width_for(demands.len());
        let mut spare = [Block([PADDING; LANES]); MAX_WIDTH];
        for (place, &demand) in demands.iter().enumerate() {
            // One more than the picks that are left is as much out of reach as any more, and fits a lane.
            spare[place / LANES].0[place % LANES] =
                -snapshot.deficits[demand].min(snapshot.left + 1) as i16;
        }
        let (members, tiles) = (members(snapshot), tiles(simd, cover, snapshot, demands, width));
        let (taken, left) = (snapshot.taken.clone(), snapshot.left);
        Self { members, width, tiles, taken, left, spare, steps }
    }

    /// The question's pile at a place.
    pub(super) fn pile(&self, place: usize) -> usize {
        self.members[place / LANES].piles[place % LANES] as usize
    }

    /// The demands that the pile at a place meets, as bits for each block of them.
    #[inline(always)]
    pub(super) fn rows(&self, place: usize) -> impl Iterator<Item = u16> {
        let tiles = &self.tiles[place / LANES * self.width..][..self.width];
        tiles.iter().map(move |tiles| tiles.rows.0[place % LANES].cast_unsigned())
    }

    /// Becomes a copy of the first blocks of piles of `other`, in the memory that it already has.
    #[inline(always)]
    pub(super) fn copy_from(&mut self, other: &Self, blocks: usize) {
        other.members[..blocks].clone_into(&mut self.members);
        other.tiles[..blocks * other.width].clone_into(&mut self.tiles);
        self.taken.clone_from(&other.taken);
        (self.width, self.left, self.spare, self.steps) =
            (other.width, other.left, other.spare, other.steps);
    }

    /// Puts a pile of `other` in a place. Its tiles are out of date until they are [renewed](Self::renew_tiles).
    #[inline(always)]
    pub(super) fn adopt(&mut self, place: usize, other: &Self, other_place: usize) {
        let (members, lane) = (&mut self.members[place / LANES], place % LANES);
        members.piles[lane] = other.pile(other_place) as u32;
        members.branching_scores.0[lane] =
            other.members[other_place / LANES].branching_scores.0[other_place % LANES];
        for (tiles, row) in
            self.tiles[place / LANES * self.width..].iter_mut().zip(other.rows(other_place))
        {
            tiles.rows.0[lane] = row.cast_signed();
        }
    }

    #[inline(always)]
    pub(super) fn renew_tiles(&mut self, simd: impl Simd) {
        for tiles in &mut self.tiles {
            *tiles = Tiles::new(simd, tiles.rows);
        }
    }
}

/// The least width that holds `demands` demands, or else the greatest.
fn width_for(demands: usize) -> usize {
    WIDTHS.into_iter().find(|width| demands <= width * LANES).unwrap_or(MAX_WIDTH)
}

/// The demands that bind, those that the fractional picks exceed by little, and as many of the next as fill
/// the last block.
pub(super) fn nearest_demands(cover: &Cover, snapshot: &NodeSnapshot) -> Vec<usize> {
    const PARTS: f32 = 32.0;
    let deficits = &snapshot.deficits;
    let mut surpluses = Vec::from_iter(deficits.iter().map(|deficit| -(PARTS as i32) * deficit));
    for pile in snapshot.piles.iter().filter(|pile| pile.picks > 0.0) {
        cover.credit(pile.index, (pile.picks * PARTS + 0.5) as i32, &mut surpluses);
    }
    snapshot.binding().for_each(|demand| surpluses[demand] = i32::MIN);
    let mut demands = Vec::from_iter((0..deficits.len()).filter(|&demand| deficits[demand] > 0));
    let near =
        demands.iter().filter(|&&demand| surpluses[demand] < (NEAR_SURPLUS * PARTS) as i32).count();
    let room = width_for(near) * LANES;
    if demands.len() > room {
        demands.select_nth_unstable_by_key(room, |&demand| surpluses[demand]);
        demands.truncate(room);
    }
    demands
}

/// The piles of a snapshot, each with the square of its branching penalty for a branching score.
fn members(snapshot: &NodeSnapshot) -> Vec<Members> {
    let fractional = || snapshot.piles.iter().filter(|pile| pile.is_fractional());
    let mean =
        fractional().map(|pile| pile.branching_penalty).sum::<f32>() / fractional().count() as f32;
    let mut members = vec![Members::default(); snapshot.piles.len().div_ceil(LANES)];
    for (place, pile) in snapshot.piles.iter().enumerate() {
        let (members, lane) = (&mut members[place / LANES], place % LANES);
        members.piles[lane] = pile.index as u32;
        members.branching_scores.0[lane] =
            ((pile.branching_penalty / mean).powi(2) * MEAN_SCORE) as i16;
    }
    members
}

/// The tiles of a snapshot's piles with some demands.
#[inline(always)]
fn tiles(
    simd: impl Simd,
    cover: &Cover,
    snapshot: &NodeSnapshot,
    demands: &[usize],
    width: usize,
) -> Vec<Tiles> {
    let mut tiles = Vec::with_capacity(snapshot.piles.len().div_ceil(LANES) * width);
    let mut lines = vec![Line::default(); cover.lines()];
    for piles in Vec::from_iter(snapshot.piles.iter().map(|pile| pile.index)).chunks(LANES) {
        cover.gather(piles, &mut lines);
        for block in 0..width {
            let mut rows = [0; LANES];
            for demand in demands.iter().skip(LANES * block).take(LANES).rev() {
                for (row, bits) in rows.iter_mut().zip(&lines[demand / 32]) {
                    *row = *row << 1 | bits >> (demand % 32) & 1;
                }
            }
            tiles.push(Tiles::new(simd, Block(rows.map(|row| row as i16))));
        }
    }
    tiles
}
