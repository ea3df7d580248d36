use std::sync::Arc;

use insta::assert_snapshot;

use crate::expand::Mode;
use crate::testing::{fixture, underline};

fn check(source: &str) -> String {
    check_in(Mode::Rdf12, source)
}

fn check_in(mode: Mode, source: &str) -> String {
    let (mut context, cursor) = fixture(source);
    Arc::make_mut(&mut context.settings).rules.mode = mode;
    let hover = super::hover(&context, cursor).expect("a hover");
    format!("{}\n\n{}", underline(context.document(), hover.span), hover.markdown)
}

#[test]
fn named_node_with_the_triple_it_sits_in() {
    assert_snapshot!(check(
        ":ferry :speed 9 ; :callsAt $0[ :quay => :depth 6 ; :near [ :size 2 ] ] ."
    ));
}

#[test]
fn innermost_construct_wins() {
    assert_snapshot!(check(":ferry :callsAt [ :quay => :depth 6 ; :near ( 1 $02 ) ] ."));
}

#[test]
fn reified_triple_that_is_not_asserted() {
    assert_snapshot!(check("$0<< :ferry a :Late ~ :r >> :by :mate ."));
}

#[test]
fn reified_triple_that_is_asserted_elsewhere() {
    assert_snapshot!(check(
        "$0<< :r | :ferry a :Late >> .\n:tug :at :pier .\n:barge :at :pier .\n:ferry a :Late ."
    ));
}

#[test]
fn annotation_in_classic_mode() {
    assert_snapshot!(check_in(Mode::Classic, ":ferry :at :pier, :quay ~ :r $0{| :by :mate |} ."));
}

#[test]
fn use_of_a_name_shows_its_definition() {
    assert_snapshot!(check(
        ":a :b [ :quay => <http://www.w3.org/2000/01/rdf-schema#label> 'Kai'@de, '*Quay* <b>```'@en ] .\n:c :d :q$0uay ."
    ));
}

#[test]
fn use_of_a_reifier_shows_all_it_reifies() {
    assert_snapshot!(check(":a :b :c ~ :r .\n<< :d :e :f ~ :r >> .\n:$0r :by :mate ."));
}

#[test]
fn long_graph_is_cut_short() {
    let statements: String = (0..30).map(|number| format!(":s :p {number} .\n")).collect();
    let hover = check(&format!(":x :y :$0g .\n:g {{\n{statements}}}\n:a :b :c ."));
    let shown = hover.lines().filter(|line| line.starts_with(":g {")).count();
    assert!(hover.ends_with(&format!("and {} more", 30 - shown)), "{hover}");
}

#[test]
fn survives_a_slip_in_the_same_statement() {
    assert_snapshot!(check(":ferry :callsAt $0[ :quay => :depth 6 .\n:tug :at :pier ."));
}
