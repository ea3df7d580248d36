//! This module expands arguments such as `*.ttl` on Windows, whose shells leave that to each
//! program.

use std::ffi::OsString;

use glob::{MatchOptions, glob_with};

/// The program's arguments, as a Unix shell would have passed them.
pub fn arguments() -> Vec<OsString> {
    let given = std::env::args_os();
    if cfg!(windows) { given.flat_map(expand).collect() } else { given.collect() }
}

/// An argument that matches nothing stays as it is, so a query is unharmed and a missing file is
/// reported.
fn expand(argument: OsString) -> Vec<OsString> {
    let Some(text) = argument.to_str().filter(|text| text.contains(['*', '?'])) else {
        return vec![argument];
    };
    // Windows allows brackets in names, and `a[1].ttl` must never stand for `a1.ttl`.
    let pattern = text.replace('[', "[[]");
    let options = MatchOptions { case_sensitive: false, ..MatchOptions::new() };
    let found = glob_with(&pattern, options).into_iter().flatten();
    // A folder that cannot be listed is passed on, so that the command reports it.
    let paths: Vec<OsString> =
        found.map(|path| path.unwrap_or_else(|error| error.path().into()).into()).collect();
    if paths.is_empty() { vec![argument] } else { paths }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn check(argument: &str, expected: &[&str]) {
        let folder = tempfile::tempdir().unwrap();
        for name in ["a1.ttl", "a[1].ttl", "B.TTL", "c.nt"] {
            std::fs::write(folder.path().join(name), "").unwrap();
        }
        let inside = |name: &&str| folder.path().join(name).into_os_string();
        assert_eq!(expand(inside(&argument)), expected.iter().map(inside).collect::<Vec<_>>());
    }

    #[test]
    fn wildcards_match_in_any_letter_case() {
        check("*.ttl", &["B.TTL", "a1.ttl", "a[1].ttl"]);
        check("?.nt", &["c.nt"]);
    }

    #[test]
    fn brackets_are_part_of_a_name() {
        check("a[1].ttl", &["a[1].ttl"]);
        check("a[1].*", &["a[1].ttl"]);
    }

    #[test]
    fn what_matches_nothing_is_kept() {
        check("*.nq", &["*.nq"]);
        check("SELECT * { ?s ?p [] }", &["SELECT * { ?s ?p [] }"]);
        check("a**.ttl", &["a**.ttl"]);
    }
}
