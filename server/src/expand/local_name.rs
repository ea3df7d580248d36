//! A local name is the last part of an IRI, which people call it by. Symbols and completion match
//! on it.

/// What follows the last `/`, `#` or `:`.
pub fn local_name(iri: &str) -> &str {
    let start = iri.bytes().rposition(|byte| matches!(byte, b'/' | b'#' | b':'));
    &iri[start.map_or(0, |mark| mark + 1)..]
}
