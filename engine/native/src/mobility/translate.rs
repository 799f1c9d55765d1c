//! The twin of `kernels/mobility/translate.ts`. Each lane makes one move.

use super::expansions::{Cells, Expansions, HIGHEST_DEGREE, MOST_TERMS, Quad, term_count};
use crate::lanes::{Lanes, WIDEST, dispatch, prefetch};
use crate::{require, threads, unrolled};
use napi::bindgen_prelude::{Float64Array, Int32Array};
use napi_derive::napi;
use pulp::{Simd, WithSimd};

const NUDGE: f64 = 1e-13;

#[napi(object, object_to_js = false)]
pub struct SparseRows {
    pub starts: Int32Array,
    pub columns: Int32Array,
    pub values: Float64Array,
}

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

/// Rows whose entries exist, and whose columns are below `MOST_TERMS`.
#[derive(Clone, Copy)]
struct Matrix<'a>(&'a [i32], &'a [i32], &'a [f64]);

impl<'a> Matrix<'a> {
    fn of(matrix: &'a SparseRows, rows: usize) -> napi::Result<Self> {
        let starts = super::tasks_of::<1>(&matrix.columns, &matrix.starts, rows)?.1;
        let inside = matrix.columns.iter().all(|&column| (column as usize) < MOST_TERMS);
        require(inside && matrix.values.len() == matrix.columns.len(), "columns: outside the terms")?;
        Ok(Self(starts, &matrix.columns, &matrix.values))
    }

    #[inline(always)]
    fn multiply<S: Simd>(self, first: usize, from: &[Quad<S>; MOST_TERMS], to: &mut [Quad<S>]) {
        let Self(starts, columns, values) = self;
        let mut at = starts[first] as usize;
        for (row, &end) in to.iter_mut().zip(&starts[first + 1..]) {
            let mut sum = [Lanes::splat(from[0][0].0, 0.0); 4];
            while at < end as usize {
                // SAFETY: `of` checked the entries.
                let (value, term) =
                    unsafe { (*values.get_unchecked(at), from.get_unchecked(*columns.get_unchecked(at) as usize)) };
                unrolled!(part in [0, 1, 2, 3] { sum[part] = sum[part].plus_scaled(value, term[part]) });
                at += 1;
            }
            *row = sum;
        }
    }
}

/// Turns by the angle of this cosine and sine, and multiplies the terms of degree n by gain × ratioⁿ where those are given.
#[inline(always)]
fn turn<S: Simd>(terms: &mut [Quad<S>], degree: usize, angle: [Lanes<S>; 2], scaling: Option<[Lanes<S>; 2]>) {
    let mut phases = [angle; HIGHEST_DEGREE + 1];
    for m in 2..=degree {
        let [cosine, sine] = phases[m - 1];
        phases[m] = [cosine * angle[0] - sine * angle[1], (cosine * angle[1]).plus(sine, angle[0])];
    }
    let mut power = scaling.map(|[gain, _]| gain);
    for n in 0..=degree {
        let (odds, evens) = terms[n * n..term_count(n)].split_at_mut(n);
        if let Some(power) = power {
            unrolled!(part in [0, 1, 2, 3] { evens[0][part] = evens[0][part] * power });
        }
        for ((even, odd), &[mut cosine, mut sine]) in evens[1..].iter_mut().zip(odds.iter_mut().rev()).zip(&phases[1..])
        {
            if let Some(power) = power {
                (cosine, sine) = (cosine * power, sine * power);
            }
            unrolled!(part in [0, 1, 2, 3] {
                (even[part], odd[part]) =
                    ((cosine * even[part]).plus(sine, odd[part]), cosine * odd[part] - sine * even[part]);
            });
        }
        if let (Some(power), Some([_, ratio])) = (&mut power, scaling) {
            *power = *power * ratio;
        }
    }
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
    exchange: Matrix<'a>,
    along_z: Matrix<'a>,
    moves: &'a [[i32; 3]],
}

impl Translate<'_> {
    /// Makes up to a vector of moves of one degree. Spare lanes repeat the last.
    #[inline(always)]
    fn make<S: Simd>(&self, simd: S, moves: &[[i32; 3]], [terms, spare]: &mut [[Quad<S>; MOST_TERMS]; 2]) {
        let &Self { cells, from_multipoles, to_locals, exchange, along_z, .. } = self;
        let degree = moves[0][2] as usize;
        let count = term_count(degree);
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
        let [source_scale, target_scale, one, zero] = gather(simd, |lane| scales[lane]);
        let level = (x * x).plus(y, y);
        let (across, distance) = (level.sqrt(), level.plus(z, z).sqrt());
        let (bearing, tilt) = ([x / across, y / across], [z / distance, across / distance]);
        let before = if from_multipoles { source_scale / distance } else { distance / source_scale };
        let after = if to_locals { target_scale / distance } else { distance / target_scale };
        let gain = if from_multipoles && to_locals { one / distance } else { one };

        for (at, term) in terms[..count].iter_mut().enumerate() {
            // SAFETY: the cells were checked.
            *term = gather(simd, |lane| unsafe { *from[lane].add(at) });
            term[3] = term[3] - (x * term[0]).plus(y, term[1]).plus(z, term[2]);
        }
        turn(terms, degree, bearing, Some([one, before]));
        exchange.multiply(0, terms, &mut spare[..count]);
        turn(spare, degree, [tilt[0], zero - tilt[1]], None);
        exchange.multiply(0, spare, &mut terms[..count]);
        along_z.multiply(degree * (degree + 1) * (2 * degree + 1) / 6, terms, &mut spare[..count]);
        exchange.multiply(0, spare, &mut terms[..count]);
        turn(terms, degree, tilt, None);
        exchange.multiply(0, terms, &mut spare[..count]);
        turn(spare, degree, [bearing[0], zero - bearing[1]], Some([gain, after]));
        for (at, &term) in spare[..count].iter().enumerate() {
            scatter(term, |lane, quad| {
                if lane < moves.len() {
                    // SAFETY: the cells were checked, and only this task adds to them.
                    let sum = unsafe { &mut *to[lane].add(at) };
                    *sum = [sum[0] + quad[0], sum[1] + quad[1], sum[2] + quad[2], sum[3] + quad[3]];
                }
            });
        }
    }
}

impl WithSimd for Translate<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let mut room = [[[Lanes::splat(simd, 0.0); 4]; MOST_TERMS]; 2];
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
        exchange: Matrix::of(&translation.exchange, term_count(cells.degree))?,
        along_z: Matrix::of(&translation.along_z, (0..=cells.degree).map(term_count).sum())?,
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
