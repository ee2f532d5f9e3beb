//! Feeds libFuzzer's inputs to the reader that `PLCCG_READER` names. See `docs/testing.md`.
#![no_main]

use std::{env, sync::LazyLock};

static READER: LazyLock<String> =
    LazyLock::new(|| env::var("PLCCG_READER").expect("PLCCG_READER names a reader"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| plccg::fuzzing::read(&READER, bytes));
