//! Fixes that add or change a directive.

use super::{Site, fix};
use crate::document::Key;
use crate::ide::completion::{DirectiveStyle, known_prefixes};
use crate::syntax::{Field, Fix, TextEdit, printable, quote};
use crate::vocabulary;

const MOST_CHOICES: usize = 3;

/// With a known namespace, else by taking it for a declared prefix, else with a namespace to edit.
pub fn declare(site: &Site) -> Option<Vec<Fix>> {
    let prefix = site.node.prefix()?;
    let style = DirectiveStyle::before(site.context.document(), site.span.start);
    let declare = |namespace: &str| {
        let title = format!("Declare `{prefix}:` as `<{}>`", printable(namespace));
        fix(title, [style.declare(prefix, namespace)])
    };
    let known = known_prefixes(site.context).into_iter().filter(|(name, _)| *name == prefix);
    let mut fixes: Vec<Fix> =
        known.take(MOST_CHOICES).map(|(_, namespace)| declare(namespace)).collect();
    let is_unknown = fixes.is_empty();
    let is_near = |name: &&str| {
        name.eq_ignore_ascii_case(prefix)
            || name.len().min(prefix.len()) > 1
                && name.len().abs_diff(prefix.len()) <= 1
                && strsim::osa_distance(name, prefix) == 1
    };
    let declared = site.part.expansion.scope_at(site.span.start).prefixes.iter();
    let is_intact = site.span.len() == prefix.len() + 1;
    let near = declared.map(|(name, _)| name).filter(is_near).filter(|_| is_intact);
    fixes.extend(near.take(MOST_CHOICES).map(|name| {
        let name = format!("{name}:");
        fix(format!("Write {}", quote(&name)), [TextEdit::new(site.span, name)])
    }));
    fixes.extend(is_unknown.then(|| declare(&format!("http://example.org/{prefix}#"))));
    Some(fixes)
}

pub fn correct_namespace(site: &Site) -> Option<Vec<Fix>> {
    let prefix = site.node.parent()?.child(Field::Name)?.prefix()?;
    let written = site.part.expansion.term(site.node)?.as_iri()?;
    let intended = format!("<{}>", vocabulary::intended_namespace(prefix, written)?);
    Some(vec![fix(format!("Write `{intended}`"), [TextEdit::new(site.span, intended)])])
}

/// Changes the last version directive that starts before the site.
pub fn raise_version(site: &Site) -> Option<Vec<Fix>> {
    let document = site.context.document();
    let own = document.segment_at(site.span.start);
    let holders = document.holders(Key::version()).take_while(|&segment| segment <= own);
    let label = holders.collect::<Vec<_>>().into_iter().rev().find_map(|segment| {
        let part = document.part(segment);
        let labels = part.tree.root().children().filter_map(|unit| unit.child(Field::Version));
        labels.map(|label| label.span()).take_while(|label| label.start <= site.span.start).last()
    })?;
    Some(vec![fix("Declare version 1.2", [TextEdit::new(label, "\"1.2\"")])])
}
