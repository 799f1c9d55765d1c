//! The twin of `kernels/beads/pairs.ts`, which keeps its list by tiles.

use super::bound;
use super::law::{self, Law, TabulatedLaw};
use super::repulsion::{Contact, Sites};
use super::search::{Beads, List, Search};
use super::tiles::{Member, Tiling};
use crate::lanes::dispatch;
use crate::memory::Shared;
use crate::quad::Quad;
use crate::{require, threads, unrolled};
use napi::bindgen_prelude::{Float64Array, Int32Array, Uint8Array};
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::cell::Cell;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

#[napi(object, object_to_js = false)]
pub struct PairState {
    pub positions: Float64Array,
    pub reference: Float64Array,
    pub forces: Float64Array,
    pub radii: Float64Array,
    pub types: Uint8Array,
    pub laws: Vec<TabulatedLaw>,
    pub periods: Vec<f64>,
    pub skin: f64,
}

/// The beads are dealt out to the tiles in at most this many parts.
const PARTS: usize = 16;
/// Beyond this many ranges from the origin, a double no longer places a bead.
const FARTHEST: f64 = 1e14;

thread_local! {
    static SEARCH: Cell<Search> = Cell::default();
    static SITES: Cell<Sites> = Cell::default();
}

#[derive(Default)]
struct Tile {
    list: List,
    contacts: Vec<Contact>,
}

#[napi]
pub struct PairKernels {
    state: PairState,
    laws: Vec<Law>,
    forces: Shared<f64>,
    types: Vec<u8>,
    reach: f64,
    /// For each part of the beads, its members of each tile.
    members: Vec<Vec<Vec<Member>>>,
    tiles: Vec<Tile>,
}

#[napi]
impl PairKernels {
    #[napi(constructor)]
    pub fn new(mut state: PairState) -> napi::Result<Self> {
        let count = state.radii.len();
        let vectors = [state.positions.len(), state.reference.len(), state.forces.len()];
        require(vectors == [3 * count; 3] && state.types.len() == count, "beads: wrong length")?;
        let (types, kinds) = (state.types.to_vec(), state.laws.len().isqrt());
        require(kinds == 0 || types.iter().all(|&kind| usize::from(kind) < kinds), "types: one has no law")?;
        let reach = 2.0 * state.radii.iter().copied().fold(0.0, f64::max) + state.skin;
        let sized = reach > 0.0 && reach.is_finite() && state.periods.len() == 3;
        require(sized && state.periods.iter().all(|&period| period >= 0.0), "radii, skin or periods: out of range")?;
        let (laws, forces) = (law::bind(&state.laws)?, bound(&mut state.forces));
        let members = vec![Vec::new(); (count / 1000).clamp(1, PARTS)];
        Ok(Self { state, laws, forces, types, reach, members, tiles: Vec::new() })
    }

    #[napi]
    pub fn has_strayed(&self, distance: f64, sheared: f64) -> bool {
        let strayed = AtomicBool::new(distance.is_nan() || distance <= 0.0);
        let (state, count) = (&self.state, self.types.len());
        threads::share(count.div_ceil(8), 1, |eights| {
            if dispatch(HasStrayed { state, beads: 8 * eights.start..count.min(8 * eights.end), distance, sheared }) {
                strayed.store(true, Relaxed);
            }
        });
        strayed.into_inner()
    }

    #[napi]
    pub fn list(&mut self, strain: f64) -> bool {
        let PairState { reference, radii, periods, skin, .. } = &self.state;
        let (points, reach) = (reference.as_chunks::<3>().0, self.reach);
        if !reference.iter().fold(strain.abs() < FARTHEST, |placed, at| placed & (at.abs() < FARTHEST * reach)) {
            return false;
        }
        let tiling = Tiling::new(points, [periods[0], periods[1], periods[2]], reach, strain);
        let (parts, members) = (self.members.len(), Shared::of(&mut self.members));
        threads::share(parts, points.len() / parts, |range| {
            for part in range {
                let beads = part * points.len() / parts..(part + 1) * points.len() / parts;
                // SAFETY: each part is one thread's.
                dispatch(Deal { tiling: &tiling, points, beads, members: unsafe { &mut *members.at(part) } });
            }
        });
        self.tiles.resize_with(tiling.count(), Tile::default);
        let beads = Beads { points, radii, types: &self.types, skin: *skin, reach, strain };
        let (members, tiles) = (&self.members, Shared::of(&mut self.tiles));
        threads::share(tiling.count(), 8 * points.len() / tiling.count(), |range| {
            for tile in range {
                // SAFETY: each tile is one thread's.
                dispatch(MakeList { beads: &beads, members, tile, list: unsafe { &mut (*tiles.at(tile)).list } });
            }
        });
        true
    }

    fn visit(&mut self, strain: f64, task: Task) {
        let work = self.tiles.iter().map(|tile| tile.list.pairs.len() / 2).sum::<usize>();
        let (count, tiles) = (self.tiles.len(), Shared::of(&mut self.tiles));
        let kernels = &*self;
        threads::share(count, work / count.max(1), |range| {
            for tile in range {
                // SAFETY: each tile is one thread's.
                dispatch(Visit { kernels, tile: unsafe { &mut *tiles.at(tile) }, strain, task });
            }
        });
    }

    #[napi]
    pub fn repel(&mut self, strain: f64) -> f64 {
        let softened = AtomicUsize::new(0);
        if !self.laws.is_empty() {
            self.visit(strain, Task::Repel(&softened));
        }
        softened.into_inner() as f64 / 2.0
    }

    #[napi]
    pub fn find(&mut self, strain: f64, margin: f64, mut beads: Int32Array, mut separations: Float64Array) -> f64 {
        self.visit(strain, Task::Find(margin));
        // SAFETY: JavaScript waits for this call.
        let (beads, separations) = unsafe { (beads.as_mut(), separations.as_mut()) };
        let places = beads.as_chunks_mut::<2>().0.iter_mut().zip(separations.as_chunks_mut::<3>().0);
        for (contact, (beads, separation)) in self.tiles.iter().flat_map(|tile| &tile.contacts).zip(places) {
            (*beads, *separation) = *contact;
        }
        self.tiles.iter().map(|tile| tile.contacts.len()).sum::<usize>() as f64
    }
}

struct HasStrayed<'a> {
    state: &'a PairState,
    beads: Range<usize>,
    distance: f64,
    sheared: f64,
}

impl WithSimd for HasStrayed<'_> {
    type Output = bool;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> bool {
        let Self { state, beads, distance, sheared } = self;
        let now = &state.positions.as_chunks::<3>().0[beads.clone()];
        let then = &state.reference.as_chunks::<3>().0[beads];
        let (limit, mut within) = (Quad::<S>::splat(distance * distance), 15);
        let shear = Quad::new([sheared, 0.0, 0.0, 0.0]);
        for first in (0..now.len()).step_by(4) {
            let mut moves = [limit; 4];
            unrolled!(n in [0, 1, 2, 3] {
                let bead = (first + n).min(now.len() - 1);
                // SAFETY: each is three doubles.
                let moved = unsafe { Quad::load_vector(now[bead].as_ptr()) - Quad::load_vector(then[bead].as_ptr()) };
                moves[n] = moved.minus(shear, Quad::splat(then[bead][1]));
            });
            let [x, y, z, _] = Quad::transposed(moves);
            within &= (x * x).plus(y, y).plus(z, z).less(limit);
        }
        within != 15
    }
}

struct Deal<'a> {
    tiling: &'a Tiling,
    points: &'a [[f64; 3]],
    beads: Range<usize>,
    members: &'a mut Vec<Vec<Member>>,
}

impl WithSimd for Deal<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        self.members.resize_with(self.tiling.count(), Vec::new);
        self.members.iter_mut().for_each(Vec::clear);
        for bead in self.beads {
            self.tiling.place(bead as u32, self.points[bead], self.members);
        }
    }
}

struct MakeList<'a> {
    beads: &'a Beads<'a>,
    members: &'a [Vec<Vec<Member>>],
    tile: usize,
    list: &'a mut List,
}

impl WithSimd for MakeList<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let mut search = SEARCH.take();
        search.list::<S>(self.beads, self.members.iter().map(|part| &part[self.tile][..]), self.list);
        SEARCH.set(search);
    }
}

#[derive(Clone, Copy)]
enum Task<'a> {
    Repel(&'a AtomicUsize),
    /// Within this margin.
    Find(f64),
}

struct Visit<'a> {
    kernels: &'a PairKernels,
    tile: &'a mut Tile,
    strain: f64,
    task: Task<'a>,
}

impl WithSimd for Visit<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let Self { kernels: PairKernels { state, laws, forces, .. }, tile: Tile { list, contacts }, strain, task } =
            self;
        let mut sites = SITES.take();
        sites.place::<S>(list, &state.positions, strain);
        match task {
            Task::Find(margin) => sites.contacts::<S>(list, margin, contacts),
            Task::Repel(tally) => {
                let softened = match laws.len().isqrt() {
                    1 => sites.repel::<S, false>(list, laws, 1, *forces),
                    types => sites.repel::<S, true>(list, laws, types, *forces),
                };
                tally.fetch_add(softened, Relaxed);
            }
        }
        SITES.set(sites);
    }
}
