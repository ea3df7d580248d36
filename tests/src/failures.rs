//! This helper runs a check on many inputs, so that a test names all that fail and not just one.

use std::panic::{AssertUnwindSafe, catch_unwind};

/// Runs `check` on each named input, and then fails with the names of those that panicked.
/// Their messages are in the test's output.
pub fn check_each<Name: ToString, Input>(
    inputs: impl IntoIterator<Item = (Name, Input)>,
    mut check: impl FnMut(Input),
) {
    let mut count = 0;
    let mut failed = Vec::new();
    for (name, input) in inputs {
        count += 1;
        if catch_unwind(AssertUnwindSafe(|| check(input))).is_err() {
            let name = name.to_string();
            eprintln!("^^^ in {name}\n");
            failed.push(name);
        }
    }
    assert!(count > 0, "there was nothing to check");
    assert!(failed.is_empty(), "{} of {count} failed:\n  {}", failed.len(), failed.join("\n  "));
}
