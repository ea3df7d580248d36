use insta::assert_snapshot;

use super::properties::assert_formats;
use super::{Style, edits_between, format_range};
use crate::syntax::{Span, Syntax, apply_edits};
use crate::testing::{PRELUDE, fixture};
use crate::workspace::{FormatSettings, Indent, StyleName};

const SETTINGS: FormatSettings =
    FormatSettings { style: StyleName::Compact, indent: Indent::Spaces(4), line_width: 50 };

fn attempt(text: &str, syntax: Syntax) -> Option<String> {
    assert_formats(text, syntax, SETTINGS)
}

pub fn formatted_as(style: StyleName, text: &str, syntax: Syntax) -> String {
    assert_formats(text, syntax, FormatSettings { style, ..SETTINGS }).expect("valid text")
}

/// Formats TriG under the empty prefix.
pub fn formatted(style: StyleName, source: &str) -> String {
    const PREFIX: &str = "PREFIX : <urn:x:>\n\n";
    formatted_as(style, &format!("{PREFIX}{source}"), Syntax::TriG)[PREFIX.len()..].to_owned()
}

fn check(source: &str) -> String {
    let formatted = attempt(&format!("{PRELUDE}\n{source}"), Syntax::TriG).expect("valid text");
    formatted[PRELUDE.len() + 1..].to_owned()
}

fn check_range(source: &str) -> String {
    let (context, cursor) = fixture(source);
    let document = context.document();
    let style = Style::new(SETTINGS, document.syntax(), document.text());
    let edits =
        format_range(document, "http://example.org/", Span::empty(cursor), style, &context.cancel)
            .expect("edits");
    let text = document.text().to_string();
    apply_edits(&text, Span::new(PRELUDE.len(), text.len()), &edits)
}

#[test]
fn a_predicate_a_line_and_a_blank_line_between_subjects() {
    assert_snapshot!(check(
        ":ferry a :Vessel;:name 'Ada' @en,'Ida';;\n\n\n:speed 09.50;. :tug a :Vessel. :tug :age \"7\" ^^ :years."
    ));
}

#[test]
fn short_brackets_inline_and_long_ones_nested() {
    assert_snapshot!(check(
        ":ferry :at[:depth 6;:near[ ]];:calls(:north-quay[:quay=>:depth 6;:lights( );:near :the-old-lighthouse]);
         :stops :north-quay,:south-quay,[:name 'east quay'];:logs(:log|100 200 300 400 500 600 700 800 900 1000 1100 1200)."
    ));
}

#[test]
fn annotations_stay_beside_their_triple() {
    assert_snapshot!(check(
        ":ferry :speed 9\n~:guess\n{|:by :pilot|};:at :quay{|:by :the-harbour-master;:on :monday-morning|}.
         <<:r|:ferry :at :sea>>:denies<<(:a :b :c)>>."
    ));
}

#[test]
fn graphs() {
    assert_snapshot!(check(
        "graph :log{\n\n:ferry :at :quay. :tug :at :sea;:tows :barge\n\n}{ }
         :pilot :says{:claim=>:ferry :at :the-north-quay. :tug :at :the-open-sea}."
    ));
}

#[test]
fn comments_stay_beside_what_they_comment_on() {
    assert_snapshot!(check(
        "# Vessels\n\n# The ferry\n:ferry # red\n:speed 9 # knots\n# where\n; :at [ # inside\n:depth 6 ; # metres\n] ;
         # :age 7 ;\n. # done\n:tug :speed 4 ; # slow\n.\n# The end"
    ));
}

#[test]
fn range_leaves_other_statements_alone() {
    assert_snapshot!(check_range(
        ":a   :b :c.\n:g{ :d   :e :f. :h $0:i 1;:j 2 # two\n. :k   :l :m}"
    ));
}

#[test]
fn line_ends_and_the_byte_order_mark_are_kept() {
    let formatted = attempt("\u{FEFF}<a> <b> '''x\ny''';<c> 1.\r\n<d> <e> 2.", Syntax::Turtle);
    let expected = "\u{FEFF}<a>\r\n    <b> '''x\ny''' ;\r\n    <c> 1 .\r\n\r\n<d> <e> 2 .\r\n";
    assert_eq!(formatted.as_deref(), Some(expected));
}

#[test]
fn a_quad_keeps_to_its_line() {
    let object = "\"a text that is far too long for the width of a line\"";
    let formatted =
        attempt(&format!("<a:s><a:p>{object}<a:g>.\n<a:t>  <a:p> _:o."), Syntax::NQuads);
    assert_eq!(formatted, Some(format!("<a:s> <a:p> {object} <a:g> .\n<a:t> <a:p> _:o .\n")));
}

#[test]
fn broken_text_is_refused() {
    assert_eq!(attempt("<a> <b> <c>", Syntax::Turtle), None);
}

#[test]
fn a_lost_comment_or_a_new_spelling_gives_no_edits() {
    assert_eq!(edits_between("<a> <b> 1 . # note", "<a> <b> 1 ."), None);
    assert_eq!(edits_between("<a> <b> 01 .", "<a> <b> 1 ."), None);
}

#[test]
fn every_style_leaves_fenced_text_alone() {
    let fenced = "# turtle12: fmt off\n:z   :p ( 1  0 \n\n\n      0  1 );;.\n  :y :p 1.\n# turtle12: fmt on\n";
    for style in StyleName::ALL {
        let result = formatted(style, &format!(":c  :p 1 .\n\n{fenced}\n   :a :p 1 .\n"));
        let (before, after) = result.split_once(fenced).expect("the fenced text");
        assert!(before.starts_with(":c") && !before.starts_with(":c  "), "{result}");
        assert!(after.starts_with("\n:a"), "{result}");
        let unclosed = "#turtle12: fmt off, for the table\n:b  :p 1 .  \n :a :p 2 .";
        assert_eq!(formatted(style, unclosed), unclosed);
    }
}

#[test]
fn a_fence_inside_a_statement_spares_only_its_part() {
    let fenced = "# turtle12: fmt off\n  :m ( 1  0\n       0  1 ) ;\n  # turtle12: fmt on\n";
    let result = formatted(StyleName::Compact, &format!(":a :p 1;\n{fenced}:q  2."));
    assert_eq!(result, format!(":a\n    :p 1 ;\n    {fenced}    :q 2 .\n"));
}

#[test]
fn a_fence_in_a_string_is_text() {
    let result = formatted(StyleName::Compact, ":a :p '# turtle12: fmt off' .\n\n:b  :p 1 .\n");
    assert!(result.ends_with(":b :p 1 .\n"), "{result}");
}

#[test]
fn a_range_inside_a_fence_is_left_alone() {
    let source = "# turtle12: fmt off\n:a  :b :c.\n:d  :e $0:f.\n";
    assert_eq!(check_range(source), source.replace("$0", ""));
}

#[test]
fn compact_counts_wide_characters_as_one() {
    let line = format!(":a :p '{}' .\n", "港".repeat(40));
    assert_eq!(formatted(StyleName::Compact, &line), line);
}
