//! These fixes are for a prefix that is not declared. Either its directive is missing or it is
//! mistyped, and a fix is sure only if the evidence rules the other reading out.

use super::evidence::{exists, is_own, prefixes_having};
use super::site::Site;
use crate::edit::{DirectiveStyle, known_prefixes};
use crate::expand::Prefixes;
use crate::syntax::{Fix, Span, TextEdit, printable, quote};
use crate::vocabulary;
use crate::workspace::Context;

const MOST_CHOICES: usize = 3;

/// A prefixed name in Turtle or in a query.
pub struct UndeclaredName<'a> {
    pub context: &'a Context,
    /// Those that are in force there.
    pub prefixes: &'a Prefixes,
    pub text: &'a str,
    pub prefix: &'a str,
    /// Of the prefix and its colon.
    pub span: Span,
}

pub fn declare_or_replace(site: &Site) -> Option<Vec<Fix>> {
    let (context, prefixes, span) = (site.context, site.prefixes(), site.span);
    let (text, prefix) = (site.node.text(), site.node.prefix()?);
    Some(fixes_for_name(&UndeclaredName { context, prefixes, text, prefix, span }))
}

pub fn fixes_for_name(site: &UndeclaredName) -> Vec<Fix> {
    let (context, prefix) = (site.context, site.prefix);
    let local = site.text[prefix.len() + 1..].replace('\\', "");
    let known = known_prefixes(context).into_iter().filter(|(name, _)| *name == prefix);
    let namespaces: Vec<&str> = known.map(|(_, namespace)| namespace).take(MOST_CHOICES).collect();
    let is_intact = context.document().slice(site.span) == format!("{prefix}:");
    let owners =
        if is_intact { prefixes_having(context, site.prefixes, &local) } else { Vec::new() };
    let near_owners: Vec<_> = owners.iter().filter(|(name, _)| is_near(name, prefix)).collect();

    let iri_in = |namespace: &str| format!("{namespace}{local}");
    let evident = evident_namespace(context, prefix, &local).filter(|namespace| {
        // A neighbouring prefix that has the term outweighs a namespace that is not known to.
        near_owners.is_empty() || exists(context, &iri_in(namespace))
    });
    // A known namespace may have the term, unless its vocabulary is built in and lacks it.
    let may_be_meant =
        namespaces.iter().any(|namespace| !vocabulary::is_unknown(&iri_in(namespace)));
    let evident_owner = match near_owners[..] {
        // Sibling namespaces often share local names, so another file's use settles nothing.
        [(name, iri)] if evident.is_none() && !may_be_meant && is_own(context, iri) => Some(*name),
        _ => None,
    };

    let style = DirectiveStyle::before(context.document(), site.span.start);
    let declare = |namespace: &str| {
        let title = format!("Declare `{prefix}:` as `<{}>`", printable(namespace));
        Fix::sure(title, [style.declare(prefix, namespace)])
    };
    let replace = |name: &str| {
        let edit = TextEdit::new(site.span, format!("{name}:"));
        Fix::sure(format!("Write {}", quote(&edit.text)), [edit])
            .sure_if(evident_owner == Some(name), &format!("`{prefix}:` is a slip for it"))
    };
    let mut names: Vec<&str> = near_owners.iter().map(|(name, _)| *name).collect();
    let only_owner = owners.first().filter(|_| owners.len() == 1).map(|(name, _)| *name);
    let declared = site.prefixes.iter().map(|(name, _)| name);
    let near = declared.filter(|name| {
        is_intact && !name.is_empty() && !prefix.is_empty() && is_near(name, prefix)
    });
    for name in only_owner.into_iter().chain(near.take(MOST_CHOICES)) {
        if !names.contains(&name) {
            names.push(name);
        }
    }

    let mut fixes = Vec::from_iter(evident.map(declare));
    let others = namespaces.iter().filter(|&&namespace| Some(namespace) != evident);
    fixes.extend(others.map(|namespace| declare(namespace).assuming("that namespace is meant")));
    fixes.extend(names.into_iter().take(MOST_CHOICES).map(replace));
    if namespaces.is_empty() {
        let placeholder = declare(&format!("http://example.org/{prefix}#"));
        fixes.push(placeholder.assuming("you then write the real namespace"));
    }
    fixes
}

/// The namespace that the settings give, else the one that the files agree on, else the well-known
/// one if it has the term.
fn evident_namespace<'a>(context: &'a Context, prefix: &str, local: &str) -> Option<&'a str> {
    let mut set = context.settings.prefixes.iter();
    if let Some((_, namespace)) = set.find(|(name, _)| ***name == *prefix) {
        return Some(namespace);
    }
    let declared = context
        .files()
        .filter_map(|file| file.document.last_scope().prefixes.declaration(prefix)?);
    let declared: Vec<&str> = declared.map(|namespace| &**namespace).collect();
    let has_term = |namespace: &str| exists(context, &format!("{namespace}{local}"));
    let Some(&first) = declared.first() else {
        // `geo:lat` has one meaning, but `dc:title` has two.
        let meanings = Vec::from_iter(vocabulary::meanings(prefix));
        let usual = match meanings[..] {
            [only] => only,
            [first, second] if has_term(first) != has_term(second) => {
                if has_term(first) {
                    first
                } else {
                    second
                }
            }
            _ => return None,
        };
        // The file may write the same vocabulary with its other namespace.
        let mut own =
            context.document().last_scope().prefixes.iter().map(|(_, namespace)| namespace);
        let variants =
            vocabulary::split(usual).map_or(&[][..], |(vocabulary, _)| vocabulary.namespaces);
        let usual = own.find(|namespace| variants.contains(namespace)).unwrap_or(usual);
        return has_term(usual).then_some(usual);
    };
    let agree = declared.iter().all(|&namespace| namespace == first);
    // Each file may have an empty prefix of its own, so one file's says little.
    let is_shared = !prefix.is_empty() || declared.len() > 1 || has_term(first);
    (agree && is_shared && vocabulary::intended_namespace(prefix, first).is_none()).then_some(first)
}

/// Whether `written` could be a slip for the declared prefix `name`.
fn is_near(name: &str, written: &str) -> bool {
    let shortest = name.len().min(written.len());
    let most_edits = if shortest > 4 { 2 } else { 1 };
    written.is_empty()
        || (shortest > 0
            && name.len().abs_diff(written.len()) <= most_edits
            && name.len().max(written.len()) > 1
            && strsim::osa_distance(&name.to_lowercase(), &written.to_lowercase()) <= most_edits)
        || name.eq_ignore_ascii_case(written)
}
