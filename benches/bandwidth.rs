//! How near the hot kernels come to a plain read of as many bytes. `scripts/bandwidth.py` publishes it.

use std::hint::black_box;
use std::time::{Duration, Instant};

use cmcs::bbqp::{Instance, Solution};
use cmcs::engine::{Context, Problem, Random};

#[multiversion::multiversion(targets("x86_64+avx512f+avx512bw", "x86_64+avx2"))]
fn read(words: &[u64]) -> u64 {
    words.iter().fold(0, |sum, word| sum ^ word)
}

/// In GB/s: the best of several spells.
fn throughput(bytes: usize, mut pass: impl FnMut()) -> f64 {
    let batch = 1 + 1_000_000 / bytes;
    let spell = |_| {
        let (started, mut passes) = (Instant::now(), 0);
        while started.elapsed() < Duration::from_millis(50) {
            (0..batch).for_each(|_| pass());
            passes += batch;
        }
        (passes * bytes) as f64 / started.elapsed().as_secs_f64() / 1e9
    };
    (0..5).map(spell).fold(0.0, f64::max)
}

fn plain_read(bytes: usize) -> f64 {
    let words = vec![1u64; bytes / 8 + 8];
    let aligned = &words[words.as_ptr().align_offset(64)..][..bytes / 8];
    throughput(bytes, || _ = black_box(read(black_box(aligned))))
}

/// Weights of 16 bits with sums of 32. At zero every column is undecided and no flip gains, so FlpX reads all of Q.
fn instance(rows: usize, columns: usize) -> cmcs::Result<Instance> {
    let mut random = Random::new(1);
    let q: Vec<i64> = (0..rows * columns).map(|_| random.below(2001) as i64 - 1000).collect();
    let c: Vec<i64> = q.chunks(columns).map(|row| -row.iter().map(|&weight| weight.max(0)).sum::<i64>()).collect();
    Instance::new(&c, &vec![0; columns], &q)
}

fn main() -> cmcs::Result<()> {
    println!("Bytes of input a second through whole components, with 16-bit weights and 32-bit sums.");
    println!("Beside each is a bare vector loop that reads a buffer as large as the kernel's working set.");
    println!(
        "That loop reads from end to end, which is not the fastest order for every cache, so a share can exceed 100%.\n"
    );
    println!("| Size | Kernel | GB/s | Plain read (GB/s) | Share |\n| --- | --- | ---: | ---: | ---: |");
    for (rows, columns) in [(200, 500), (1000, 1000), (5000, 5000)] {
        let (instance, matrix) = (instance(rows, columns)?, 2 * rows * columns);
        for (name, kernel, bytes, working_set) in [
            ("MutX16", "adding random rows to the gains", 16 * 2 * columns, matrix),
            ("FlpX", "trying every flip", matrix, matrix),
            ("OptY", "comparing gains with zero", 4 * columns, 4 * columns),
        ] {
            let (_, component) = Instance::components().into_iter().find(|(info, _)| info.name() == name).expect(name);
            let mut context = Context::standalone(u64::MAX, 1);
            let mut state = instance.start(&mut context);
            instance.restore(&mut state, &Solution::new(&vec![false; rows], &vec![false; columns]));
            let ours = throughput(bytes, || instance.apply(&mut state, &component, &mut context));
            let plain = plain_read(working_set);
            println!("| {rows}x{columns} | {name}: {kernel} | {ours:.0} | {plain:.0} | {:.0}% |", 100.0 * ours / plain);
        }
    }
    Ok(())
}
