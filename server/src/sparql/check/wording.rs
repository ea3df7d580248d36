//! This module has the phrases from which the messages for slips are made.

use crate::sparql::kind::{Kind, KindSet};
use crate::sparql::tree::Node;
use crate::syntax::quote;

pub fn opener_of(closer: Node<'_>) -> Option<Node<'_>> {
    let [opener, _] = closer.kind().pair().filter(|_| closer.kind().is_closer())?;
    let earlier = closer.parent()?.children().take_while(|&sibling| sibling != closer);
    earlier.filter(|sibling| sibling.kind() == opener).last()
}

/// The opener of `closer` for a message, with the keyword before it if there is one.
pub fn opening(closer: Node) -> String {
    let Some(opener) = opener_of(closer) else { return "a bracket".to_owned() };
    let tree = opener.tree();
    let before = tree.text()[..opener.span().start].trim_end().len();
    let word = tree.node_at(before.saturating_sub(1));
    let is_name = word.kind().is_keyword() && word.kind() != Kind::A
        || matches!(word.kind(), Kind::FunctionName | Kind::AggregateName);
    let owner = if is_name { format!(" of {}", quote(word.text())) } else { String::new() };
    format!("the `{}`{owner}", opener.kind().spelling())
}

pub fn advice(found: Kind, expected: KindSet) -> String {
    match found {
        Kind::Select if expected.contains(Kind::Optional) => {
            "; a subquery needs `{ }` of its own".to_owned()
        }
        Kind::Union if expected.contains(Kind::Optional) => {
            "; it joins two groups in `{ }`".to_owned()
        }
        Kind::Prefix | Kind::AtPrefix | Kind::Base => {
            "; declarations come before the query".to_owned()
        }
        Kind::GroupKeyword | Kind::Having | Kind::Order | Kind::Limit | Kind::Offset => {
            "; `GROUP BY`, `HAVING`, `ORDER BY` and `LIMIT` follow the last `}`, in that order"
                .to_owned()
        }
        _ if expected.contains(Kind::End) && !expected.contains(Kind::Select) => {
            ", after the end of the query".to_owned()
        }
        _ if expected.contains(Kind::Dot) => String::new(),
        _ => format!(", where {} belongs", wanted(expected)),
    }
}

/// What may come next, in a few words.
pub fn wanted(expected: KindSet) -> String {
    const NAMES: [(&[Kind], &str); 12] = [
        (&[Kind::Ask], "`SELECT`, `CONSTRUCT`, `ASK`, `DESCRIBE` or an update"),
        (&[Kind::Optional], "a pattern"),
        (&[Kind::FunctionName, Kind::String], "an expression"),
        (&[Kind::FunctionName, Kind::Variable], "a variable or an expression in brackets"),
        (&[Kind::FunctionName], "a condition in brackets"),
        (&[Kind::Undef], "a value"),
        (&[Kind::A], "a predicate"),
        (&[Kind::BlankLabel], "a term"),
        (&[Kind::Variable, Kind::Iri], "a variable or an IRI"),
        (&[Kind::Variable], "a variable"),
        (&[Kind::Iri], "an IRI"),
        (&[Kind::Namespace], "a prefix with its colon"),
    ];
    let named = NAMES.iter().find(|(kinds, _)| kinds.iter().all(|&kind| expected.contains(kind)));
    match named {
        Some((_, name)) => (*name).to_owned(),
        None if expected.contains(Kind::Integer) => "a whole number".to_owned(),
        None if expected.contains(Kind::String) => "a string".to_owned(),
        None if expected.contains(Kind::Star) && expected.contains(Kind::Slash) => {
            "an operator".to_owned()
        }
        None => {
            let spelled =
                expected.iter().map(Kind::spelling).filter(|spelling| !spelling.is_empty());
            Vec::from_iter(spelled.take(4).map(|spelling| format!("`{spelling}`"))).join(" or ")
        }
    }
}
