//! The twin of `kernels/lattice/turns.ts`: beads sorted by their first row, and the blocks of rows that threads take.

use super::stencil::Stencils;
use super::window::piece_power;
use std::ops::Range;

const ROWS_IN_A_BLOCK: [usize; 2] = [8, 16];

pub struct Turns {
    /// Each bead's first cell along x, and its first row.
    pub firsts: Vec<[u32; 2]>,
    /// The beads, and where those of each row start among them.
    order: Vec<u32>,
    starts: Vec<u32>,
    /// For each row, the pieces that its beads touch; and those of a bead that starts at each x.
    pub marks: Vec<u64>,
    pieces: Vec<u64>,
    /// With so many beads to a row, hardly a piece is left out.
    crowd: f64,
    /// For each colour its blocks, as rows along y and z.
    pub colours: [Vec<[Range<usize>; 2]>; 4],
}

/// An even number, or one.
fn blocks_along(length: usize, span: usize) -> impl Iterator<Item = (usize, Range<usize>)> {
    let rows = (length / 4).clamp(ROWS_IN_A_BLOCK[0], ROWS_IN_A_BLOCK[1]).max(3 * (span - 1));
    let count = (2 * (length / (2 * rows))).max(1);
    (0..count).map(move |n| (n % 2, (n * length).div_ceil(count)..((n + 1) * length).div_ceil(count)))
}

impl Turns {
    pub fn new(&Stencils { size: [nx, ny, nz], span, .. }: &Stencils, pitch: usize, beads: usize) -> Self {
        let mut colours = [const { Vec::new() }; 4];
        for (odd_z, along_z) in blocks_along(nz, span) {
            for (odd_y, along_y) in blocks_along(ny, span) {
                colours[odd_y + 2 * odd_z].push([along_y, along_z.clone()]);
            }
        }
        let piece = |x: usize| 1 << ((x % nx) >> piece_power(pitch));
        Self {
            firsts: vec![[0; 2]; beads],
            order: vec![0; beads],
            starts: vec![0; ny * nz + 2],
            marks: vec![0; ny * nz],
            pieces: (0..nx).map(|x| (x..x + span).fold(0, |pieces, x| pieces | piece(x))).collect(),
            crowd: (nx as f64 / 32.0).max(1.0),
            colours,
        }
    }

    pub fn sort(&mut self) {
        self.starts.fill(0);
        self.marks.fill(0);
        for &[x, row] in &self.firsts {
            self.marks[row as usize] |= self.pieces[x as usize];
            self.starts[row as usize + 2] += 1;
        }
        let mut total = 0;
        for start in &mut self.starts {
            total += *start;
            *start = total;
        }
        for (bead, &[_, row]) in self.firsts.iter().enumerate() {
            let next = &mut self.starts[row as usize + 1];
            self.order[*next as usize] = bead as u32;
            *next += 1;
        }
    }

    /// The beads whose first rows are these.
    #[inline(always)]
    pub fn beads_of(&self, rows: Range<usize>) -> &[u32] {
        &self.order[self.starts[rows.start] as usize..self.starts[rows.end] as usize]
    }

    /// The block of one bead's first row.
    pub fn rows_of(&self, bead: u32, ny: usize) -> [Range<usize>; 2] {
        let row = self.firsts[bead as usize][1] as usize;
        [row % ny, row / ny].map(|at| at..at + 1)
    }

    /// Marks for every piece if a block is crowded, since whole rows are read faster; and else for none.
    pub fn whole_rows(&self, along_y: &Range<usize>, along_z: &Range<usize>, ny: usize) -> u64 {
        let beads = along_z.clone().map(|z| self.beads_of(ny * z + along_y.start..ny * z + along_y.end).len());
        let is_crowded = beads.sum::<usize>() as f64 > self.crowd * (along_y.len() * along_z.len()) as f64;
        if is_crowded { self.pieces.iter().fold(0, |all, pieces| all | pieces) } else { 0 }
    }
}
