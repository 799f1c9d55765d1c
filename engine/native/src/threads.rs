//! Shares a range of independent items among the calling thread and a pool.

use napi_derive::napi;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, RwLock};

/// The threads besides the caller's.
static HELPERS: RwLock<Option<ThreadPool>> = RwLock::new(None);

/// Waking a thread costs about as much as this many cells.
const CELLS_PER_THREAD: usize = 4096;
const CHUNKS_PER_THREAD: usize = 16;
const SPINS_BEFORE_YIELDING: usize = 4096;

#[napi]
pub fn set_threads(count: u32) -> napi::Result<()> {
    let pool = (count > 1).then(|| ThreadPoolBuilder::new().num_threads(count as usize - 1).build()).transpose();
    *HELPERS.write().unwrap() = pool.map_err(|error| napi::Error::from_reason(error.to_string()))?;
    Ok(())
}

type Work<'a> = dyn Fn(Range<usize>) + Sync + 'a;

struct Job {
    /// Alive only until every chunk is finished.
    work: *const Work<'static>,
    items: usize,
    /// How many chunks of each thread's stretch have been taken.
    taken: Vec<AtomicUsize>,
    finished: AtomicUsize,
}

// SAFETY: the work is Sync.
unsafe impl Send for Job {}
unsafe impl Sync for Job {}

impl Job {
    /// A thread starts on its own stretch, which its cache may still hold, and then helps with the others'.
    fn take_part(&self, thread: usize) {
        let chunks = self.taken.len() * CHUNKS_PER_THREAD;
        for stretch in (thread..self.taken.len()).chain(0..thread) {
            while let next @ ..CHUNKS_PER_THREAD = self.taken[stretch].fetch_add(1, Ordering::Relaxed) {
                let chunk = stretch * CHUNKS_PER_THREAD + next;
                // SAFETY: this chunk is not finished, so `share` has not returned; nor can it unwind.
                let work = || unsafe { (*self.work)(chunk * self.items / chunks..(chunk + 1) * self.items / chunks) };
                catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| std::process::abort());
                self.finished.fetch_add(1, Ordering::Release);
            }
        }
    }
}

/// Calls `work` on disjoint ranges that cover `0..items`, where an item costs about `cells_per_item` cells.
/// It waits for the work and not for the helpers, so one that a busy machine keeps from starting delays nothing.
pub fn share(items: usize, cells_per_item: usize, work: impl Fn(Range<usize>) + Sync) {
    let helpers = HELPERS.read().unwrap();
    let worthwhile = items * cells_per_item / CELLS_PER_THREAD;
    let Some(pool) = helpers.as_ref().filter(|_| worthwhile > 1) else { return work(0..items) };
    let threads = worthwhile.min(pool.current_num_threads() + 1);
    let job = Arc::new(Job {
        // SAFETY: only the lifetime changes, and `take_part` keeps within the true one.
        work: unsafe { std::mem::transmute::<*const Work<'_>, *const Work<'static>>(&work) },
        items,
        taken: (0..threads).map(|_| AtomicUsize::new(0)).collect(),
        finished: AtomicUsize::new(0),
    });
    for thread in 1..threads {
        let job = Arc::clone(&job);
        pool.spawn(move || job.take_part(thread));
    }
    job.take_part(0);
    for spins in (0..).take_while(|_| job.finished.load(Ordering::Acquire) < threads * CHUNKS_PER_THREAD) {
        if spins < SPINS_BEFORE_YIELDING { std::hint::spin_loop() } else { std::thread::yield_now() }
    }
}
