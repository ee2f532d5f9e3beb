//! What the unit tests of several modules share.

use proptest::test_runner::{Config, RngSeed};

/// A property test's configuration, the same at every run.
pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2012), failure_persistence: None, ..Config::default() }
}
