//! The twin of `kernels/mobility/slots.ts`.

use crate::lanes::{Lanes, WIDEST};
use crate::memory::Shared;
use crate::require;
use napi::bindgen_prelude::Float64Array;
use napi_derive::napi;
use pulp::Simd;

pub const BLOCK: usize = WIDEST;

pub type Triple<S> = [Lanes<S>; 3];

#[inline(always)]
pub fn dot<S: Simd>(a: Triple<S>, b: Triple<S>) -> Lanes<S> {
    (a[0] * b[0]).plus(a[1], b[1]).plus(a[2], b[2])
}

#[napi(object, object_to_js = false)]
pub struct SlotArrays {
    pub positions: Float64Array,
    pub forces: Float64Array,
    pub velocities: Float64Array,
}

/// A vector for each slot. Its methods need a slot below `Slots::count`, and one that starts a vector if they take one.
#[derive(Clone, Copy)]
pub struct Field(Shared<f64>);

impl Field {
    #[inline(always)]
    pub fn at(self, slot: usize, axis: usize) -> *mut f64 {
        self.0.at(3 * slot - 2 * (slot % BLOCK) + axis * BLOCK)
    }

    #[inline(always)]
    pub unsafe fn load<S: Simd>(self, simd: S, slot: usize) -> Triple<S> {
        unsafe {
            [
                Lanes::load(simd, self.at(slot, 0)),
                Lanes::load(simd, self.at(slot, 1)),
                Lanes::load(simd, self.at(slot, 2)),
            ]
        }
    }

    #[inline(always)]
    pub unsafe fn add<S: Simd>(self, slot: usize, values: Triple<S>) {
        for (axis, value) in values.into_iter().enumerate() {
            unsafe { (Lanes::load(value.0, self.at(slot, axis)) + value).store(self.at(slot, axis)) };
        }
    }
}

pub struct Slots {
    pub count: usize,
    pub positions: Field,
    pub forces: Field,
    pub velocities: Field,
}

impl Slots {
    pub fn of(arrays: &mut SlotArrays) -> napi::Result<Self> {
        let length = arrays.positions.len();
        let alike = arrays.forces.len() == length && arrays.velocities.len() == length;
        require(alike && length.is_multiple_of(3 * BLOCK), "slots: wrong length")?;
        // SAFETY: JavaScript waits for the call.
        let [positions, forces, velocities] = [&mut arrays.positions, &mut arrays.forces, &mut arrays.velocities]
            .map(|array| Field(Shared::of(unsafe { array.as_mut() })));
        Ok(Self { count: length / 3, positions, forces, velocities })
    }

    /// Whether these slots exist, and start a block.
    pub fn holds(&self, start: i32, end: i32) -> bool {
        0 <= start && start <= end && end as usize <= self.count && (start as usize).is_multiple_of(BLOCK)
    }
}
