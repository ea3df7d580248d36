use crate::lint::prelude::*;

declare_lint! {
    /// A namespace lacks its final `/` or `#`.
    ///
    /// It ends in a letter or digit, and a name's first word is run into that, as in
    /// `http://example.org/fleetFerry`. A prefix that is used alone, or only before numbers and
    /// codes, is fine.
    ///
    /// Quick fix: adds `#` or `/`.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/fleet>
    /// :ferry a :Ferry .
    /// ```
    UnterminatedNamespace, "unterminated-namespace", Warning
}

impl Lint for UnterminatedNamespace {
    fn check_top_level(checker: &mut Checker, item: &TopLevel) {
        if let Some((_, prefix, iri, namespace)) = checker.prefix_directive(item)
            && is_unterminated(namespace)
            && vocabulary::intended_namespace(prefix, namespace).is_none()
        {
            let key = FactKey::prefix(prefix, namespace);
            checker.facts.push(Fact::new(FactKind::UnterminatedNamespace, key, iri.span()));
        }
    }

    fn check_segment(checker: &mut Checker) {
        let LintInput { tree, expansion, .. } = checker.input;
        for name in expansion.distinct_names(tree).filter(|name| name.kind() == Kind::PrefixedName)
        {
            let (Some(prefix), Some(Term::Iri(iri))) = (name.prefix(), expansion.term(name)) else {
                continue;
            };
            // Most names are ruled out by one byte, without a look at the scope.
            let local = &name.text()[prefix.len() + 1..];
            if let Some(namespace) = iri.strip_suffix(local).filter(|start| is_unterminated(start))
                && starts_with_word(local)
            {
                let key = FactKey::prefix(prefix, namespace);
                checker.facts.push(Fact::new(FactKind::JoinedName, key, Span::default()));
            }
        }
    }

    fn check_first_fact(fact: &Fact, lacks: &impl Fn(FactKind) -> bool) -> Option<Detail> {
        (fact.kind() == FactKind::UnterminatedNamespace && !lacks(FactKind::JoinedName))
            .then_some(Detail::None)
    }

    fn message(_: &MessageContext) -> String {
        "this namespace does not end in `/` or `#`, so its names are run into its last word".into()
    }

    fn fixes(site: &FixSite) -> Option<Vec<Fix>> {
        let namespace = site.expansion.term(site.node)?.as_iri()?;
        let is_host = namespace.matches('/').count() == 2;
        let mut marks = if is_host { ['/', '#'] } else { ['#', '/'] };
        let is_known = |mark: &char| site.file.is_known_namespace(&format!("{namespace}{mark}"));
        marks.sort_by_key(|mark| !is_known(mark));
        let is_evident = is_known(&marks[0]) && !is_known(&marks[1]);
        let fix = |mark: char| {
            let edit = TextEdit::new(Span::empty(site.span.end - 1), mark);
            Fix::sure(format!("Add `{mark}`"), [edit])
                .sure_if(is_evident && mark == marks[0], "the namespace ends in that")
        };
        Some(marks.map(fix).into())
    }
}

/// After a `#` or a `?`, the author has chosen where the names start.
fn is_unterminated(namespace: &str) -> bool {
    namespace.ends_with(char::is_alphanumeric)
        && namespace.contains("://")
        && !namespace.contains(['#', '?'])
}

/// A code such as `Q42` or a hash such as `ab12f` may well be meant to go on from the namespace.
fn starts_with_word(local: &str) -> bool {
    let rest = local.trim_start_matches(char::is_alphabetic);
    let letters = &local[..local.len() - rest.len()];
    match rest.starts_with(|next: char| next.is_ascii_digit()) {
        true => letters.len() > 2 && !letters.bytes().all(|byte| byte.is_ascii_hexdigit()),
        false => !letters.is_empty(),
    }
}
