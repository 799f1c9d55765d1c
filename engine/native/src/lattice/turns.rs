//! The twin of `kernels/lattice/turns.ts`: beads sorted by their first row, and the blocks of rows that threads take.

use super::moments::piece_power;
use super::stencil::Axis;
use std::ops::Range;

const ROWS_IN_A_BLOCK: usize = 8;

pub struct Turns {
    /// The beads, and where those of each row start among them.
    pub order: Vec<u32>,
    starts: Vec<u32>,
    /// For each row, the pieces of it that beads touch.
    pub marks: Vec<u64>,
    spread: Vec<u64>,
    /// For each colour its blocks, as rows along y and z.
    pub colours: [Vec<[Range<usize>; 2]>; 4],
}

/// An even number, or one.
fn blocks_along(axis: &Axis) -> impl Iterator<Item = (usize, Range<usize>)> {
    let (length, count) = (axis.length, (2 * (axis.length / (2 * axis.span().max(ROWS_IN_A_BLOCK)))).max(1));
    (0..count).map(move |n| (n % 2, (n * length).div_ceil(count)..((n + 1) * length).div_ceil(count)))
}

impl Turns {
    pub fn new(axes: &[Axis; 3], beads: usize) -> Self {
        let (rows, mut colours) = (axes[1].length * axes[2].length, [const { Vec::new() }; 4]);
        for (odd_z, along_z) in blocks_along(&axes[2]) {
            for (odd_y, along_y) in blocks_along(&axes[1]) {
                colours[odd_y + 2 * odd_z].push([along_y, along_z.clone()]);
            }
        }
        Self { order: vec![0; beads], starts: vec![0; rows + 2], marks: vec![0; rows], spread: vec![0; rows], colours }
    }

    /// `firsts` holds each bead's first cell along x, and its first row.
    pub fn sort(&mut self, axes: &[Axis; 3], pitch: usize, firsts: &[[u32; 2]]) {
        let ([nx, ny, nz], span, power) = (axes.map(|axis| axis.length), axes[0].span(), piece_power(pitch));
        self.starts.fill(0);
        self.marks.fill(0);
        for &[x, row] in firsts {
            let (x, last) = (x as usize, x as usize + span - 1);
            let pieces = |from: usize, to: usize| (u64::MAX << (from >> power)) & (u64::MAX >> (63 - (to >> power)));
            let wrapped = if last >= nx { pieces(0, (last - nx).min(nx - 1)) } else { 0 };
            self.marks[row as usize] |= pieces(x, last.min(nx - 1)) | wrapped;
            self.starts[row as usize + 2] += 1;
        }
        let mut total = 0;
        for start in &mut self.starts {
            total += *start;
            *start = total;
        }
        for (bead, &[_, row]) in firsts.iter().enumerate() {
            let next = &mut self.starts[row as usize + 1];
            self.order[*next as usize] = bead as u32;
            *next += 1;
        }
        // A bead touches the rows that follow its first, along y and then along z.
        for (period, stride) in [(ny, 1), (ny * nz, ny)] {
            self.spread.copy_from_slice(&self.marks);
            for (from, to) in self.spread.chunks(period).zip(self.marks.chunks_mut(period)) {
                for shift in (1..span).map(|n| n * stride % period).filter(|_| from.iter().any(|&mark| mark != 0)) {
                    let (wrapped, ahead) = to.split_at_mut(shift);
                    ahead.iter_mut().zip(from).for_each(|(to, from)| *to |= from);
                    wrapped.iter_mut().zip(&from[period - shift..]).for_each(|(to, from)| *to |= from);
                }
            }
        }
    }

    /// The beads whose first rows are these.
    #[inline(always)]
    pub fn beads_of(&self, rows: Range<usize>) -> &[u32] {
        &self.order[self.starts[rows.start] as usize..self.starts[rows.end] as usize]
    }
}
