//! This module parses a segment that is being edited with the tree-sitter grammar, reusing its last
//! parse.
//!
//! The result is flattened to the same [`Tree`] that `builder.rs` makes, so no feature can tell
//! which reader ran. tree-sitter only ever sees repaired text, since its own recovery says little
//! about what went wrong.

use std::cell::RefCell;
use std::sync::LazyLock;

use tree_sitter::{InputEdit, Language, Parser, Point};

use super::parse::repaired;
use super::scan::Scan;
use super::tree::{Field, Kind, NodeId, Tree};

/// tree-sitter's tree of one segment, and the flat tree that it gives.
pub struct IncrementalParse {
    concrete: tree_sitter::Tree,
    flat: Tree,
    /// How much text tree-sitter asked for, which shows how much of the last parse it reused.
    pub bytes_read: usize,
}

impl IncrementalParse {
    /// `None` if the grammar refuses what the recognizer let through.
    pub fn new(source: &str, scan: &Scan, previous: Option<&Self>) -> Option<Self> {
        /// Text is handed over in short runs, so that what is skipped is not counted as read.
        const RUN: usize = 64;
        let mut flat = repaired(source, scan, 0);
        let edited = previous.map(|previous| {
            let mut concrete = previous.concrete.clone();
            concrete.edit(&edit_between(&previous.flat.text, &flat.text));
            concrete
        });
        // tree-sitter skips a first U+FEFF, but inside a file that is a letter, as U+FFFD is.
        let respelled = flat.text.strip_prefix('\u{FEFF}').map(|rest| format!("\u{FFFD}{rest}"));
        let text = respelled.as_deref().unwrap_or(&flat.text);
        let mut bytes_read = 0;
        let mut read = |offset: usize, _| {
            let rest = text.as_bytes().get(offset..).unwrap_or_default();
            let run = &rest[..text.ceil_char_boundary(offset + RUN).saturating_sub(offset)];
            bytes_read += run.len();
            run
        };
        let concrete = PARSER
            .with_borrow_mut(|parser| parser.parse_with_options(&mut read, edited.as_ref(), None))
            .filter(|concrete| !concrete.root_node().has_error())?;
        flatten(&concrete, &mut flat);
        Some(Self { concrete, flat, bytes_read })
    }

    /// The flat tree, with spans that count from `origin`.
    pub fn tree(&self, origin: usize) -> Tree {
        Tree { origin, ..self.flat.clone() }
    }
}

/// The smallest replacement that turns `old` into `new`. Comparing the texts also covers repairs
/// that came or went, and cuts between segments that moved.
fn edit_between(old: &str, new: &str) -> InputEdit {
    let is_same = |(left, right): &(u8, u8)| left == right;
    let start = new.floor_char_boundary(old.bytes().zip(new.bytes()).take_while(is_same).count());
    let tails = old[start..].bytes().rev().zip(new[start..].bytes().rev());
    let new_end = new.ceil_char_boundary(new.len() - tails.take_while(is_same).count());
    let old_end = old.len() - (new.len() - new_end);
    InputEdit {
        start_byte: start,
        old_end_byte: old_end,
        new_end_byte: new_end,
        start_position: point_after(&old[..start]),
        old_end_position: point_after(&old[..old_end]),
        new_end_position: point_after(&new[..new_end]),
    }
}

/// tree-sitter's rows count LF only, and its columns count bytes.
fn point_after(text: &str) -> Point {
    let line_start = text.rfind('\n').map_or(0, |end| end + 1);
    Point::new(memchr::memchr_iter(b'\n', text.as_bytes()).count(), text.len() - line_start)
}

fn flatten(concrete: &tree_sitter::Tree, tree: &mut Tree) {
    let names = &*NAMES;
    let mut cursor = concrete.walk();
    let mut parent: NodeId = 0;
    'walk: loop {
        let node = cursor.node();
        if let Some(&Some(kind)) = names.kinds.get(usize::from(node.kind_id())) {
            let field = names.fields[cursor.field_id().map_or(0, |id| usize::from(id.get()))];
            let text = node.start_byte() as u32..node.end_byte() as u32;
            let id = tree.push(kind, field, text, parent);
            if kind != Kind::PrefixedName && cursor.goto_first_child() {
                parent = id;
                continue;
            }
        }
        while !cursor.goto_next_sibling() {
            if !cursor.goto_parent() {
                break 'walk;
            }
            tree.close(parent, tree.nodes[parent as usize].text.end);
            parent = tree.nodes[parent as usize].parent;
        }
    }
    // tree-sitter's root also covers the comments and white space around the statements.
    let start = tree.nodes.get(1).map_or(0, |first| first.text.start);
    let last = tree.root().children().last().map(|last| last.id() as usize);
    tree.nodes[0].text = start..last.map_or(0, |last| tree.nodes[last].text.end);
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
            .map(|id| language.node_kind_for_id(id).filter(|_| language.node_kind_is_named(id)))
            .map(|name| name.and_then(kind_named))
            .collect(),
        fields: (0..=language.field_count() as u16)
            .map(|id| language.field_name_for_id(id).map_or(Field::None, field_named))
            .collect(),
    }
});

/// `None` for punctuation and comments.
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
        "long_string" => Kind::LongString,
        "prefixed_name" => Kind::PrefixedName,
        "type_keyword" => Kind::TypeKeyword,
        "blank_node_label" => Kind::BlankLabel,
        "rdf_literal" => Kind::Literal,
        "language_tag" => Kind::LanguageTag,
        "integer" => Kind::Integer,
        "decimal" => Kind::Decimal,
        "double" => Kind::Double,
        "boolean" => Kind::Boolean,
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
        "value" => Field::Value,
        "language" => Field::Language,
        "datatype" => Field::Datatype,
        _ => Field::None,
    }
}
