//! The twin of `kernels/continuum/law-table.ts`.

use crate::lanes::{Lanes, WIDEST};
use crate::{require, unrolled};
use napi::bindgen_prelude::Float64Array;
use napi_derive::napi;
use pulp::Simd;

const COLUMNS: usize = 10;
const ROWS: usize = 30 * 256;
/// The leading 20 bits of the first row's arguments.
const FIRST_ROW: u64 = (1023 - 6) * 256;

#[napi(object, object_to_js = false)]
pub struct LawTable {
    pub rows: Float64Array,
    pub quadratic: f64,
    pub modulus: f64,
    pub inverse_limit: f64,
}

pub struct Law<'a> {
    rows: &'a [[f64; COLUMNS]],
    pub quadratic: f64,
    pub modulus: f64,
    inverse_limit: f64,
}

pub struct Local<S: Simd> {
    pub source: Lanes<S>,
    pub decay: Lanes<S>,
    pub spring: Lanes<S>,
    pub offset: Lanes<S>,
    pub trace_rate: Lanes<S>,
    pub hardening: Lanes<S>,
}

impl<'a> Law<'a> {
    pub fn of(table: &'a LawTable) -> napi::Result<Self> {
        require(table.rows.len() == ROWS * COLUMNS, "law.rows: wrong length")?;
        let LawTable { quadratic, modulus, inverse_limit, .. } = *table;
        Ok(Self { rows: table.rows.as_chunks().0, quadratic, modulus, inverse_limit })
    }

    #[inline(always)]
    fn row(&self, argument: f64) -> &[f64; COLUMNS] {
        self.rows.get((argument.to_bits() >> 44).wrapping_sub(FIRST_ROW) as usize).unwrap_or(&[f64::NAN; COLUMNS])
    }

    #[inline(always)]
    pub fn read<S: Simd>(&self, trace: Lanes<S>) -> Local<S> {
        let simd = trace.0;
        let argument =
            trace * (1.0 / 3.0 - self.inverse_limit) / (Lanes::splat(simd, 1.0) - trace * self.inverse_limit);
        let arguments = argument.values();
        let first = arguments[0].to_bits();
        let mut entries = [trace; COLUMNS];
        // Neighbours far from any body mostly share a row.
        if arguments.iter().fold(0, |differing, each| differing | (each.to_bits() ^ first)) >> 44 == 0 {
            let row = self.row(arguments[0]);
            unrolled!(column in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] { entries[column] = Lanes::splat(simd, row[column]); });
        } else {
            let mut columns = [[0.0; WIDEST]; COLUMNS];
            for (lane, each) in arguments.iter().enumerate() {
                let row = self.row(*each);
                unrolled!(column in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] { columns[column][lane] = row[column]; });
            }
            // SAFETY: no vector is wider than a column.
            unrolled!(column in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] {
                entries[column] = unsafe { Lanes::load(simd, columns[column].as_ptr()) };
            });
        }
        Local {
            source: entries[0].plus(argument, entries[1]),
            decay: entries[2].plus(argument, entries[3]),
            spring: entries[4].plus(argument, entries[5]),
            offset: entries[8].plus(argument, entries[9]),
            trace_rate: entries[6],
            hardening: entries[7],
        }
    }
}
