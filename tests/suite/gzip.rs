//! A `.gz` file is read as its contents, and never written.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use turtle12_tests::binary::{Output, turtle12};
use turtle12_tests::files::Scratch;

const QUAD: &str = "<urn:a> <urn:b> \"é\" <urn:g> .\n";

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

/// A gzip file of `mebibytes` of comments, a thousand times smaller itself.
pub fn huge(mebibytes: usize) -> Vec<u8> {
    gzip(format!("{:#<1023}\n", "").repeat(1024)).repeat(mebibytes)
}

fn run(folder: &Scratch, arguments: &[&str]) -> Output {
    turtle12(arguments.iter().copied()).folder(folder.path()).run()
}

fn readers(name: &str) -> [Vec<&str>; 3] {
    [vec!["check", name], vec!["expand", name], vec!["query", "--data", name, "-e", "ASK {}"]]
}

#[test]
fn every_member_is_read_in_the_syntax_of_the_inner_extension() {
    let folder = Scratch::default();
    // bgzip cuts anywhere, even inside a character, and ends with an empty member.
    let (head, tail) = QUAD.as_bytes().split_at(QUAD.find('é').unwrap() + 1);
    folder.write("data.NQ.GZ", [gzip(head), gzip(tail), gzip("")].concat());
    folder.write("unpacked.nq.gz", QUAD);
    for name in ["data.NQ.GZ", "unpacked.nq.gz"] {
        assert_eq!(run(&folder, &["check", name]).exits(0).stdout, "");
        assert_eq!(run(&folder, &["expand", name]).exits(0).stdout, QUAD);
        let query = ["query", "--data", name, "-e", "SELECT ?o { GRAPH ?g { ?s ?p ?o } }"];
        assert!(run(&folder, &query).exits(0).stdout.contains('é'));
    }
    folder.write("data.nt.gz", gzip(format!("\n\n{QUAD}")));
    let errors = run(&folder, &["check", "--format=json", "data.nt.gz"]).errors();
    assert_eq!((errors.len(), &*errors[0].path, errors[0].line), (1, "data.nt.gz", 3));
}

#[test]
fn a_truncated_or_corrupt_file_is_an_error_and_gives_no_triples() {
    let folder = Scratch::default();
    let whole = gzip((0..9000).map(|n| format!("<urn:a> <urn:b> {n} .\n")).collect::<String>());
    let flipped = |at: usize| {
        let mut bytes = whole.clone();
        bytes[at] ^= 0x55;
        bytes
    };
    // Stored without compression, the damage reaches the text long before the checksum.
    let mut stored = GzEncoder::new(Vec::new(), Compression::none());
    stored.write_all("# comment\n".repeat(20_000).as_bytes()).unwrap();
    let mut stored = stored.finish().unwrap();
    stored[100] = 0xFF;
    let cuts = [0, 1, 5, whole.len() / 2, whole.len() - 8, whole.len() - 1];
    let truncated = cuts.map(|length| (whole[..length].to_vec(), "gzip data is truncated"));
    let corrupt = [flipped(2), flipped(whole.len() - 6), stored];
    for (bytes, reason) in
        truncated.into_iter().chain(corrupt.map(|bad| (bad, "gzip data is corrupt")))
    {
        folder.write("data.ttl.gz", &bytes);
        for arguments in readers("data.ttl.gz") {
            let Output { stdout, stderr, .. } = run(&folder, &arguments).exits(2);
            let is_clear = stderr.contains("data.ttl.gz") && stderr.contains(reason);
            assert!(
                is_clear && stdout.is_empty(),
                "{arguments:?}, {} bytes: {stderr}",
                bytes.len()
            );
        }
    }
}

#[test]
fn the_size_limit_is_that_of_the_contents() {
    let folder = Scratch::default();
    folder.write("huge.ttl.gz", huge(600));
    assert_eq!(
        run(&folder, &["check", "--format=json", "huge.ttl.gz"]).errors()[0].code,
        "too-large"
    );
}

#[test]
fn fmt_refuses_a_named_one_and_goes_on_with_other_files() {
    let folder = Scratch::default();
    let untidy = "<urn:a>   <urn:b>   1 .\n";
    let (packed, plain) = (folder.write("a.ttl.gz", gzip(untidy)), folder.write("b.ttl", untidy));
    for arguments in [&["fmt", "--check", "a.ttl.gz"][..], &["fmt", "a.ttl.gz", "b.ttl"]] {
        let stderr = run(&folder, arguments).exits(2).stderr;
        assert!(
            stderr.contains("a.ttl.gz is left as it is: gzipped files are only read"),
            "{stderr}"
        );
    }
    assert_eq!(std::fs::read(packed).unwrap(), gzip(untidy));
    assert_ne!(std::fs::read(plain).unwrap(), untidy.as_bytes());
}
