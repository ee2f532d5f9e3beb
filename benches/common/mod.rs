//! What the benchmarks share.

use std::{env, path::PathBuf, time::Duration};

/// A file of the real data, which is not part of this repository.
pub fn data(name: &str) -> PathBuf {
    let beside = || PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../shared/data");
    let path = env::var_os("PLCCG_DATA").map_or_else(beside, PathBuf::from).join(name);
    assert!(path.exists(), "{} is missing; set PLCCG_DATA to the data's folder", path.display());
    path
}

/// Prints a row: the median, the 99th percentile and the longest of `times`.
pub fn report(what: &str, mut times: Vec<Duration>) {
    times.sort();
    let at = |percent: usize| times[(times.len() * percent).div_ceil(100) - 1].as_secs_f64() * 1e3;
    let (count, median, high, longest) = (times.len(), at(50), at(99), at(100));
    println!(
        "{what:<58} {count:>5} runs  median {median:>8.2}  p99 {high:>8.2}  max {longest:>8.2} ms"
    );
}
