use crate::lint::prelude::*;
use crate::syntax::characters::is_name_part;

declare_lint! {
    /// A prefix is declared but never used.
    ///
    /// No name uses this prefix with this namespace.
    ///
    /// Quick fix: removes the directive.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// PREFIX sea: <http://example.org/sea#>
    /// :ferry :at :quay .
    /// ```
    UnusedPrefix, "unused-prefix", Hint
}

impl Lint for UnusedPrefix {
    const FIX_KEEPS_TRIPLES: bool = true;

    fn check_top_level(checker: &mut Checker, item: &TopLevel) {
        if let Some((name, prefix, _, namespace)) = checker.prefix_directive(item) {
            let key = FactKey::prefix(prefix, namespace);
            checker.facts.push(Fact::new(FactKind::Declaration, key, name.span()));
        }
    }

    fn check_segment(checker: &mut Checker) {
        let LintInput { text, tree, expansion, repaired, .. } = checker.input;
        let mut seen = FxHashSet::default();
        for name in expansion.distinct_names(tree) {
            let scope = expansion.scope_at(name.span().start);
            if let Some(prefix) =
                name.prefix().filter(|&prefix| seen.insert((prefix, Arc::as_ptr(scope))))
            {
                checker.facts.extend(usage(prefix, scope));
            }
        }
        // Text that a repair drops, or takes for a string, may need a prefix once it is mended.
        for repair in repaired {
            let scope = expansion.scope_at(repair.start);
            let pieces = text[repair.range()].split(':');
            let words = pieces
                .filter_map(|piece| piece.rsplit(|last| !is_name_part(last) && last != '.').next());
            let words: FxHashSet<&str> = words.collect();
            checker.facts.extend(words.into_iter().filter_map(|word| usage(word, scope)));
        }
    }

    fn check_first_fact(fact: &Fact, lacks: &impl Fn(FactKind) -> bool) -> Option<Detail> {
        (fact.kind() == FactKind::Declaration && lacks(FactKind::PrefixUse)).then_some(Detail::None)
    }

    fn message(context: &MessageContext) -> String {
        format!("the prefix {} is not used", quote(context.written))
    }

    fn fixes(site: &FixSite) -> Option<Vec<Fix>> {
        Some(vec![Fix::sure("Remove the directive", site.file.erase(site.node.parent()?.span()))])
    }
}

fn usage(prefix: &str, scope: &Scope) -> Option<Fact> {
    let key = FactKey::prefix(prefix, scope.prefixes.declaration(prefix)??);
    Some(Fact::new(FactKind::PrefixUse, key, Span::default()))
}
