//! Seeded edits check the features that remember results from one version to the next.

use std::sync::Arc;

use fastrand::Rng;

use super::folding::{MOST_FOLDS, folds};
use super::semantic_tokens::{ColouredName, semantic_tokens};
use super::{Context, highlight, inlay_hints, outline, selection};
use crate::document::{Document, Edit, Watch};
use crate::syntax::Span;
use crate::testing::fixture;
use crate::workspace::File;

const SAMPLES: [&str; 3] = [
    include_str!("../../../examples/tour.ttl"),
    include_str!("../../../examples/named-nodes.ttl"),
    include_str!("../../../examples/nights.trig"),
];

fn with_document(context: &Context, document: Document) -> Context {
    let (url, document) = (context.file.url.clone(), Arc::new(document));
    Context {
        file: Arc::new(File { url, document, ..File::clone(&context.file) }),
        ..context.clone()
    }
}

/// Everything that the features tell, once it is checked against what editors demand.
fn results(context: &Context, offset: usize) -> Vec<String> {
    let document = context.document();
    let whole = Span::new(0, document.text().len_bytes());
    let tokens = semantic_tokens(context, whole).unwrap();
    assert!(tokens.is_sorted_by(|left, right| left.span.end <= right.span.start));
    assert!(tokens.iter().all(|token| !document.slice(token.span).contains(['\n', '\r'])));
    let later = semantic_tokens(context, Span::new(offset, whole.end)).unwrap();
    let is_later = |token: &&ColouredName| token.span.end > offset;
    assert!(tokens.iter().filter(is_later).eq(later.iter().filter(is_later)));

    let folds = folds(context, MOST_FOLDS).unwrap();
    for (number, outer) in folds.iter().enumerate() {
        assert!(
            outer.first_line < outer.last_line && outer.last_line < document.text().len_lines()
        );
        let mut inside =
            folds[number + 1..].iter().filter(|fold| fold.first_line <= outer.last_line);
        assert!(inside.all(|fold| fold.last_line <= outer.last_line));
    }
    let steps = selection::selection_steps(document, offset);
    assert!(steps[0].touches(offset));
    assert!(steps.is_sorted_by(|inner, outer| outer.cover(*inner) == *outer));
    let hints = inlay_hints::inlay_hints(context, whole).unwrap();
    let hints: Vec<_> = hints.iter().map(|hint| (hint.offset, &hint.text)).collect();
    vec![
        outline::tests::show(document, &outline::outline(context).unwrap(), whole, ""),
        format!("{tokens:?}"),
        format!("{folds:?}"),
        format!("{hints:?}"),
        format!("{:?}", highlight::highlights(context, offset).unwrap()),
    ]
}

#[test]
fn edits_give_what_a_fresh_open_gives() {
    for seed in 0..40 {
        let mut rng = Rng::with_seed(seed);
        let (mut context, _) = fixture(SAMPLES[rng.usize(..SAMPLES.len())]);
        for _ in 0..5 {
            let mut text = context.document().text().to_string();
            let [removed, copied] = [(); 2].map(|()| {
                let start = text.floor_char_boundary(rng.usize(..=text.len()));
                Span::new(start, text.floor_char_boundary(start + [0, 1, 4, 60][rng.usize(..4)]))
            });
            text.replace_range(removed.range(), &context.document().slice(copied));
            let edit = Edit { removed, inserted: copied.len() };
            let watch = Watch { cancel: &context.cancel, progress: &|_, _| {} };
            let edited = context.document().edited(text.as_str().into(), &[edit], &watch).unwrap();
            let fresh = Document::read(&text, edited.syntax(), context.file.url.as_str());
            let expected = results(&with_document(&context, fresh), removed.start);
            context = with_document(&context, edited);
            for (found, expected) in results(&context, removed.start).iter().zip(&expected) {
                assert_eq!(found, expected, "seed {seed}: {text}");
            }
        }
    }
}

#[test]
fn an_edit_keeps_what_other_segments_remember() {
    let (context, _) = fixture(&":s :p 'an object' .\n".repeat(100));
    let derivations = |document: &Document| {
        let mut count = 0;
        (0..document.segment_count())
            .for_each(|held| drop(document.remember(held, |_, _| count += 1)));
        count
    };
    assert!(derivations(context.document()) > 30);
    let text = format!("{}:new :p 1 .", context.document().text());
    let edit = Edit { removed: Span::empty(context.document().text().len_bytes()), inserted: 11 };
    let watch = Watch { cancel: &context.cancel, progress: &|_, _| {} };
    let edited = context.document().edited(text.into(), &[edit], &watch).unwrap();
    assert!((1..=3).contains(&derivations(&edited)));
}

#[test]
fn cancelled_requests_stop() {
    let (context, cursor) = fixture(":$0s :p 1 .");
    context.cancel.cancel();
    assert!(outline::outline(&context).is_err());
    assert!(folds(&context, MOST_FOLDS).is_err());
    assert!(semantic_tokens(&context, Span::new(0, cursor)).is_err());
    assert!(inlay_hints::inlay_hints(&context, Span::new(0, cursor)).is_err());
    assert!(highlight::highlights(&context, cursor).is_err());
}
