//! Shares a range of independent items among the calling thread and a pool of helpers.
//!
//! A step is many short jobs, so handing one over allocates nothing and, while the helpers are awake, makes no system call.

use napi_derive::napi;
use std::cell::UnsafeCell;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Condvar, Mutex};
use std::time::{Duration, Instant};

/// Locked for the length of a job.
static POOL: Mutex<Option<Arc<Pool>>> = Mutex::new(None);

/// Fewer cells do not repay moving their data to another core.
const CELLS_PER_THREAD: usize = 512;
const CHUNKS_PER_THREAD: usize = 16;
/// Small chunks are taken several at a time, up to this many cells.
const CELLS_PER_CALL: usize = 2048;
const SPINS_BETWEEN_YIELDS: usize = 64;
/// Many times what it costs to wake a thread, and a small part of a scheduler's time slice.
const TIME_AWAKE: Duration = Duration::from_micros(200);

#[napi]
pub fn set_threads(count: u32) -> napi::Result<()> {
    let (mut current, count) = (POOL.lock().unwrap(), count.max(1) as usize);
    if current.as_ref().map_or(1, |pool| pool.stretches.len()) == count {
        return Ok(());
    }
    if let Some(pool) = current.take() {
        pool.close();
    }
    *current = (count > 1).then(|| Pool::start(count)).transpose()?;
    Ok(())
}

/// The caller and its helpers. It waits for the pool's job, and so is not for use inside one.
pub fn count() -> usize {
    POOL.lock().unwrap().as_ref().map_or(1, |pool| pool.stretches.len())
}

/// Where one thread waits for a condition that another makes true.
#[derive(Default)]
struct Bell {
    asleep: AtomicBool,
    lock: Mutex<()>,
    rung: Condvar,
}

impl Bell {
    /// Spins for a while, offering the core to any thread that wants it, and then sleeps. A thread that is rung too late
    /// spins again, to be in time for the next job.
    fn wait_until(&self, ready: impl Fn() -> bool) {
        let mut since = None;
        loop {
            for _ in 0..SPINS_BETWEEN_YIELDS {
                if ready() {
                    return;
                }
                std::hint::spin_loop();
            }
            if since.get_or_insert_with(Instant::now).elapsed() < TIME_AWAKE {
                std::thread::yield_now();
                continue;
            }
            let guard = self.lock.lock().unwrap();
            self.asleep.store(true, SeqCst);
            drop(self.rung.wait_while(guard, |_| self.asleep.load(SeqCst) && !ready()));
            self.asleep.store(false, SeqCst);
            since = None;
        }
    }

    /// The condition must be written before this, and read by `ready`, in `SeqCst` order.
    fn ring(&self) {
        if self.asleep.load(SeqCst) && self.asleep.swap(false, SeqCst) {
            drop(self.lock.lock());
            self.rung.notify_one();
        }
    }
}

/// One thread's part of a job, on cache lines of its own.
#[derive(Default)]
#[repr(align(128))]
struct Stretch {
    /// The chunks that nobody has taken: the first in the low byte, and their number above it.
    left: AtomicUsize,
    bell: Bell,
}

impl Stretch {
    /// Takes no more than `most`: the owner from the front, and the others up to half from the back, so that from job to job an
    /// item tends to stay in one core's cache.
    fn take(&self, most: usize, own: bool) -> Option<Range<usize>> {
        let mut taken = 0..0;
        let rest = |left: usize| {
            let (first, count) = (left & 255, left >> 8);
            let some = if own { count } else { count.div_ceil(2) }.min(most);
            let start = if own { first } else { first + count - some };
            taken = start..start + some;
            (count > 0).then_some((count - some) << 8 | if own { taken.end } else { first })
        };
        self.left.fetch_update(SeqCst, SeqCst, rest).ok().map(|_| taken)
    }
}

type Work<'a> = dyn Fn(Range<usize>) + Sync + 'a;

#[derive(Clone, Copy)]
struct Job {
    work: *const Work<'static>,
    items: usize,
    chunks: usize,
}

#[derive(Default)]
struct Pool {
    /// The caller's is the first.
    stretches: Vec<Stretch>,
    /// Written while no chunk is unfinished, and read only by a thread that holds one.
    job: UnsafeCell<Option<Job>>,
    unfinished: AtomicUsize,
    /// A helper that is late may see these two of another job, which changes only how the chunks are dealt.
    threads: AtomicUsize,
    chunks_per_call: AtomicUsize,
    closed: AtomicBool,
}

// SAFETY: the work is Sync, and `job` is never read while it is written.
unsafe impl Send for Pool {}
unsafe impl Sync for Pool {}

impl Pool {
    fn start(threads: usize) -> napi::Result<Arc<Self>> {
        let stretches = (0..threads).map(|_| Stretch::default()).collect();
        let pool = Arc::new(Self { stretches, chunks_per_call: 1.into(), ..Self::default() });
        for thread in 1..threads {
            let own = Arc::clone(&pool);
            if let Err(error) = std::thread::Builder::new().spawn(move || own.help(thread)) {
                pool.close();
                return Err(napi::Error::from_reason(error.to_string()));
            }
        }
        Ok(pool)
    }

    fn close(&self) {
        self.closed.store(true, SeqCst);
        self.stretches.iter().for_each(|stretch| stretch.bell.ring());
    }

    fn help(&self, thread: usize) {
        let own = &self.stretches[thread];
        while !self.closed.load(SeqCst) {
            own.bell.wait_until(|| own.left.load(SeqCst) >> 8 > 0 || self.closed.load(SeqCst));
            self.take_part(thread);
            self.stretches[0].bell.ring();
        }
    }

    /// A thread starts on its own stretch, which its cache may still hold, and then helps with the others'.
    fn take_part(&self, thread: usize) {
        let (threads, most) = (self.threads.load(Relaxed).max(thread + 1), self.chunks_per_call.load(Relaxed));
        let mut finished = 0;
        for stretch in (thread..threads).chain(0..thread) {
            while let Some(taken) = self.stretches[stretch].take(most, stretch == thread) {
                // SAFETY (here and below): these chunks are not finished, so `run` has not returned; nor can it unwind.
                let Job { work, items, chunks } = unsafe { (*self.job.get()).unwrap_unchecked() };
                let item = |chunk| (stretch * CHUNKS_PER_THREAD + chunk) * items / chunks;
                let range = item(taken.start)..item(taken.end);
                if !range.is_empty() {
                    catch_unwind(AssertUnwindSafe(|| unsafe { (*work)(range) }))
                        .unwrap_or_else(|_| std::process::abort());
                }
                finished += taken.len();
            }
        }
        self.unfinished.fetch_sub(finished, SeqCst);
    }

    /// # Safety
    /// One call at a time.
    unsafe fn run(&self, items: usize, cells: usize, work: &Work) {
        let threads = (cells / CELLS_PER_THREAD).min(items).min(self.stretches.len());
        let chunks = threads * CHUNKS_PER_THREAD;
        // SAFETY: only the lifetime changes, and `take_part` keeps within the true one. The last job has no chunk left.
        unsafe {
            let work = std::mem::transmute::<*const Work<'_>, *const Work<'static>>(work);
            *self.job.get() = Some(Job { work, items, chunks });
        }
        self.threads.store(threads, Relaxed);
        self.chunks_per_call.store((CELLS_PER_CALL * chunks / cells).max(1), Relaxed);
        self.unfinished.store(chunks, Relaxed);
        for stretch in &self.stretches[..threads] {
            stretch.left.store(CHUNKS_PER_THREAD << 8, SeqCst);
            stretch.bell.ring();
        }
        self.take_part(0);
        // Sleeping frees this core for a helper that lost its own in the middle of a chunk.
        self.stretches[0].bell.wait_until(|| self.unfinished.load(SeqCst) == 0);
    }
}

/// Calls `work` on disjoint ranges that cover `0..items`, where an item costs about `cells_per_item` cells.
/// It waits for the work and not for the helpers, so one that a busy machine keeps from starting delays nothing.
/// A call made while the pool has another job, as from inside `work`, does its items itself.
pub fn share(items: usize, cells_per_item: usize, work: impl Fn(Range<usize>) + Sync) {
    let cells = items.saturating_mul(cells_per_item);
    if items > 1
        && cells >= 2 * CELLS_PER_THREAD
        && let Ok(Some(pool)) = POOL.try_lock().as_deref()
    {
        // SAFETY: the lock is held.
        return unsafe { pool.run(items, cells, &work) };
    }
    work(0..items)
}
