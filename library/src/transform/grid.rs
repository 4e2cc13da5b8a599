//! What every two-dimensional routine shares: the shape check, the rows-then-columns order, and the use of threads.

use std::cell::Cell;
use std::sync::Mutex;

/// Columns are copied out this many at a time, so that each cache line of a row is fetched once.
const STRIP_WIDTH: usize = 16;
/// A thread is worth starting for about this many cells.
const CELLS_PER_THREAD: usize = 1 << 14;

thread_local!(static THREADS: Cell<usize> = const { Cell::new(1) });

/// Runs `work`, letting the two-dimensional transforms and convolutions that it calls use up to `count` threads.
///
/// Nothing in this library starts a thread otherwise, since judges may forbid it. The setting holds for the calling
/// thread alone, which is one of the `count`, and ends with the call. Small grids use fewer threads, and so does a
/// system that refuses to start one.
///
/// # Panics
/// If `count` is 0.
///
/// # Cost
/// Threads are started and joined by each call inside `work`.
///
/// # Example
/// ```
/// use fftkit::prelude::*;
/// let mut grid = vec![vec![1.0; 256]; 256];
/// with_threads(4, || dct_2d(&mut grid));
/// assert!((grid[0][0] - 256.0).abs() < 1e-9);
/// ```
#[track_caller]
pub fn with_threads<T>(count: usize, work: impl FnOnce() -> T) -> T {
    struct Restore(usize);
    impl Drop for Restore {
        fn drop(&mut self) {
            THREADS.with(|threads| threads.set(self.0));
        }
    }
    assert!(count > 0, "with_threads: the thread count must be at least 1");
    let _restore = Restore(THREADS.with(|threads| threads.replace(count)));
    work()
}

/// How many threads should share work on this many cells: 1, unless the caller is inside `with_threads`.
pub(crate) fn thread_count(cells: usize) -> usize {
    THREADS.with(Cell::get).min(cells / CELLS_PER_THREAD).max(1)
}

/// Calls `work` on every job, on `threads` threads of which the caller's is one.
pub(crate) fn share<J>(threads: usize, jobs: impl Iterator<Item = J> + Send, work: impl Fn(J) + Sync) {
    if threads == 1 {
        return jobs.for_each(work);
    }
    let jobs = Mutex::new(jobs);
    let next = || jobs.lock().ok()?.next();
    let drain = || std::iter::from_fn(next).for_each(&work);
    std::thread::scope(|scope| {
        for _ in 1..threads {
            // If the system refuses a thread, the others take its jobs.
            let _ = std::thread::Builder::new().spawn_scoped(scope, drain);
        }
        with_threads(1, drain);
    });
}

/// The height and width of `grid`. Panics, in the name of `caller`, if its rows differ in length.
#[track_caller]
pub(crate) fn grid_shape<T>(caller: &str, grid: &[Vec<T>]) -> (usize, usize) {
    let width = grid.first().map_or(0, Vec::len);
    if let Some(row) = grid.iter().position(|row| row.len() != width) {
        panic!("{}: ragged grid: row {} has length {}, but row 0 has length {}", caller, row, grid[row].len(), width);
    }
    (grid.len(), width)
}

/// Applies `on_row` to each row and then `on_column` to each column of a grid that `grid_shape` has accepted.
pub(crate) fn rows_then_columns<T: Copy + Send>(
    grid: &mut [Vec<T>],
    on_row: impl Fn(&mut [T]) + Sync,
    on_column: impl Fn(&mut [T]) + Sync,
) {
    let (height, width) = (grid.len(), grid.first().map_or(0, Vec::len));
    if width == 0 {
        return;
    }
    let threads = thread_count(height * width);
    share(threads, grid.chunks_mut(height / (8 * threads) + 1), |rows| rows.iter_mut().for_each(|row| on_row(row)));

    let band_width = (width - 1) / threads + 1;
    let mut bands: Vec<Vec<&mut [T]>> = (0..width).step_by(band_width).map(|_| Vec::with_capacity(height)).collect();
    for row in grid {
        bands.iter_mut().zip(row.chunks_mut(band_width)).for_each(|(band, part)| band.push(part));
    }
    share(threads, bands.iter_mut(), |band| each_column(band, &on_column));
}

fn each_column<T: Copy>(rows: &mut [&mut [T]], on_column: impl Fn(&mut [T])) {
    let (height, width) = (rows.len(), rows[0].len());
    // The gap keeps the columns of a power-of-two height out of each other's cache sets.
    let stride = height + 16;
    let mut strip = vec![rows[0][0]; stride * STRIP_WIDTH.min(width)];
    for left in (0..width).step_by(STRIP_WIDTH) {
        let right = width.min(left + STRIP_WIDTH);
        for (y, row) in rows.iter().enumerate() {
            row[left..right].iter().enumerate().for_each(|(x, &cell)| strip[x * stride + y] = cell);
        }
        strip.chunks_mut(stride).take(right - left).for_each(|column| on_column(&mut column[..height]));
        for (y, row) in rows.iter_mut().enumerate() {
            row[left..right].iter_mut().enumerate().for_each(|(x, cell)| *cell = strip[x * stride + y]);
        }
    }
}
