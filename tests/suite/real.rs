//! These tests check that the published files in `../shared/real` read as oxttl reads them.

use turtle12_tests::binary::turtle12;
use turtle12_tests::dataset::{Dataset, Syntax};
use turtle12_tests::{check_each, files};

#[test]
fn each_expands_to_what_oxttl_reads() {
    let Some(folder) = files::shared("real") else { return };
    check_each(files::rdf_files(&folder), |path| {
        let expected =
            Dataset::from_oracle(&files::read(&path), Syntax::of(&path), &files::uri(&path));
        turtle12(["expand"]).arg(&path).run().exits(0).dataset().assert_same(&expected.unwrap());
    });
}

#[test]
fn none_has_an_error_under_strict() {
    let Some(folder) = files::shared("real") else { return };
    assert_eq!(turtle12(["check", "--strict", "--format=json"]).arg(folder).run().errors(), []);
}
