use crate::format::tests::{formatted, formatted_as};
use crate::syntax::Syntax;
use crate::workspace::StyleName;

fn check(source: &str, expected: &str) {
    assert_eq!(formatted(StyleName::Keep, source), expected);
}

/// Among copies of `tidy`, which must stay, one has each slip in turn and must lose it.
fn check_layout(tidy: &str, slips: &[(&str, &str)]) {
    let copies = |numbers: [&str; 3]| numbers.map(|number| tidy.replace('$', number)).concat();
    let (before, after) = (copies(["1", "2", "3"]), copies(["5", "6", "7"]));
    let middle = tidy.replace('$', "4");
    let whole = format!("{before}{middle}{after}");
    check(&whole, &whole);
    for (right, wrong) in slips {
        assert!(middle.contains(right), "{right:?} is not in {middle}");
        check(&format!("{before}{}{after}", middle.replacen(right, wrong, 1)), &whole);
    }
}

#[test]
fn lines_aligned_with_the_line_above_as_by_the_owl_api() {
    let tidy = "\
###  urn:x:Tug$
:Tug$ a :Class ;
      :equivalent [ :allOf ( :Vessel
                             [ :on :tows ;
                               :some :Barge
                             ]
                           ) ;
                    a :Class
                  ] ;
      :under :Boat ,
             :Tool .


";
    let slips = [
        (":Tug4 a", "  :Tug4 a"),
        (":Tug4 a", ":Tug4   a"),
        ("      :equivalent", "\t:equivalent"),
        ("[ :on", "[  :on"),
        ("    :some", ":some"),
        (" ) ;", "   );"),
        (":Boat ,", ":Boat, "),
        ("###", "   ###"),
    ];
    check_layout(tidy, &slips);
}

#[test]
fn a_dot_on_its_own_line_as_by_topbraid() {
    let tidy =
        ":s$\n  a :Shape ;\n  :property [\n      :path :name ;\n    ] ;\n  :label 'x' ;\n.\n";
    let slips = [("\n.", "\n  ."), ("    ]", "  ]"), ("  :path", ":path"), ("'x' ;", "'x';")];
    check_layout(tidy, &slips);
}

#[test]
fn columns_as_by_jena() {
    let tidy = "\
:s$     a           :Vessel ;
        :name       'Ada' , 'Ida' ;
        :homeberth  [ a       :Quay ;
                      :depth  6
                    ] ;
        :aPredicateTooLongForTheColumn  1 .

:t$     a       :Tug .

";
    let slips = [(":name   ", ":name"), ("        :name", " :name"), ("' , '", "', '")];
    check_layout(tidy, &slips);
}

#[test]
fn tabs_as_by_rdf_toolkit() {
    let tidy =
        ":s$\n\ta :Class ;\n\t:under\n\t\t:A ,\n\t\t[\n\t\t\t:on :p ;\n\t\t]\n\t\t;\n\t.\n\n";
    let slips = [("\ta", "    a"), ("\t\t;", ";"), ("\t\t\t:on", "\t:on"), ("\t.", ". ")];
    check_layout(tidy, &slips);
}

#[test]
fn double_steps_as_by_rdflib() {
    let tidy = "\
:s$ a :Class ;
    :under [ :on :p ;
            :some ( [ :on :q ;
                        :min 1 ] ) ],
        :Boat .

";
    check_layout(tidy, &[("    :some", ":some"), ("],", "] ,"), ("1 ]", "1]")]);
}

#[test]
fn indented_blank_lines_in_graphs_as_by_rdf4j() {
    let tidy = ":g$ {\n  :a :p 1;\n    :q 2 .\n  \n  :b :p 1 .\n}\n\n";
    check_layout(tidy, &[("  :b", ":b"), ("1;", "1 ; "), ("}\n", " }\n "), (" {", "   {")]);
}

#[test]
fn leading_separators_annotations_and_named_nodes() {
    let tidy = "\
:s$ :p :o ~ :r {| :by :pilot |}
  ; :at [ :quay =>
      # in metres
      :depth \"6\"^^:m
    ]
  ; :denies <<( :a :b :c )>>
  .
";
    let slips =
        [("  ; :at", "; :at"), ("{| ", "{|"), ("^^", " ^^ "), (" # in", "# in"), (" =>", "=>")];
    check_layout(tidy, &slips);
}

#[test]
fn a_table_stays_in_a_file_that_has_no_others() {
    let plain = ":a :p 1 ;\n    :long 2 .\n\n".repeat(9);
    let table = ":b   :x   1 ; :y 'a' .\n:bcd :xyz 2 ; :y 'b' .\n\n:m :rows (\n    1   0\n    100 1\n) .\n\n";
    let text = format!("{plain}{table}{plain}");
    check(&text, &text);
}

#[test]
fn columns_are_counted_in_cells_or_in_characters() {
    let in_cells = ":a\n  :港湾名 1 ;\n  :b      2 ;\n  :cd     3 ;\n  :e      4 .\n";
    let in_characters = ":a\n  :港湾名 1 ;\n  :b   2 ;\n  :cd  3 ;\n  :e   4 .\n";
    for tidy in [in_cells, in_characters] {
        check(tidy, tidy);
    }
    let wide = ":a\n  :港 1 ;\n  :long   2 ;\n  :longer 3 .\n";
    check(wide, &wide.replace(":港 ", ":港     "));
    check_layout(
        ":港$ :p 1 ;\n     :q 2 .\n:ferry$ :p 1 ;\n        :q 2 .\n",
        &[("     :q", " :q")],
    );
}

#[test]
fn each_part_of_a_pasted_file_keeps_its_convention() {
    let parts = [":a\n\t:p 1;\n\t:q 2.\n", ":b\n  :p 1 ;\n  :q 2 .\n"].map(|part| part.repeat(12));
    check(&parts.concat(), &parts.concat());
}

#[test]
fn a_statement_that_is_out_of_line_moves_with_all_that_it_holds() {
    let others = ":a\n    :p 1 ;\n    :q 2 .\n".repeat(3);
    let stray = ":b\n  # why\n  :p [\n    :q 1\n  ] .\n";
    let mended = ":b\n    # why\n    :p [\n      :q 1\n    ] .\n";
    check(&format!("{others}{stray}"), &format!("{others}{mended}"));
}

#[test]
fn no_space_is_taken_that_parts_two_tokens_or_given_that_hides_a_slip() {
    let tight = ":a :p :o. # x\n".repeat(5);
    let text = format!("{tight}:a :p :o .:b :p :deck#2\n.\n{tight}");
    assert!(formatted(StyleName::Keep, &text).contains(":b :p :deck#2\n"));
}

#[test]
fn line_ends_and_strings_stay_and_the_last_line_is_ended() {
    let text = "\u{FEFF} <a> <b> '''x  \n  y''' . \r\n# c \r\n<d>  <e> 2 .";
    let expected = "\u{FEFF}<a> <b> '''x  \n  y''' .\r\n# c\r\n<d> <e> 2 .\r\n";
    assert_eq!(formatted_as(StyleName::Keep, text, Syntax::Turtle), expected);
    assert_eq!(formatted_as(StyleName::Keep, "", Syntax::Turtle), "");
}

#[test]
fn what_a_template_repeats_is_meant() {
    let copies =
        ":t\n    :name    'x' ;\n    :comment 'y' ;\n    :action    1 ;\n\t:by :me .\n".repeat(8);
    check(&copies, &copies);
}

#[test]
fn a_long_list_is_not_moved_to_match_short_ones() {
    let short = ":a :p (\n    1\n    2\n) .\n".repeat(3);
    let text = format!("{short}:b :p (\n{}) .\n", "  1\n".repeat(20));
    check(&text, &text);
}
