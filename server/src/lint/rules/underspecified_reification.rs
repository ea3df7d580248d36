use crate::lint::prelude::*;

declare_lint! {
    /// A classic reification lacks its subject, predicate or object.
    ///
    /// A node has one or two of `rdf:subject`, `rdf:predicate` and `rdf:object` in a graph, but not
    /// all three.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
    /// :fact rdf:subject :ferry ; rdf:predicate :at .
    /// ```
    UnderspecifiedReification, "underspecified-reification", Warning
}

impl Lint for UnderspecifiedReification {
    fn check_first_fact(fact: &Fact, lacks: &impl Fn(FactKind) -> bool) -> Option<Detail> {
        let is_intact = fact.kind() == FactKind::Classic && lacks(FactKind::Broken);
        (is_intact && PARTS.into_iter().any(lacks))
            .then(|| Detail::Lacks(fact.key, PARTS.map(lacks)))
    }

    fn final_code(context: &MessageContext) -> Code {
        if missing_parts(context).0.is_empty() { Self::CODE } else { Code::SplitReification }
    }

    fn message(context: &MessageContext) -> String {
        format!("this reification has no {}", missing_parts(context).1.join(" and no "))
    }
}

/// A clause for each part that another file has, and the names of the parts that none has.
pub fn missing_parts(context: &MessageContext) -> (Vec<String>, Vec<&'static str>) {
    let (mut elsewhere, mut nowhere) = (Vec::new(), Vec::new());
    let &Detail::Lacks(key, lacks) = context.detail else { return (elsewhere, nowhere) };
    let names = ["`rdf:subject`", "`rdf:predicate`", "`rdf:object`"];
    for position in (0..3).filter(|&position| lacks[position]) {
        let part = Some(key.with(PARTS[position])).filter(|part| part.is_shared_part());
        match part.and_then(context.other_file) {
            Some(file) => elsewhere.push(format!("{} is in {}", names[position], printable(&file))),
            None => nowhere.push(names[position]),
        }
    }
    (elsewhere, nowhere)
}
