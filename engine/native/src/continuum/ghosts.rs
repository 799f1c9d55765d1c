//! The twin of `kernels/continuum/ghosts.ts`.

use super::layout::{Field, GHOSTS, Grid, Layout};
use crate::lanes::prefetch;
use crate::{require, threads};
use napi::bindgen_prelude::Float64Array;
use napi_derive::napi;

const COUNT: usize = 2 * GHOSTS + 1;
const ROWS_AHEAD: usize = 16;

#[napi(object, object_to_js = false)]
pub struct Images {
    pub layout: Layout,
    pub sources: Vec<u32>,
    pub signs: Vec<f64>,
}

/// Along one axis: the offset of each ghost and of its source from the first ghost, and the factor.
type Copies = [(usize, usize, f64); COUNT];

/// # Safety
/// Every copy of `length` numbers from `start` must lie inside the field.
#[inline(always)]
unsafe fn copy(field: &Field, start: usize, copies: &Copies, length: usize) {
    for &(ghost, source, sign) in copies {
        for n in start..start + length {
            unsafe { *field.0.add(n + ghost) = sign * *field.0.add(n + source) };
        }
    }
}

#[napi(namespace = "continuum")]
pub fn fill_ghosts(images: Images, field: Float64Array) -> napi::Result<()> {
    let grid = Grid::of(&images.layout)?;
    let (field, [nx, ny, _], [_, pitch, plane]) = (grid.field(&field)?, grid.cells, grid.strides);
    let fit = images.sources.len() == COUNT * grid.axes() && images.signs.len() == images.sources.len();
    let inside = |(n, source): (usize, &u32)| *source as usize <= grid.cells[n / COUNT];
    require(fit && images.sources.iter().enumerate().all(inside), "images: outside the grid")?;
    let copies = |axis: usize| -> Copies {
        std::array::from_fn(|n| {
            let ghost = if n < GHOSTS { n } else { grid.cells[axis] + n };
            let source = images.sources[axis * COUNT + n] as usize + GHOSTS;
            (ghost * grid.strides[axis], source * grid.strides[axis], images.signs[axis * COUNT + n])
        })
    };
    let (along_x, along_y, corner) = (copies(0), copies(1), grid.origin - GHOSTS - GHOSTS * pitch);
    // SAFETY (here and below): ghosts and sources lie in the padded box.
    threads::share(grid.with_high_faces()[2], 4 * ny, |planes| {
        for start in planes.map(|z| corner + z * plane) {
            for row in (GHOSTS..=ny + GHOSTS).map(|y| start + y * pitch) {
                for offset in [0, GHOSTS, nx, nx + GHOSTS] {
                    prefetch(field.0.wrapping_add(row + ROWS_AHEAD * pitch + offset));
                }
                unsafe { copy(&field, row, &along_x, 1) };
            }
            unsafe { copy(&field, start, &along_y, nx + COUNT) };
        }
    });
    if !grid.planar {
        let along_z = copies(2);
        for y in 0..ny + COUNT {
            unsafe { copy(&field, corner - GHOSTS * plane + y * pitch, &along_z, nx + COUNT) };
        }
    }
    Ok(())
}
