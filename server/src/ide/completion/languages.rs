//! These completions are the language tags and text directions that may follow a string.

use rustc_hash::FxHashSet;

use super::item::{Item, ItemKind};
use super::matching::starts_with;
use crate::document::Use;
use crate::ide::Context;

const MOST_TAGS: usize = 200;
const COMMON: &str = "en English,en-GB British English,en-US American English,ar Arabic,\
    ar--rtl Arabic,bg Bulgarian,bn Bengali,ca Catalan,cs Czech,cy Welsh,da Danish,de German,\
    el Greek,es Spanish,et Estonian,eu Basque,fa Persian,fa--rtl Persian,fi Finnish,fr French,\
    ga Irish,he Hebrew,he--rtl Hebrew,hi Hindi,hr Croatian,hu Hungarian,id Indonesian,\
    is Icelandic,it Italian,ja Japanese,ko Korean,la Latin,lt Lithuanian,lv Latvian,mt Maltese,\
    nb Norwegian Bokmål,nl Dutch,no Norwegian,pl Polish,pt Portuguese,pt-BR Brazilian Portuguese,\
    ro Romanian,ru Russian,sk Slovak,sl Slovenian,sr Serbian,sv Swedish,sw Swahili,ta Tamil,\
    th Thai,tr Turkish,uk Ukrainian,ur Urdu,ur--rtl Urdu,vi Vietnamese,zh Chinese,\
    zh-Hans Simplified Chinese,zh-Hant Traditional Chinese";

/// Those of the file, the user's, then common ones. `typed` starts with `@`.
pub fn tags(context: &Context, typed: &str) -> Vec<Item> {
    if let Some((tag, _)) = typed.split_once("--") {
        let item = |(direction, detail)| {
            Item::new(format!("{tag}--{direction}"), ItemKind::Value).with_detail(detail)
        };
        return [("ltr", "left to right"), ("rtl", "right to left")].map(item).into();
    }
    let typed = &typed[1..];
    let common = || COMMON.split(',').filter_map(|entry| entry.split_once(' '));
    let used = context.document().used_terms().filter_map(|used| match used {
        Use::Language(tag) if !tag.eq_ignore_ascii_case(typed) => Some(tag),
        _ => None,
    });
    let own = Some(&*context.settings.language);
    let own = own.filter(|&tag| oxilangtag::LanguageTag::parse(tag).is_ok());
    let mut seen = FxHashSet::default();
    (used.chain(own).chain(common().map(|(tag, _)| tag)))
        .filter(|tag| starts_with(tag, typed) && seen.insert(tag.to_ascii_lowercase()))
        .take(MOST_TAGS)
        .map(|tag| match common().find(|(known, _)| known.eq_ignore_ascii_case(tag)) {
            Some((tag, name)) => Item::new(format!("@{tag}"), ItemKind::Value).with_detail(name),
            None => Item::new(format!("@{tag}"), ItemKind::Value),
        })
        .collect()
}
