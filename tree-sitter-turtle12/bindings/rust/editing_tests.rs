//! What an editor that has only the grammar sees while someone types.

use std::ops::Range;

use fastrand::Rng;
use tree_sitter::{InputEdit, Node, Parser, Point, Tree};

/// Between them they have every kind of node.
const STATEMENTS: &[&str] = &[
    "@prefix e: <http://example.org/> .",
    "BASE <http://example.org/>",
    "VERSION \"1.2\"",
    ":ferry a :Boat ;\n  :calls :quay, e:pier ;\n  :seats 120 .",
    ":quay :label \"Kai\"@de, 'quai'@fr--ltr, \"3\"^^e:metres .",
    ":café :open true ; :depth -2.5, 1.0e3 . # Measured at low tide.",
    ":log :text \"\"\"Two\nlines\"\"\" .",
    "[] :crew [ :name \"Ana\" ; :watch [ :from 4 ] ] .",
    ":route :stops ( :quay _:buoy ( 1 2 ) ) .",
    ":ferry :at :quay ~ :claim {| :by :pilot |} .",
    "<< :ferry :at :pier ~ _:rumour >> :doubts <<( :tide :is :low )>> .",
    "[ :mate => :rank 2 ] :sails ( :legs | :north :south ) .",
    ":pilot :says { :report => :fog :at :sea } .",
    "GRAPH :winter {\n  :ferry :seats 80 .\n  :pier :open false\n}",
    "<urn:s> <urn:p> \"quad\" <urn:g> .",
];

/// No long quotes: an open long string rightly runs on to the next such quotes, however far.
const MARKS: &[&str] = &[
    ".", ";", ",", "[", "]", "(", ")", "{", "}", "<", ">", "<<", ">>", "<<(", ")>>", "{|", "|}",
    "~", "=>", "\"", "'", "@", "^^", ":", "_:", "#", "\\", "a", "word", "7", "é", " ", "\n",
];

/// How many statements a slip may cost on each side of the one that it is in.
const REACH: usize = 2;
const SLIPS: u64 = 2000;
/// How many of the slips may cost more than that, further down.
const MOST_FAR_REACHING: usize = 60;

#[test]
fn an_edited_tree_is_the_tree_of_a_fresh_parse() {
    let (mut valid, mut broken, mut recovered_otherwise) = (0, 0, 0);
    for seed in 0..300 {
        let mut random = Rng::with_seed(seed);
        let mut editor = Editor::open(document(&mut random, 8).0);
        let mut undo = Vec::new();
        let mut check = |editor: &Editor| {
            let (edited, fresh) = (editor.tree.root_node(), parse(&editor.text, None));
            let context = format!("seed {seed}:\n{}", editor.text);
            assert_eq!(
                edited.has_error(),
                fresh.root_node().has_error(),
                "{context}"
            );
            let is_same = outline(edited) == outline(fresh.root_node());
            assert!(is_same || edited.has_error(), "{context}");
            valid += usize::from(!edited.has_error());
            broken += usize::from(edited.has_error());
            recovered_otherwise += usize::from(!is_same);
        };
        for _ in 0..6 {
            let (range, text) = match random.u8(..4) {
                0 => (
                    place(&mut random, &editor.text, 0..editor.text.len(), 40),
                    "\"\"\"",
                ),
                1 => (0..0, random.choice(STATEMENTS).copied().unwrap()),
                _ => slip(&mut random, &editor.text, 0..editor.text.len()),
            };
            undo.push((
                range.start..range.start + text.len(),
                editor.text[range.clone()].to_owned(),
            ));
            editor.replace(range, text);
            check(&editor);
        }
        // Undoing leads back to valid text, where no trace of the broken trees may be left.
        for (range, text) in undo.into_iter().rev() {
            editor.replace(range, &text);
            check(&editor);
        }
        assert!(!editor.tree.root_node().has_error(), "seed {seed}");
    }
    // tree-sitter does not promise the same recovery from an error, but it seldom finds another.
    assert!(
        recovered_otherwise * 200 < broken,
        "{recovered_otherwise} of {broken} trees differ"
    );
    assert!(
        valid > 600 && broken > 600,
        "{valid} valid texts and {broken} broken ones"
    );
}

#[test]
fn nearly_every_slip_costs_only_the_statements_near_it() {
    let (mut broken, mut far_reaching) = (0, Vec::new());
    for seed in 0..SLIPS {
        let mut random = Rng::with_seed(seed);
        let (text, spans) = document(&mut random, 15);
        let mut editor = Editor::open(text);
        let before: Vec<_> = spans
            .iter()
            .map(|span| statement(&editor.tree, span.start))
            .collect();
        assert!(before.iter().all(Option::is_some), "seed {seed}");
        let slipped = random.usize(..spans.len());
        let (range, mark) = slip(&mut random, &editor.text, spans[slipped].clone());
        editor.replace(range.clone(), mark);
        broken += usize::from(editor.tree.root_node().has_error());
        for tree in [&editor.tree, &parse(&editor.text, None)] {
            let is_lost = |&number: &usize| {
                let start = spans[number].start;
                let start = if number > slipped {
                    start + mark.len() - range.len()
                } else {
                    start
                };
                statement(tree, start) != before[number]
            };
            let far = (0..spans.len()).filter(|number| number.abs_diff(slipped) > REACH);
            let lost: Vec<usize> = far.filter(is_lost).collect();
            assert!(
                lost.iter().all(|&number| number > slipped),
                "seed {seed} cost {lost:?}"
            );
            if !lost.is_empty() && far_reaching.last() != Some(&seed) {
                far_reaching.push(seed);
            }
        }
    }
    // A bracket that is left open may take in what follows, since that is often valid inside it.
    assert!(
        far_reaching.len() <= MOST_FAR_REACHING,
        "these seeds cost more: {far_reaching:?}"
    );
    assert!(broken > 1000, "only {broken} slips broke the text");
}

struct Editor {
    text: String,
    tree: Tree,
}

impl Editor {
    fn open(text: String) -> Self {
        Self {
            tree: parse(&text, None),
            text,
        }
    }

    fn replace(&mut self, range: Range<usize>, new_text: &str) {
        let (start_byte, old_end_byte) = (range.start, range.end);
        let (start_position, old_end_position) = (self.point(start_byte), self.point(old_end_byte));
        self.text.replace_range(range, new_text);
        let new_end_byte = start_byte + new_text.len();
        let new_end_position = self.point(new_end_byte);
        self.tree.edit(&InputEdit {
            start_byte,
            old_end_byte,
            new_end_byte,
            start_position,
            old_end_position,
            new_end_position,
        });
        self.tree = parse(&self.text, Some(&self.tree));
    }

    fn point(&self, offset: usize) -> Point {
        let before = &self.text[..offset];
        Point::new(
            before.matches('\n').count(),
            offset - before.rfind('\n').map_or(0, |at| at + 1),
        )
    }
}

fn parse(text: &str, old: Option<&Tree>) -> Tree {
    let mut parser = Parser::new();
    parser.set_language(&crate::LANGUAGE.into()).unwrap();
    parser.parse(text, old).unwrap()
}

/// With the span of each statement.
fn document(random: &mut Rng, statements: usize) -> (String, Vec<Range<usize>>) {
    let mut chosen = STATEMENTS.to_vec();
    random.shuffle(&mut chosen);
    let (mut text, mut spans) = (String::new(), Vec::new());
    for statement in &chosen[..statements] {
        spans.push(text.len()..text.len() + statement.len());
        text += statement;
        text += "\n\n";
    }
    (text, spans)
}

/// A mark too many, a few characters too few, or a statement that is typed only so far.
fn slip(random: &mut Rng, text: &str, within: Range<usize>) -> (Range<usize>, &'static str) {
    match random.u8(..3) {
        0 => (
            place(random, text, within, 0),
            random.choice(MARKS).copied().unwrap(),
        ),
        1 => (place(random, text, within, 3), ""),
        _ => (place(random, text, within, 80), ""),
    }
}

fn place(random: &mut Rng, text: &str, within: Range<usize>, length: usize) -> Range<usize> {
    let start = text.floor_char_boundary(random.usize(within.start..=within.end));
    start..text.floor_char_boundary((start + length).min(within.end))
}

/// The outline of the statement that starts at `start`, if one does. It may lie in another node.
fn statement(tree: &Tree, start: usize) -> Option<Vec<String>> {
    let first_token = tree.root_node().descendant_for_byte_range(start, start + 1);
    let mut ancestors = std::iter::successors(first_token, Node::parent);
    let found = ancestors.find(|node| {
        matches!(node.kind(), "statement" | "graph_block") || node.kind().ends_with("_directive")
    });
    found.filter(|node| node.start_byte() == start).map(outline)
}

/// Each node with its depth, its field, and its place counted from the start of `top`.
fn outline(top: Node) -> Vec<String> {
    let (mut lines, mut cursor) = (Vec::new(), top.walk());
    loop {
        let node = cursor.node();
        let (start, row) = (
            node.start_byte() - top.start_byte(),
            node.start_position().row - top.start_position().row,
        );
        let (depth, field, length) = (cursor.depth(), cursor.field_name(), node.byte_range().len());
        lines.push(format!(
            "{depth} {field:?} {} {start}+{length} row {row}",
            node.kind()
        ));
        if !cursor.goto_first_child() {
            while !cursor.goto_next_sibling() {
                if !cursor.goto_parent() {
                    return lines;
                }
            }
        }
    }
}
