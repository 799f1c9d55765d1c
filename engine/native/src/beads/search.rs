//! Verlet's list of one tile. Its members are sorted by cell, and each row of three cells is searched eight at a time.
//! The search is in single precision, with a margin for that.

use super::tiles::{Member, Role};
use crate::quad::{Point, avx_or};
use pulp::Simd;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

/// Cells are widened until there are no more than this many for each member.
const CELLS_FOR_A_MEMBER: f64 = 3.0;
const WIDTH: usize = 8;
const FOREIGN: i32 = i32::MAX;

/// The beads and images of a tile that are in some pair, which are its sites, and those pairs.
#[derive(Default)]
pub struct List {
    pub beads: Vec<u32>,
    /// Each site's shift with no strain, and its radius.
    pub shifts: Vec<Point>,
    pub types: Vec<u8>,
    /// The sites before this one are of the tile's own beads.
    pub foreign: usize,
    /// A multiple of four, filled up with two sites that lie beyond the others and far apart.
    pub pairs: Vec<[u32; 2]>,
}

pub struct Beads<'a> {
    pub points: &'a [[f64; 3]],
    pub radii: &'a [f64],
    pub types: &'a [u8],
    pub skin: f64,
    pub reach: f64,
    pub strain: f64,
}

#[derive(Default)]
pub struct Search {
    members: Vec<Member>,
    points: Vec<[f64; 3]>,
    cells: Vec<u32>,
    starts: Vec<u32>,
    /// From here on, in the order of the cells.
    order: Vec<u32>,
    /// x, y, z and the radius.
    columns: [Vec<f32>; 4],
    /// A pair is listed from the member of lower rank.
    ranks: Vec<i32>,
    found: [Vec<u32>; 2],
    sites: Vec<u32>,
}

/// The places of a byte's set bits, from the lowest.
#[cfg(target_arch = "x86_64")]
static SET_BITS: [[u8; 8]; 256] = {
    let (mut table, mut entry) = ([[0; 8]; 256], 0);
    while entry < 256 * 8 {
        let (byte, bit) = (entry / 8, entry % 8);
        if byte >> bit & 1 == 1 {
            table[byte][(byte & ((1 << bit) - 1)).count_ones() as usize] = bit as u8;
        }
        entry += 1;
    }
    table
};

/// Writes at `to` those of the members from `first` up to `end`, eight at most, that a member of `rank` pairs with.
/// # Safety
/// The columns and ranks must hold eight members from `first`, and `to` must have room for eight.
#[inline(always)]
unsafe fn near<S: Simd>(
    (columns, ranks): ([*const f32; 4], *const i32),
    (centre, rank): ([f32; 4], i32),
    [first, end]: [usize; 2],
    to: *mut u32,
) -> usize {
    avx_or!(
        S,
        {
            let x = _mm256_sub_ps(_mm256_loadu_ps(columns[0].add(first)), _mm256_set1_ps(centre[0]));
            let y = _mm256_sub_ps(_mm256_loadu_ps(columns[1].add(first)), _mm256_set1_ps(centre[1]));
            let z = _mm256_sub_ps(_mm256_loadu_ps(columns[2].add(first)), _mm256_set1_ps(centre[2]));
            let reach = _mm256_add_ps(_mm256_loadu_ps(columns[3].add(first)), _mm256_set1_ps(centre[3]));
            let square = _mm256_fmadd_ps(z, z, _mm256_fmadd_ps(y, y, _mm256_mul_ps(x, x)));
            let later = _mm256_cmpgt_epi32(_mm256_loadu_si256(ranks.add(first).cast()), _mm256_set1_epi32(rank));
            let within = _mm256_cmp_ps::<_CMP_LE_OQ>(square, _mm256_mul_ps(reach, reach));
            let both = _mm256_movemask_ps(_mm256_and_ps(within, _mm256_castsi256_ps(later))) as usize;
            let bits = both & ((1 << (end - first).min(WIDTH)) - 1);
            let places = _mm256_cvtepu8_epi32(_mm_loadl_epi64(SET_BITS.as_ptr().add(bits).cast()));
            _mm256_storeu_si256(to.cast(), _mm256_add_epi32(places, _mm256_set1_epi32(first as i32)));
            bits.count_ones() as usize
        },
        (first..end.min(first + WIDTH)).fold(0, |count, other| unsafe {
            let [x, y, z] = [0, 1, 2].map(|axis| *columns[axis].add(other) - centre[axis]);
            let reach = *columns[3].add(other) + centre[3];
            *to.add(count) = other as u32;
            count + usize::from((x * x + y * y + z * z <= reach * reach) & (*ranks.add(other) > rank))
        })
    )
}

fn refill<T: Clone>(values: &mut Vec<T>, length: usize, value: T) {
    values.clear();
    values.resize(length, value);
}

impl Search {
    #[inline(always)]
    pub fn list<'a, S: Simd>(&mut self, beads: &Beads, parts: impl Iterator<Item = &'a [Member]>, list: &mut List) {
        self.members.clear();
        for part in parts {
            self.members.extend_from_slice(part);
        }
        let (strides, margin) = self.sort(beads);
        let count = self.find::<S>(strides, (beads.skin + margin) as f32);
        self.number(beads, count, list);
    }

    /// Returns how far apart cells are along y and z, and how much single precision may be out in a distance.
    #[inline(always)]
    fn sort(&mut self, beads: &Beads) -> ([usize; 2], f64) {
        let count = self.members.len();
        let (mut low, mut high) = ([f64::MAX; 3], [f64::MIN; 3]);
        refill(&mut self.points, count, [0.0; 3]);
        for (point, &Member { shift, bead, .. }) in self.points.iter_mut().zip(&self.members) {
            let [x, y, z] = beads.points[bead as usize];
            *point = [x + shift[0] + beads.strain * shift[1], y + shift[1], z + shift[2]];
            for axis in 0..3 {
                low[axis] = if point[axis] < low[axis] { point[axis] } else { low[axis] };
                high[axis] = if point[axis] > high[axis] { point[axis] } else { high[axis] };
            }
        }
        let sides = [0, 1, 2].map(|axis| (high[axis] - low[axis]).max(0.0));
        let mut width = beads.reach;
        while sides.iter().map(|side| 1.0 + side / width).product::<f64>() > 8.0 + CELLS_FOR_A_MEMBER * count as f64 {
            width *= 1.1;
        }
        // An empty layer of cells lies all round.
        let density = 1.0 / width;
        let [nx, ny, nz] = sides.map(|side| (side * density) as usize + 3);
        refill(&mut self.starts, nx * ny * nz + 2, 0);
        refill(&mut self.cells, count, 0);
        for (cell, point) in self.cells.iter_mut().zip(&self.points) {
            // SAFETY: the points are finite, and the cells were counted to fit.
            let along = |axis: usize| 1 + unsafe { ((point[axis] - low[axis]) * density).to_int_unchecked::<i32>() };
            *cell = (along(0) + nx as i32 * (along(1) + ny as i32 * along(2))) as u32;
            self.starts[*cell as usize + 2] += 1;
        }
        let mut total = 0;
        for start in &mut self.starts {
            total += *start;
            *start = total;
        }
        self.order.resize(count, 0);
        self.ranks.resize(count + WIDTH, 0);
        self.columns.iter_mut().for_each(|column| column.resize(count + WIDTH, 0.0));
        for (n, (member, point)) in self.members.iter().zip(&self.points).enumerate() {
            let next = &mut self.starts[self.cells[n] as usize + 1];
            let place = *next as usize;
            *next += 1;
            self.order[place] = n as u32;
            self.ranks[place] = if member.role == Role::Foreign { FOREIGN } else { member.bead as i32 };
            for axis in 0..3 {
                self.columns[axis][place] = (point[axis] - low[axis]) as f32;
            }
            self.columns[3][place] = beads.radii[member.bead as usize] as f32;
        }
        ([nx, nx * ny], 4.0 * f64::from(f32::EPSILON) * (beads.reach + sides.iter().sum::<f64>()))
    }

    /// Fills `found`, and returns the number of pairs.
    #[inline(always)]
    fn find<S: Simd>(&mut self, [row, plane]: [usize; 2], skin: f32) -> usize {
        let Self { columns, ranks, starts, found, .. } = self;
        let (sorted, mut count) = ((columns.each_ref().map(|column| column.as_ptr()), ranks.as_ptr()), 0);
        for (place, &member) in self.order.iter().enumerate() {
            if self.members[member as usize].role != Role::Home {
                continue;
            }
            let room = count + self.order.len() + 2 * WIDTH;
            if found[0].len() < room {
                found.iter_mut().for_each(|side| side.resize(room + room / 4, 0));
            }
            let (cell, before) = (self.cells[member as usize] as usize, count);
            let centre = [columns[0][place], columns[1][place], columns[2][place], columns[3][place] + skin];
            let (own, to) = ((centre, ranks[place]), [found[0].as_mut_ptr(), found[1].as_mut_ptr()]);
            for layer in [cell - plane, cell, cell + plane] {
                for middle in [layer - row, layer, layer + row] {
                    // SAFETY: the empty layer keeps these cells inside, the columns are padded, and there is room for all.
                    let [mut first, end] = [middle - 1, middle + 2].map(|cell| unsafe { *starts.get_unchecked(cell) });
                    loop {
                        count += unsafe { near::<S>(sorted, own, [first as usize, end as usize], to[1].add(count)) };
                        first += WIDTH as u32;
                        if first >= end {
                            break;
                        }
                    }
                }
            }
            let mut at = before;
            loop {
                // SAFETY: as above.
                unsafe { to[0].add(at).cast::<[u32; 2 * WIDTH]>().write_unaligned([place as u32; 2 * WIDTH]) };
                at += 2 * WIDTH;
                if at >= count {
                    break;
                }
            }
        }
        count
    }

    /// Keeps the members that are in a pair.
    #[inline(always)]
    fn number(&mut self, beads: &Beads, count: usize, list: &mut List) {
        let Self { sites, found, ranks, order, cells: kept, .. } = self;
        refill(sites, order.len(), 0);
        for side in found.iter() {
            side[..count].iter().for_each(|&place| sites[place as usize] = 1);
        }
        kept.push(0);
        let mut total = 0;
        for is_foreign in [false, true] {
            list.foreign = total;
            for (place, (&is_paired, &rank)) in sites.iter().zip(ranks.iter()).enumerate() {
                kept[total] = place as u32;
                total += is_paired as usize & usize::from((rank == FOREIGN) == is_foreign);
            }
        }
        list.beads.resize(total, 0);
        list.shifts.resize(total, Point::default());
        refill(&mut list.types, total + 2, 0);
        for (site, &place) in kept[..total].iter().enumerate() {
            let Member { shift: [x, y, z], bead, .. } = self.members[order[place as usize] as usize];
            sites[place as usize] = site as u32;
            list.beads[site] = bead;
            list.shifts[site] = Point([x, y, z, beads.radii[bead as usize]]);
            list.types[site] = beads.types[bead as usize];
        }
        let pairs = found[0][..count].iter().zip(&found[1][..count]);
        list.pairs.clear();
        list.pairs.extend(pairs.map(|(&first, &second)| [sites[first as usize], sites[second as usize]]));
        list.pairs.resize(count.next_multiple_of(4), [total as u32, total as u32 + 1]);
    }
}
