//! The libFuzzer program that `tests/fuzz/run` builds and starts. It holds all four targets, so that
//! one build serves them, and `TURTLE12_FUZZ_TARGET` names the one to run.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::{Corpus, fuzz_target};
use turtle12::fuzz_targets;

static TARGET: LazyLock<String> =
    LazyLock::new(|| std::env::var("TURTLE12_FUZZ_TARGET").unwrap_or_default());

fuzz_target!(init: fuzz_targets::use_one_thread(), |input: &[u8]| -> Corpus {
    match TARGET.as_str() {
        "reading" => fuzz_targets::reading(input),
        "editing" => fuzz_targets::editing(input),
        "framing" => fuzz_targets::framing(input),
        // Broken texts are never laid out, and would crowd the others out of the corpus.
        "formatting" if fuzz_targets::formatting(input) => {}
        "formatting" => return Corpus::Reject,
        other => panic!("TURTLE12_FUZZ_TARGET names no target: {other:?}"),
    }
    Corpus::Keep
});
