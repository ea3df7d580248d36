//! This module compares datasets for the tests, up to the labels of blank nodes. oxrdf's canonical
//! form has no blank predicates. Here each dataset is split into clusters of connected blank nodes,
//! which are matched by colour refinement, with a search where that ties.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::{Dataset, Term};

/// How `found` differs from `expected`, if it does.
pub(super) fn difference(found: &Dataset, expected: &Dataset) -> Option<String> {
    let (found, expected) = (patterns(found), patterns(expected));
    let mut surplus = BTreeMap::<&str, isize>::new();
    for (patterns, step) in [(&found, 1), (&expected, -1)] {
        for pattern in patterns {
            *surplus.entry(&pattern.shape).or_default() += step;
        }
    }
    let describe = |(shape, count): (&str, isize)| match count {
        0 => None,
        1.. => Some(format!("  unexpected ({count}): {shape}\n")),
        _ => Some(format!("  missing ({}): {shape}\n", -count)),
    };
    let lines: String = surplus.into_iter().filter_map(describe).take(20).collect();
    if !lines.is_empty() {
        return Some(lines);
    }

    let mut candidates = HashMap::<_, Vec<_>>::new();
    for cluster in clusters(&expected) {
        let colours = cluster.first_colours();
        candidates.entry(sorted(&colours)).or_default().push((cluster, colours));
    }
    for cluster in clusters(&found) {
        let colours = cluster.first_colours();
        let alike = candidates.entry(sorted(&colours)).or_default();
        match alike.iter().position(|(other, theirs)| cluster.matches(&colours, other, theirs)) {
            Some(index) => drop(alike.swap_remove(index)),
            None => {
                let shapes: Vec<_> = cluster.quads.iter().take(20).map(|quad| quad.0).collect();
                return Some(format!("blank nodes are joined otherwise in {shapes:#?}"));
            }
        }
    }
    None
}

/// A quad with its blank nodes taken out, and those nodes in order.
struct Pattern<'a> {
    shape: String,
    blanks: Vec<&'a str>,
}

fn patterns(dataset: &Dataset) -> Vec<Pattern<'_>> {
    fn add<'a>(pattern: &mut Pattern<'a>, term: &'a Term) {
        match term {
            Term::Blank(label) => {
                pattern.shape += "[] ";
                pattern.blanks.push(label);
            }
            Term::Triple(terms) => {
                pattern.shape += "<<( ";
                terms.iter().for_each(|term| add(pattern, term));
                pattern.shape += ")>> ";
            }
            _ => write!(pattern.shape, "{term} ").unwrap(),
        }
    }
    let quads = dataset.quads.iter();
    quads
        .map(|quad| {
            let mut pattern = Pattern { shape: String::new(), blanks: Vec::new() };
            let terms = [&quad.subject, &quad.predicate, &quad.object].into_iter();
            terms.chain(&quad.graph).for_each(|term| add(&mut pattern, term));
            pattern
        })
        .collect()
}

/// Quads that are joined by blank nodes, which are numbered from 0.
#[derive(Default)]
struct Cluster<'a> {
    quads: Vec<(&'a str, Vec<usize>)>,
    nodes: usize,
}

fn clusters<'a>(patterns: &'a [Pattern]) -> Vec<Cluster<'a>> {
    let mut uses = HashMap::<&str, Vec<usize>>::new();
    for (index, pattern) in patterns.iter().enumerate() {
        pattern.blanks.iter().for_each(|label| uses.entry(label).or_default().push(index));
    }
    let mut is_placed: Vec<_> = patterns.iter().map(|pattern| pattern.blanks.is_empty()).collect();
    let mut clusters = Vec::new();
    for first in 0..patterns.len() {
        let mut cluster = Cluster::default();
        let mut numbers = HashMap::new();
        let mut waiting = vec![first];
        while let Some(index) = waiting.pop() {
            if std::mem::replace(&mut is_placed[index], true) {
                continue;
            }
            let nodes = patterns[index].blanks.iter().map(|label| {
                *numbers.entry(label).or_insert_with(|| {
                    waiting.extend(&uses[label]);
                    cluster.nodes += 1;
                    cluster.nodes - 1
                })
            });
            let nodes = nodes.collect();
            cluster.quads.push((&patterns[index].shape, nodes));
        }
        if cluster.nodes > 0 {
            clusters.push(cluster);
        }
    }
    clusters
}

impl Cluster<'_> {
    fn first_colours(&self) -> Vec<u64> {
        self.refine(vec![0; self.nodes])
    }

    /// Tells nodes apart by the colours of their neighbours, until that tells nothing more.
    fn refine(&self, mut colours: Vec<u64>) -> Vec<u64> {
        let distinct = |colours: &[u64]| colours.iter().collect::<HashSet<_>>().len();
        loop {
            let mut next: Vec<_> = colours.iter().map(hash).collect();
            for (quad, (_, nodes)) in self.coloured(&colours).iter().zip(&self.quads) {
                let quad = hash(quad);
                for (place, &node) in nodes.iter().enumerate() {
                    next[node] = next[node].wrapping_add(hash((quad, place)));
                }
            }
            if distinct(&next) <= distinct(&colours) {
                return next;
            }
            colours = next;
        }
    }

    fn coloured(&self, colours: &[u64]) -> Vec<(&str, Vec<u64>)> {
        let paint = |nodes: &[usize]| nodes.iter().map(|&node| colours[node]).collect();
        self.quads.iter().map(|(shape, nodes)| (*shape, paint(nodes))).collect()
    }

    fn matches(&self, ours: &[u64], other: &Cluster, theirs: &[u64]) -> bool {
        let order = sorted(ours);
        if order != sorted(theirs) {
            return false;
        }
        let Some(tie) = order.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0]) else {
            // Each colour is now one node, so this is exact whatever the hashes did.
            return sorted(&self.coloured(ours)) == sorted(&other.coloured(theirs));
        };
        let single_out = |cluster: &Cluster, colours: &[u64], node: usize| {
            let mut colours = colours.to_vec();
            colours[node] = hash((tie, "singled out"));
            cluster.refine(colours)
        };
        let ours = single_out(self, ours, ours.iter().position(|&colour| colour == tie).unwrap());
        (0..other.nodes)
            .filter(|&node| theirs[node] == tie)
            .any(|node| self.matches(&ours, other, &single_out(other, theirs, node)))
    }
}

fn sorted<T: Clone + Ord>(items: &[T]) -> Vec<T> {
    let mut items = items.to_vec();
    items.sort();
    items
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn same(left: &str, right: &str) -> bool {
        let read = |text: &str| {
            Dataset::from_nquads(&text.replace(" P ", " <urn:p> ").replace(" . ", " .\n"))
        };
        read(left).is_same(&read(right))
    }

    #[test]
    fn labels_do_not_matter_but_sharing_does() {
        assert!(same("_:a P _:b .", "_:b P _:c ."));
        assert!(!same("_:a P _:b .", "_:a P _:a ."));
        assert!(!same("_:a P _:b _:a .", "_:a P _:b _:b ."));
        assert!(!same("_:a P \"1\" .", "_:a P \"2\" ."));
    }

    #[test]
    fn blank_nodes_count_in_triple_terms_and_as_predicates() {
        assert!(same("_:a _:p <<( _:a _:p _:c )>> .", "_:x _:q <<( _:x _:q _:z )>> ."));
        assert!(!same("_:a _:p <<( _:a _:p _:c )>> .", "_:x _:q <<( _:x _:z _:q )>> ."));
        assert!(!same("_:a _:p _:b . _:p P _:b .", "_:a _:p _:b . _:q P _:b ."));
    }

    #[test]
    fn rings_that_colours_cannot_tell_apart_are_searched() {
        let rings = |next: [usize; 6]| -> String {
            (0..6).map(|at| format!("_:n{at} P _:n{} . _:hub P _:n{at} . ", next[at])).collect()
        };
        assert!(same(&rings([1, 2, 0, 4, 5, 3]), &rings([2, 3, 4, 5, 0, 1])));
        assert!(!same(&rings([1, 2, 0, 4, 5, 3]), &rings([1, 2, 3, 4, 5, 0])));
    }
}
