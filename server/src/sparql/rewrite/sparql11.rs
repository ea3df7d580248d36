//! This part of the rewrite takes out what SPARQL 1.1 lacks, apart from triple terms.

use super::triple_values::{function_name, operands};
use super::{Outcome, Rewriter};
use crate::sparql::{Kind, Node};
use crate::syntax::quote;

impl<'a> Rewriter<'a> {
    pub(super) fn in_sparql11(&mut self, node: Node<'a>) -> Outcome<Option<String>> {
        if !self.is_for_sparql11() {
            return Ok(None);
        }
        let lacking = match (node.kind(), function_name(node).as_deref()) {
            (Kind::VersionDecl, _) => return Ok(Some(String::new())),
            (_, Some("HASLANG")) => {
                let Some(value) = operands(node).next() else { return Ok(None) };
                let value = self.text(value)?;
                return Ok(Some(format!("IF(isLITERAL({value}), LANG({value}) != \"\", false)")));
            }
            (Kind::LanguageTag, _) if node.text().contains("--") => "text direction".to_owned(),
            (_, Some("LANGDIR" | "HASLANGDIR" | "STRLANGDIR")) => "text direction".to_owned(),
            (_, Some("ADJUST")) => quote("ADJUST"),
            (Kind::Lateral, _) => quote("LATERAL"),
            _ => return Ok(None),
        };
        Err(self.refusal(node, format!("SPARQL 1.1 has no {lacking}")))
    }
}
