//! This check finds a term of a query that no vocabulary and no data has, but that is close to one
//! that does. A pattern with such a term matches nothing, and no store says why.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Data;
use crate::document::{Document, Key, SeenUses, Use};
use crate::expand::{Term, local_name, spell_local};
use crate::sparql::{Kind, Node, QueryTree, TemplateRole};
use crate::syntax::{Code, Diagnostic, Fix, TextEdit, quote};
use crate::vocabulary::{self, NearMiss, Position, near_miss, numbers};

/// No more unknown terms than this are compared with the data.
const MOST_UNKNOWN: usize = 100;
/// The subjects of so much text are searched. Its predicates and classes are, whatever its size.
const MOST_SEARCHED_BYTES: usize = 2 * 1024 * 1024;

/// A term to write instead.
struct Meant {
    iri: String,
    is_sure: bool,
}

pub fn near_misses(
    tree: &QueryTree,
    data: &Data,
    supplied: &dyn Fn(&str) -> Option<String>,
) -> Vec<Diagnostic> {
    let iri_of = |name: Node| {
        name.iri().or_else(|| {
            Some(supplied(name.prefix()?)? + &name.text().split_once(':')?.1.replace('\\', ""))
        })
    };
    // The uses of each term, and the terms that the query makes, which are new on purpose.
    let (mut uses, mut made) = (FxHashMap::<String, Vec<Node>>::default(), FxHashSet::default());
    for name in tree.root().descendants().filter(|&node| is_term(node)) {
        let Some(iri) = iri_of(name) else { continue };
        if is_made(name) {
            made.insert(iri.clone());
        }
        uses.entry(iri).or_default().push(name);
    }
    let is_unknown = |iri: &String| {
        let is_new = match vocabulary::is_in_complete(iri) {
            true => vocabulary::is_unknown(iri),
            false => vocabulary::lookup(iri).is_none() && !made.contains(iri),
        };
        is_new && !is_in_data(iri, data)
    };
    let mut unknown = Vec::from_iter(uses.iter().filter(|(iri, _)| is_unknown(iri)));
    unknown.sort_by_key(|(_, names)| names[0].span());
    unknown.truncate(MOST_UNKNOWN);
    let own =
        unknown.iter().map(|(iri, _)| iri.as_str()).filter(|iri| !vocabulary::is_in_complete(iri));
    let known = local_names(own.map(|iri| split(iri).0).collect(), data);
    let mut found = Vec::new();
    for (iri, names) in unknown {
        let (namespace, local) = split(iri);
        let in_data = || {
            let own = known
                .get(namespace)
                .and_then(|names| nearest(local, names.iter().copied(), NearMiss::Letter));
            // Where a vocabulary is known only in part, most unknown names are right.
            let built_in = || {
                nearest(
                    local,
                    vocabulary::split(iri)?.0.terms().map(|info| info.local),
                    NearMiss::Keystroke,
                )
            };
            Some(Meant { iri: format!("{namespace}{}", own.or_else(built_in)?), is_sure: false })
        };
        if let Some(meant) = in_vocabulary(iri, position_of(names[0])).or_else(in_data) {
            found.extend(names.iter().map(|&name| warning(name, iri, &meant)));
        }
    }
    found
}

/// Whether `node` is an IRI that the data at hand should have.
fn is_term(node: Node) -> bool {
    let names_no_term = |owner: Node| {
        use Kind::*;
        let is_function = owner.kind() == IriCall && owner.children().next() == Some(node);
        is_function
            || matches!(
                owner.kind(),
                PrefixDecl | BaseDecl | DatasetClause | UsingClause | Operation
            )
    };
    matches!(node.kind(), Kind::Iri | Kind::PrefixedName)
        && !node.parent().is_some_and(names_no_term)
        && node.ancestors().all(|outer| outer.kind() != Kind::ServicePattern)
}

fn is_made(name: Node) -> bool {
    use TemplateRole::{Construct, Insert, InsertData};
    matches!(name.template_role(), Some(Construct | Insert | InsertData))
        || name
            .parent()
            .is_some_and(|owner| matches!(owner.kind(), Kind::BindPattern | Kind::Alias))
}

fn is_in_data(iri: &str, data: &Data) -> bool {
    let key = Key::mention(&Term::iri(iri));
    let has = |document: &Document| document.holders(key).next().is_some();
    has(data.context.document()) || data.other_files().any(|file| has(&file.document))
}

fn split(iri: &str) -> (&str, &str) {
    iri.split_at(iri.len() - local_name(iri).len())
}

/// The names that the files have in each of `namespaces`.
fn local_names<'a>(
    namespaces: FxHashSet<&str>,
    data: &Data<'a>,
) -> FxHashMap<&'a str, FxHashSet<&'a str>> {
    let mut found: FxHashMap<&str, FxHashSet<&str>> = FxHashMap::default();
    if namespaces.is_empty() {
        return found;
    }
    let mut documents = Vec::from_iter(data.context.files().map(|file| &*file.document));
    documents.sort_by_key(|document| document.text().len_bytes());
    let (mut seen, mut bytes) = (SeenUses::default(), 0);
    for document in documents {
        let used = document.new_uses(&mut seen).filter_map(|used| match used {
            Use::Predicate(iri) | Use::Class(iri) | Use::Datatype(iri) => Some(split(iri)),
            Use::Domain { property: iri, .. } | Use::Superclass { class: iri, .. } => {
                Some(split(iri))
            }
            Use::Language(_) => None,
        });
        bytes += document.text().len_bytes();
        let symbols =
            (bytes <= MOST_SEARCHED_BYTES).then(|| document.all_symbols()).into_iter().flatten();
        let subjects =
            symbols.filter_map(|(symbol, _)| Some((symbol.namespace()?, symbol.local())));
        for (namespace, local) in
            used.chain(subjects).filter(|(namespace, _)| namespaces.contains(namespace))
        {
            found.entry(namespace).or_default().insert(local);
        }
    }
    found
}

/// The name that `written` is likeliest to be a slip for, if that is at least as likely as `least`.
fn nearest<'a>(
    written: &str,
    names: impl Iterator<Item = &'a str>,
    least: NearMiss,
) -> Option<&'a str> {
    let may_be_near =
        |name: &&str| name.len().abs_diff(written.len()) <= 3 && numbers(name).eq(numbers(written));
    let misses =
        names.filter(may_be_near).filter_map(|name| Some((near_miss(written, name)?, name)));
    misses.min().filter(|(miss, _)| *miss <= least).map(|(_, name)| name)
}

/// What the place of `name` says about the kind of term that is meant.
fn position_of(name: Node) -> Position {
    let is_typed =
        |object: Node| object.parent().is_some_and(|property| property.child(Kind::A).is_some());
    match name.parent().map(|owner| (owner.kind(), owner)) {
        Some((Kind::Property | Kind::Path, _)) => Position::Property,
        Some((Kind::Literal, _)) => Position::Datatype,
        Some((Kind::Object, object)) if is_typed(object) => Position::Class,
        _ => Position::Any,
    }
}

fn in_vocabulary(iri: &str, position: Position) -> Option<Meant> {
    let (own, local) = vocabulary::split(iri).filter(|(own, _)| own.is_complete)?;
    let name = vocabulary::replacement(iri, position)?;
    let meant = match name.split_once(':')? {
        // Schema.org has two namespaces, and the author's stays.
        (prefix, meant) if prefix == own.prefix => iri.strip_suffix(local)?.to_owned() + meant,
        _ => vocabulary::expand(name)?,
    };
    Some(Meant { iri: meant, is_sure: vocabulary::is_plain_typo(iri, position) })
}

fn warning(name: Node, iri: &str, meant: &Meant) -> Diagnostic {
    let declared = name.tree().scope_at(name.span().start).prefixes.splits(&meant.iri);
    let own = name.text().split_once(':').filter(|_| name.kind() == Kind::PrefixedName);
    let own = own.and_then(|(prefix, local)| {
        Some((prefix, meant.iri.strip_prefix(iri.strip_suffix(local)?)?))
    });
    let prefixed = own
        .into_iter()
        .chain(declared)
        .find_map(|(prefix, local)| Some(format!("{prefix}:{}", spell_local(local)?)));
    let spelled = prefixed
        .filter(|_| name.kind() == Kind::PrefixedName)
        .unwrap_or_else(|| format!("<{}>", meant.iri));
    let lack = match vocabulary::split(iri).filter(|(own, _)| own.is_complete) {
        Some((vocabulary, _)) => format!("is not a term of {}", vocabulary.title),
        None => "is in neither the data nor a vocabulary".to_owned(),
    };
    let shown = format!("`{}`", crate::syntax::printable(&spelled));
    let message = format!("{} {lack}; did you mean {shown}?", quote(name.text()));
    let fix = Fix::sure(format!("Write {shown}"), [TextEdit::new(name.span(), spelled)]);
    Diagnostic::new(Code::UnknownTerm, name.span(), message)
        .with_fixes([fix.sure_if(meant.is_sure, "that term is meant")])
}
