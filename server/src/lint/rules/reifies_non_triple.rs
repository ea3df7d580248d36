use crate::lint::prelude::*;

declare_lint! {
    /// The object of rdf:reifies is not a triple term.
    ///
    /// `<< … >>` stands for a reifier; the triple term is `<<( … )>>`. A node of type
    /// `rdf:PropositionForm` is fine.
    ///
    /// Quick fix: turns `<< >>` into `<<( )>>`.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
    /// :fact rdf:reifies << :ferry :at :quay >> .
    /// ```
    ReifiesNonTriple, "reifies-non-triple", Warning
}

impl Lint for ReifiesNonTriple {
    fn check_triple(checker: &mut Checker, triple: &Triple) {
        if triple.predicate.is_iri(iris::REIFIES)
            && triple.role == Role::Asserted
            && !checker.proposition_forms.contains(&triple.object)
        {
            let detail = name_of(&triple.object).map_or(Detail::None, Detail::Topic);
            checker.report(Self::CODE, checker.input.tree.node(triple.nodes[2]).span(), detail);
        }
    }

    fn check_segment(checker: &mut Checker) {
        let names = checker.proposition_forms.iter().filter_map(|form| name_of(form));
        checker.exemptions.extend(names.map(|name| (Self::CODE, name)));
    }

    fn message(context: &MessageContext) -> String {
        format!("`rdf:reifies` needs a triple term `<<( … )>>`, not {}", quote(context.written))
    }

    fn fixes(site: &FixSite) -> Option<Vec<Fix>> {
        let is_plain = |part: Node| {
            part.kind() != Kind::ReifiedTriple
                && !matches!(part.field(), Field::Name | Field::Reifier)
        };
        (site.node.kind() == Kind::ReifiedTriple && site.node.children().all(is_plain)).then(|| {
            let brackets = [(site.span.start + 2, "("), (site.span.end - 2, ")")];
            let edits = brackets.map(|(offset, text)| TextEdit::new(Span::empty(offset), text));
            vec![Fix::sure("Make it a triple term", edits)]
        })
    }
}

fn name_of(term: &Term) -> Option<Arc<str>> {
    match term {
        Term::Iri(name) | Term::Blank(name) => Some(name.clone()),
        _ => None,
    }
}
