//! The twin of `kernels/mobility/translate.ts`. Each lane makes one move.

use super::expansions::{Cells, Expansions, HIGHEST_DEGREE, MOST_TERMS, Quad, term_count};
use super::sparse_rows::{Matrices, SparseRows};
use crate::lanes::{Lanes, WIDEST, dispatch, prefetch};
use crate::{require, threads, unrolled};
use napi::bindgen_prelude::Int32Array;
use napi_derive::napi;
use pulp::{Simd, WithSimd};

const NUDGE: f64 = 1e-13;

#[napi(object, object_to_js = false)]
pub struct Translation {
    pub from_multipoles: bool,
    pub to_locals: bool,
    pub exchange: SparseRows,
    pub along_z: SparseRows,
}

#[napi(object, object_to_js = false)]
pub struct Moves {
    pub rows: Int32Array,
    pub starts: Int32Array,
    pub tasks: u32,
}

/// The cosine and sine of each multiple of an angle.
type Phases<S> = [[Lanes<S>; 2]; HIGHEST_DEGREE + 1];

#[inline(always)]
fn fill_phases<S: Simd>(phases: &mut Phases<S>, degree: usize, angle: [Lanes<S>; 2]) {
    phases[1] = angle;
    for m in 2..=degree {
        let [cosine, sine] = phases[m - 1];
        phases[m] = [cosine * angle[0] - sine * angle[1], (cosine * angle[1]).plus(sine, angle[0])];
    }
}

/// Turns the terms of one degree by an angle, or back, and multiplies them by a factor where that is given.
#[inline(always)]
fn turn<S: Simd, const BACK: bool>(terms: &mut [Quad<S>], phases: &Phases<S>, factor: Option<Lanes<S>>) {
    let (odds, evens) = terms.split_at_mut(terms.len() / 2);
    if let Some(factor) = factor {
        unrolled!(part in [0, 1, 2, 3] { evens[0][part] = evens[0][part] * factor });
    }
    for ((even, odd), &[mut cosine, mut sine]) in evens[1..].iter_mut().zip(odds.iter_mut().rev()).zip(&phases[1..]) {
        if let Some(factor) = factor {
            (cosine, sine) = (cosine * factor, sine * factor);
        }
        let (one, other) = if BACK { (odd, even) } else { (even, odd) };
        unrolled!(part in [0, 1, 2, 3] {
            (one[part], other[part]) =
                ((cosine * one[part]).plus(sine, other[part]), cosine * other[part] - sine * one[part]);
        });
    }
}

/// A move goes degree by degree through `rings`, which stay in the nearest cache. Only its part along z needs all the terms.
struct Room<S: Simd> {
    rings: [[Quad<S>; 2 * HIGHEST_DEGREE + 1]; 2],
    phases: [Phases<S>; 2],
    terms: [[Quad<S>; MOST_TERMS]; 2],
}

/// Four numbers of each lane become four vectors. The lanes are shuffled alike each time, and `scatter` undoes it.
#[inline(always)]
fn gather<S: Simd>(simd: S, of_lane: impl Fn(usize) -> [f64; 4]) -> Quad<S> {
    let mut packed = [simd.splat_f64s(0.0); 4];
    for (lane, quad) in bytemuck::cast_slice_mut(&mut packed).iter_mut().enumerate() {
        *quad = of_lane(lane);
    }
    let [a, b, c, d] = simd.deinterleave_shfl_f64s(packed);
    [Lanes(simd, a), Lanes(simd, b), Lanes(simd, c), Lanes(simd, d)]
}

#[inline(always)]
fn scatter<S: Simd>(quad: Quad<S>, mut to_lane: impl FnMut(usize, [f64; 4])) {
    let packed = quad[0].0.interleave_shfl_f64s([quad[0].1, quad[1].1, quad[2].1, quad[3].1]);
    for (lane, &quad) in bytemuck::cast_slice(&packed).iter().enumerate() {
        to_lane(lane, quad);
    }
}

#[derive(Clone, Copy)]
struct Translate<'a> {
    cells: &'a Expansions<'a>,
    from_multipoles: bool,
    to_locals: bool,
    exchange: Matrices<'a>,
    along_z: Matrices<'a>,
    moves: &'a [[i32; 3]],
}

impl Translate<'_> {
    /// Makes up to a vector of moves of one degree. Spare lanes repeat the last.
    #[inline(always)]
    fn make<S: Simd>(&self, simd: S, moves: &[[i32; 3]], room: &mut Room<S>) {
        let &Self { cells, from_multipoles, to_locals, exchange, along_z, .. } = self;
        let degree = moves[0][2] as usize;
        let Room { rings: [ring, spare], phases: [bearing, tilt], terms: [given, received] } = room;
        let (mut from, mut to) = ([std::ptr::null_mut(); WIDEST], [std::ptr::null_mut(); WIDEST]);
        let (mut shifts, mut scales) = ([[0.0; 4]; WIDEST], [[0.0; 4]; WIDEST]);
        for lane in 0..S::F64_LANES {
            let [target, source, _] = moves[lane.min(moves.len() - 1)];
            (from[lane], to[lane]) =
                (cells.terms(!from_multipoles, source as usize), cells.terms(to_locals, target as usize));
            let (target, source) = (cells.frames[target as usize], cells.frames[source as usize]);
            let (x, y, least) = (target[0] - source[0], target[1] - source[1], NUDGE * target[3]);
            shifts[lane] = [if x * x + y * y < least * least { least } else { x }, y, target[2] - source[2], 0.0];
            scales[lane] = [source[3], target[3], 1.0, 0.0];
        }
        let [x, y, z, _] = gather(simd, |lane| shifts[lane]);
        let [source_scale, target_scale, one, _] = gather(simd, |lane| scales[lane]);
        let level = (x * x).plus(y, y);
        let (across, distance) = (level.sqrt(), level.plus(z, z).sqrt());
        fill_phases(bearing, degree, [x / across, y / across]);
        fill_phases(tilt, degree, [z / distance, across / distance]);
        let before = if from_multipoles { source_scale / distance } else { distance / source_scale };
        let after = if to_locals { target_scale / distance } else { distance / target_scale };
        let gain = if from_multipoles && to_locals { one / distance } else { one };

        // SAFETY (in all that follows): the cells and the matrices were checked, and only this task adds to the targets.
        let mut power = one;
        for n in 0..=degree {
            let (ring, spare) = (&mut ring[..=2 * n], &mut spare[..=2 * n]);
            for (at, term) in (n * n..).zip(ring.iter_mut()) {
                *term = gather(simd, |lane| unsafe { *from[lane].add(at) });
                term[3] = term[3] - (x * term[0]).plus(y, term[1]).plus(z, term[2]);
            }
            turn::<S, false>(ring, bearing, Some(power));
            unsafe { exchange.multiply(simd, n, ring, spare) };
            turn::<S, true>(spare, tilt, None);
            unsafe { exchange.multiply(simd, n, spare, &mut given[n * n..]) };
            power = power * before;
        }
        unsafe { along_z.multiply(simd, degree, given, received) };
        let mut power = gain;
        for n in 0..=degree {
            let (ring, spare) = (&mut ring[..=2 * n], &mut spare[..=2 * n]);
            unsafe { exchange.multiply(simd, n, &received[n * n..], spare) };
            turn::<S, false>(spare, tilt, None);
            unsafe { exchange.multiply(simd, n, spare, ring) };
            turn::<S, true>(ring, bearing, Some(power));
            for (at, &term) in (n * n..).zip(ring.iter()) {
                scatter(term, |lane, quad| {
                    if lane < moves.len() {
                        let sum = unsafe { &mut *to[lane].add(at) };
                        *sum = [sum[0] + quad[0], sum[1] + quad[1], sum[2] + quad[2], sum[3] + quad[3]];
                    }
                });
            }
            power = power * after;
        }
    }
}

impl WithSimd for Translate<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let zero = Lanes::splat(simd, 0.0);
        let mut room = Room { rings: [[[zero; 4]; _]; 2], phases: [[[zero; 2]; _]; 2], terms: [[[zero; 4]; _]; 2] };
        for run in self.moves.chunk_by(|one, next| one[2] == next[2]) {
            for (batch, moves) in run.chunks(S::F64_LANES).enumerate() {
                for &[_, source, _] in run.iter().skip((batch + 1) * S::F64_LANES).take(S::F64_LANES) {
                    prefetch(self.cells.terms(!self.from_multipoles, source as usize).cast());
                }
                self.make(simd, moves, &mut room);
            }
        }
    }
}

#[napi(namespace = "mobility")]
pub fn translate(mut cells: Cells, translation: Translation, moves: Moves) -> napi::Result<()> {
    let (cells, tasks) = (&Expansions::of(&mut cells)?, moves.tasks as usize);
    let (rows, starts) = super::tasks_of::<3>(&moves.rows, &moves.starts, tasks)?;
    let of_tasks = |first: usize, end: usize| &rows[starts[first] as usize..starts[end] as usize];
    let inside = |&[target, source, degree]: &[i32; 3]| {
        (target as usize) < cells.count && (source as usize) < cells.count && degree as usize <= cells.degree
    };
    let all = Translate {
        cells,
        from_multipoles: translation.from_multipoles,
        to_locals: translation.to_locals,
        exchange: Matrices::of(&translation.exchange, cells.degree, |degree| 2 * degree + 1)?,
        along_z: Matrices::of(&translation.along_z, cells.degree, term_count)?,
        moves: of_tasks(0, tasks),
    };
    require(all.moves.iter().all(inside), "moves: outside the cells")?;
    let work = all.moves.len() * term_count(cells.degree) / tasks.max(1);
    threads::share(tasks, work, |some| {
        if !some.is_empty() {
            dispatch(Translate { moves: of_tasks(some.start, some.end), ..all });
        }
    });
    Ok(())
}
