//! Shares a range of independent items among the calling thread and a pool.

use napi_derive::napi;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::ops::Range;
use std::sync::RwLock;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The threads besides the caller's.
static HELPERS: RwLock<Option<ThreadPool>> = RwLock::new(None);

/// Waking a thread costs about as much as this many cells.
const CELLS_PER_THREAD: usize = 4096;
const CHUNKS_PER_THREAD: usize = 16;
const SPINS_BEFORE_SLEEP: usize = 4096;

#[napi]
pub fn set_threads(count: u32) -> napi::Result<()> {
    let pool = (count > 1).then(|| ThreadPoolBuilder::new().num_threads(count as usize - 1).build()).transpose();
    *HELPERS.write().unwrap() = pool.map_err(|error| napi::Error::from_reason(error.to_string()))?;
    Ok(())
}

/// Calls `work` on disjoint ranges that cover `0..items`, where an item costs about `cells_per_item` cells.
pub fn share(items: usize, cells_per_item: usize, work: impl Fn(Range<usize>) + Sync) {
    let helpers = HELPERS.read().unwrap();
    let worthwhile = items * cells_per_item / CELLS_PER_THREAD;
    let Some(pool) = helpers.as_ref().filter(|_| worthwhile > 1) else { return work(0..items) };
    let threads = worthwhile.min(pool.current_num_threads() + 1);
    let chunks = threads * CHUNKS_PER_THREAD;

    // Each thread starts on its own stretch, which its cache may still hold, and then helps with the others'.
    let taken: Vec<_> = (0..threads).map(|_| AtomicUsize::new(0)).collect();
    let finished = AtomicUsize::new(0);
    let take_part = |thread: usize| {
        for stretch in (thread..threads).chain(0..thread) {
            while let next @ ..CHUNKS_PER_THREAD = taken[stretch].fetch_add(1, Ordering::Relaxed) {
                let chunk = stretch * CHUNKS_PER_THREAD + next;
                work(chunk * items / chunks..(chunk + 1) * items / chunks);
            }
        }
        finished.fetch_add(1, Ordering::Relaxed);
    };
    pool.in_place_scope(|scope| {
        for thread in 1..threads {
            scope.spawn(move |_| take_part(thread));
        }
        take_part(0);
        for _ in (0..SPINS_BEFORE_SLEEP).take_while(|_| finished.load(Ordering::Relaxed) < threads) {
            std::hint::spin_loop();
        }
    });
}
