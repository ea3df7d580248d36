//! Gives the skeleton of a segment's repaired text to tree-sitter, and flattens the result.

use std::cell::RefCell;
use std::sync::LazyLock;

use tree_sitter::{Language, Parser};

use super::scan::{Place, Scan};
use super::skeleton::Skeleton;
use super::tree::{Field, Kind, NodeData, NodeId, Repaired, Tree};
use super::{Code, Diagnostic, Span};

/// Spans in the tree count from `origin`, where `source` starts.
///
/// The error comes only if the grammar and the recognizer disagree. The tree is then empty.
pub fn parse(source: &str, scan: &Scan, origin: usize) -> (Tree, Option<Diagnostic>) {
    let mut tree = repair(source, scan, origin);
    let skeleton = Skeleton::of(&tree.text);
    let parsed = PARSER.with_borrow_mut(|parser| parser.parse(&skeleton.text, None));
    if let Some(parsed) = parsed.filter(|parsed| !parsed.root_node().has_error()) {
        flatten(&parsed, &skeleton, &mut tree);
        return (tree, None);
    }
    let (kind, field) = (Kind::Document, Field::None);
    tree.nodes.push(NodeData { kind, field, text: 0..0, parent: 0, after_subtree: 1 });
    let message = "the statements from here on could not be read, through a fault in turtle12";
    (tree, Some(Diagnostic::new(Code::UnexpectedText, Span::empty(origin), message)))
}

fn repair(source: &str, scan: &Scan, origin: usize) -> Tree {
    let unmarked = source.strip_prefix('\u{FEFF}').filter(|_| scan.before == Place::FileStart);
    let blanked = unmarked.map(|rest| " ".repeat(source.len() - rest.len()) + rest);
    let source = blanked.as_deref().unwrap_or(source);
    let mut text = String::new();
    let mut repairs = Vec::new();
    let mut copied = 0;
    let mut replace = |span: Span, replacement: &str, is_placeholder| {
        text.push_str(&source[copied..span.start]);
        let start = text.len();
        // The spaces keep a repair from joining the tokens beside it.
        text.extend([" ", replacement, " "]);
        repairs.push(Repaired { text: Span::new(start, text.len()), source: span, is_placeholder });
        copied = span.end;
    };
    if scan.before == Place::InGraph {
        replace(Span::empty(0), "{", false);
    }
    for patch in &scan.patches {
        replace(patch.span, &patch.text, patch.is_placeholder);
    }
    if scan.after == Place::InGraph {
        replace(Span::empty(source.len()), "}", false);
    }
    text.push_str(&source[copied..]);
    Tree { text, nodes: Vec::new(), repairs, ends_in_graph: scan.after == Place::InGraph, origin }
}

fn flatten(parsed: &tree_sitter::Tree, skeleton: &Skeleton, tree: &mut Tree) {
    let names = &*NAMES;
    let mut cursor = parsed.walk();
    let mut parent: NodeId = 0;
    tree.nodes.reserve(tree.text.len().min(64 * 1024) / 8);
    loop {
        let node = cursor.node();
        if let Some(&Some(kind)) = names.kinds.get(usize::from(node.kind_id())) {
            let start = node.start_byte();
            let is_term = matches!(kind, Kind::Iri | Kind::Integer);
            let kind = if is_term { skeleton.term_kind(start, &tree.text) } else { kind };
            let field = names.fields[cursor.field_id().map_or(0, |id| usize::from(id.get()))];
            let id =
                push(tree, (kind, field, skeleton.source_span(start, node.end_byte())), parent);
            if kind == Kind::Literal {
                for part in skeleton.literal_parts(start, &tree.text) {
                    tree.nodes[id as usize].after_subtree = push(tree, part, id) + 1;
                }
            } else if !is_term && cursor.goto_first_child() {
                parent = id;
                continue;
            }
        }
        while !cursor.goto_next_sibling() {
            if !cursor.goto_parent() {
                return;
            }
            let after_subtree = tree.nodes.len() as NodeId;
            let finished = &mut tree.nodes[parent as usize];
            finished.after_subtree = after_subtree;
            parent = finished.parent;
        }
    }
}

fn push(tree: &mut Tree, (kind, field, text): (Kind, Field, Span), parent: NodeId) -> NodeId {
    let id = tree.nodes.len() as NodeId;
    let is_hole = matches!(kind, Kind::Iri | Kind::Namespace | Kind::String)
        && tree.repair_at(text.start).is_some_and(|repair| repair.is_placeholder);
    let kind = if is_hole { Kind::Hole } else { kind };
    let text = text.start as u32..text.end as u32;
    tree.nodes.push(NodeData { kind, field, text, parent, after_subtree: id + 1 });
    id
}

thread_local! {
    static PARSER: RefCell<Parser> = {
        let mut parser = Parser::new();
        parser.set_language(&language()).expect("the grammar is generated for this tree-sitter");
        RefCell::new(parser)
    };
}

fn language() -> Language {
    tree_sitter_turtle12::LANGUAGE.into()
}

/// Our names for the grammar's, by their numbers.
struct Names {
    kinds: Vec<Option<Kind>>,
    fields: Vec<Field>,
}

static NAMES: LazyLock<Names> = LazyLock::new(|| {
    let language = language();
    Names {
        kinds: (0..language.node_kind_count() as u16)
            .map(|id| language.node_kind_for_id(id).and_then(kind_named))
            .collect(),
        fields: (0..=language.field_count() as u16)
            .map(|id| language.field_name_for_id(id).map_or(Field::None, field_named))
            .collect(),
    }
});

/// In a skeleton, every name is an IRI and every literal an integer.
fn kind_named(name: &str) -> Option<Kind> {
    Some(match name {
        "document" => Kind::Document,
        "prefix_directive" => Kind::PrefixDirective,
        "base_directive" => Kind::BaseDirective,
        "version_directive" => Kind::VersionDirective,
        "graph_block" => Kind::GraphBlock,
        "statement" => Kind::Statement,
        "property" => Kind::Property,
        "blank_node_property_list" => Kind::PropertyList,
        "collection" => Kind::Collection,
        "named_node" => Kind::NamedNode,
        "named_list" => Kind::NamedList,
        "named_graph" => Kind::NamedGraph,
        "reified_triple" => Kind::ReifiedTriple,
        "triple_term" => Kind::TripleTerm,
        "reifier" => Kind::Reifier,
        "annotation_block" => Kind::AnnotationBlock,
        "iri_reference" => Kind::Iri,
        "namespace" => Kind::Namespace,
        "anonymous_blank_node" => Kind::Anonymous,
        "string" => Kind::String,
        "integer" => Kind::Integer,
        _ => return None,
    })
}

fn field_named(name: &str) -> Field {
    match name {
        "subject" => Field::Subject,
        "predicate" => Field::Predicate,
        "object" => Field::Object,
        "graph" => Field::Graph,
        "item" => Field::Item,
        "name" => Field::Name,
        "label" => Field::Label,
        "reifier" => Field::Reifier,
        "iri" => Field::Iri,
        "version" => Field::Version,
        _ => Field::None,
    }
}
