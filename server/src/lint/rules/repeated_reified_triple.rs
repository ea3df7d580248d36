use crate::lint::prelude::*;
use crate::syntax::Tree;

declare_lint! {
    /// The same `<< s p o >>` is written twice, without a name.
    ///
    /// Each makes a reifier of its own, so what is said of one is not said of the other. If two are
    /// meant, write `<< s p o ~ >>`.
    ///
    /// Quick fix: gives them one name, or marks this one as another.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// << :ferry :at :quay >> :since 2020 .
    /// << :ferry :at :quay >> :source :log .
    /// ```
    RepeatedReifiedTriple, "repeated-reified-triple", Warning
}

impl Lint for RepeatedReifiedTriple {
    fn check_triple(checker: &mut Checker, triple: &Triple) {
        if let Some(key) = key_if_unnamed(triple, checker.input.tree) {
            let fact = Fact::new(FactKind::UnnamedReifier, key, triple.span);
            match triple.graph.as_ref().is_some_and(Term::is_local) {
                true => checker.local_facts.push(fact),
                false => checker.facts.push(fact),
            }
        }
    }

    fn rejects_repeat(fact: &Fact, _: &impl Fn(FactKind) -> bool) -> bool {
        fact.kind() == FactKind::UnnamedReifier
    }

    fn message(context: &MessageContext) -> String {
        format!(
            "this makes another reifier than the same triple on line {}; name them if they are one",
            context.earlier_line
        )
    }

    fn fixes(site: &FixSite) -> Option<Vec<Fix>> {
        let mut own = site.expansion.triples.iter().filter(|triple| triple.span == site.span);
        let key = own.find_map(|triple| key_if_unnamed(triple, site.tree))?;
        let before_end = |span: Span, text: &str| {
            let end = span.end - ">>".len();
            let is_spaced =
                site.file.text(span).trim_end_matches('>').ends_with(char::is_whitespace);
            TextEdit::new(Span::empty(end), format!("{}{text} ", if is_spaced { "" } else { " " }))
        };
        let is_free = |label: &String| !site.file.is_mentioned(&Term::Blank(label.as_str().into()));
        let label = (1..).map(|number| format!("r{number}")).find(is_free)?;
        let name = format!("~ _:{label}");
        let all = site.file.places_of_fact(key.with(FactKind::UnnamedReifier));
        let edits = Vec::from_iter(all.into_iter().map(|span| before_end(span, &name)));
        let join =
            (edits.len() > 1).then(|| Fix::sure(format!("Name each of them `_:{label}`"), edits));
        let part = Fix::sure("Add `~`", [before_end(site.span, "~")]);
        let join = join.map(|fix| fix.assuming("one reifier is meant"));
        Some(join.into_iter().chain([part.assuming("another reifier is meant")]).collect())
    }
}

fn key_if_unnamed(triple: &Triple, tree: &Tree) -> Option<FactKey> {
    let Role::Reifying(about) = &triple.role else { return None };
    let source = tree.node(triple.nodes[1]);
    let is_unnamed = source.kind() == Kind::ReifiedTriple
        && source.children().all(|part| !matches!(part.field(), Field::Name | Field::Reifier));
    (is_unnamed && !triple.object.is_local())
        .then(|| FactKey::triple(about.each_ref(), triple.graph.as_ref()))
}
