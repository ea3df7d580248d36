//! These completions are keywords, and snippets for the bracketed forms that are valid here.

use super::item::{Item, ItemKind};
use super::matching::{match_label, starts_with};
use super::situation::{Position, Situation};
use crate::ide::Context;

/// Each name in a sample becomes a tab stop.
const STANDARD_FORMS: [(&str, &str); 6] = [
    ("triple term", "<<( :subject :predicate :object )>>"),
    ("reified triple", "<< :subject :predicate :object >>"),
    ("reified triple with a reifier", "<< :subject :predicate :object ~ :reifier >>"),
    ("annotation", "{| :predicate :object |}"),
    ("reifier", "~ :reifier"),
    ("reifier with an annotation", "~ :reifier {| :predicate :object |}"),
];
const NAMED_FORMS: [(&str, &str); 4] = [
    ("named node", "[ :name => :predicate :object ]"),
    ("named list", "( :name => :item )"),
    ("named graph", "{ :name => :subject :predicate :object }"),
    ("named reified triple", "<< :name | :subject :predicate :object >>"),
];

pub fn snippets(context: &Context, situation: &Situation) -> Vec<Item> {
    let forms = match context.document().syntax().is_line_based() {
        true => [&STANDARD_FORMS[..1], &[]],
        false if context.settings.rules.is_strict || context.query().is_some() => {
            [&STANDARD_FORMS[..], &[]]
        }
        false => [&STANDARD_FORMS[..], &NAMED_FORMS[..]],
    };
    (forms.into_iter().flatten())
        .filter(|(_, sample)| situation.accepts(sample))
        .filter_map(|&(title, sample)| {
            Some(Item {
                text: with_tab_stops(sample),
                filter: Some(match_label(title, &situation.typed)?.replace(' ', "")),
                ..Item::new(sample.replace(':', ""), ItemKind::Snippet).with_detail(title)
            })
        })
        .collect()
}

pub fn keywords(context: &Context, situation: &Situation, position: Position) -> Vec<Item> {
    let words: &[&str] = match position {
        _ if context.document().syntax().is_line_based() => &[],
        _ if context.query().is_some() => &[],
        Position::Subject if situation.accepts("BASE") => {
            &["PREFIX", "@prefix", "BASE", "@base", "VERSION", "@version"]
        }
        Position::Predicate => &["a"],
        Position::Object if !situation.typed.is_empty() => &["true", "false"],
        _ => &[],
    };
    (words.iter().filter(|word| starts_with(word, &situation.typed)))
        .map(|&word| Item::new(word, ItemKind::Keyword))
        .collect()
}

pub fn versions() -> Vec<Item> {
    let item = |version| Item::new(format!("\"{version}\""), ItemKind::Value);
    crate::lint::VERSIONS.into_iter().map(item).collect()
}

fn with_tab_stops(sample: &str) -> String {
    let mut stops = 0;
    let words = sample.split(' ').map(|word| match word.strip_prefix(':') {
        Some(name) => {
            stops += 1;
            format!("${{{stops}:{name}}}")
        }
        None => word.to_owned(),
    });
    words.collect::<Vec<_>>().join(" ")
}
