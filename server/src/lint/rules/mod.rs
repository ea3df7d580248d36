//! Each file in this folder is one lint. This module turns `syntax/lint_registry.rs` into their
//! modules and into calls of their checks, which are static, so an unused hook costs nothing.

use super::definition::Definition;
use super::prelude::*;

macro_rules! dispatch {
    (lints: $($lint:ident in $file:ident,)*) => {
        $(pub mod $file;)*

        pub static LINTS: &[Definition] = &[$(Definition::of::<$file::$lint>(),)*];

        pub fn check_segment(checker: &mut Checker) {
            $($file::$lint::check_segment(checker);)*
        }

        pub fn check_top_level(checker: &mut Checker, item: &TopLevel) {
            $($file::$lint::check_top_level(checker, item);)*
        }

        pub fn check_node(checker: &mut Checker, node: Node) {
            $($file::$lint::check_node(checker, node);)*
        }

        pub fn check_triple(checker: &mut Checker, triple: &Triple) {
            $($file::$lint::check_triple(checker, triple);)*
        }

        pub fn check_term(iri: &str, info: Option<&TermInfo>, mut report: impl FnMut(Code)) {
            $(if $file::$lint::rejects_term(iri, info) { report(Code::$lint) })*
        }

        pub fn check_first(
            fact: &Fact, lacks: impl Fn(FactKind) -> bool, mut report: impl FnMut(Code, Detail),
        ) {
            $(if let Some(detail) = $file::$lint::check_first_fact(fact, &lacks) {
                report(Code::$lint, detail)
            })*
        }

        pub fn check_repeat(
            fact: &Fact, is_new: impl Fn(FactKind) -> bool, mut report: impl FnMut(Code),
        ) {
            $(if $file::$lint::rejects_repeat(fact, &is_new) { report(Code::$lint) })*
        }
    };
}

crate::syntax::with_lints!(dispatch! {});
