//! What is valid but probably not meant. Knows nothing of ropes, files or settings.

/// The labels that `VERSION` may have.
pub const VERSIONS: [&str; 3] = ["1.2", "1.2-basic", "1.1"];
