//! What must hold for any text, valid or not. The property tests and the fuzz targets share these
//! checks, each of which panics if it fails.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::sync::Arc;

use super::segmenter::Segmenter;
use super::{Cancel, Document, ParsedSegment, Rules, Watch, stream};
use crate::expand::{Mode, Scope, Speller};
use crate::syntax::{IncrementalParse, Place, Span, Syntax, apply_edits, parse, scan};

pub const BASE: &str = "http://example.org/base/";

impl Document {
    pub fn read(text: &str, syntax: Syntax, base: &str) -> Self {
        let watch = Watch { cancel: &Cancel::default(), progress: &|_, _| {} };
        Self::open(text.into(), syntax, base, &watch).expect("nothing can cancel it")
    }
}

/// Returns the kinds of node in the text. Each segment's parse starts from the one before, which
/// makes a large edit of it.
pub fn assert_readers_agree(text: &str, syntax: Syntax, name: &str) -> BTreeSet<u8> {
    let mut segmenter = Segmenter::new(std::iter::once(text), syntax, Place::FileStart);
    let (mut previous, mut kinds) = (None, BTreeSet::new());
    while let Some((segment, mut scan)) = segmenter.next(2048) {
        let (tree, failure) = parse(segment, &scan, 0);
        assert_eq!(failure, None, "{name}: {segment:?}");
        previous = IncrementalParse::new(segment, &scan, previous.as_ref());
        assert_eq!(previous.as_ref().map(|parse| parse.tree(0)).as_ref(), Some(&tree), "{name}");
        scan.drop_tokens();
        assert_eq!(parse(segment, &scan, 0).0, tree, "{name}, lexed again");
        kinds.extend(tree.nodes().map(|node| node.kind() as u8));
    }
    kinds
}

/// Everything that the document tells, with spans.
fn results(document: &Document) -> String {
    let mut all = String::new();
    let text = document.text().to_string();
    let rules = Rules { mode: Mode::Classic, ..Rules::default() };
    for reported in document.diagnostics(&rules, 5) {
        let diagnostic = &reported.diagnostic;
        assert!(
            !diagnostic.message.contains("fault in turtle12"),
            "the grammar refuses what the scan let through"
        );
        assert!(text.get(diagnostic.span.range()).is_some(), "{diagnostic:?} is not in the text");
        diagnostic
            .fixes
            .iter()
            .for_each(|fix| drop(apply_edits(&text, Span::new(0, text.len()), &fix.edits)));
        writeln!(all, "{diagnostic:?}").unwrap();
    }
    for mode in [Mode::Rdf12, Mode::Classic, Mode::Basic] {
        let mut count = 0;
        for segment in 0..document.segment_count() {
            let parsed = document.parsed(segment);
            for row in document.rows(segment, &parsed, mode).iter() {
                assert!(text.get(row.span.range()).is_some(), "{row:?} is not in the text");
                write!(all, "{:?} ", row.span).unwrap();
                Speller::canonical(document.blank_prefix()).write_quad(row, &mut all);
                count += 1;
            }
        }
        assert_eq!(document.row_count(mode), count);
    }
    all
}

/// The triples of one parse of the whole text, and those of streaming it.
fn triples_without_segments(text: &str, syntax: Syntax, speller: Speller) -> [String; 2] {
    let (mut whole, mut streamed) = (String::new(), String::new());
    let scan = scan(text, true, syntax, Place::FileStart, usize::MAX).expect("the text is whole");
    let scope: Arc<Scope> = super::build::first_scope(syntax, BASE);
    let parsed = ParsedSegment::new(parse(text, &scan, 0).0, &scope);
    parsed.expansion.triples.iter().for_each(|triple| speller.write_quad(triple, &mut whole));
    let outcome = stream(text.chars().map(String::from), syntax, BASE, |segments| {
        let triples = segments.iter().flat_map(|segment| &segment.parsed.expansion.triples);
        triples.for_each(|triple| speller.write_quad(triple, &mut streamed));
        Ok::<(), ()>(())
    });
    assert_eq!(outcome, Ok(()));
    [whole, streamed]
}

/// `document` must tell what `text` tells when it is opened afresh, streamed, or parsed whole.
pub fn assert_equals_fresh_open(document: &Document, text: &str) {
    assert_eq!(results(document), results(&Document::read(text, document.syntax(), BASE)));
    let speller = Speller::canonical(document.blank_prefix());
    let mut triples = String::new();
    for parsed in (0..document.segment_count()).map(|segment| document.parsed(segment)) {
        parsed.expansion.triples.iter().for_each(|triple| speller.write_quad(triple, &mut triples));
    }
    assert_eq!(
        triples_without_segments(text, document.syntax(), speller),
        [triples.clone(), triples]
    );
}
