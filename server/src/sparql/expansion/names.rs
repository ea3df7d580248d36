//! [`Names`] hands out the blank node labels and the variables that an expansion adds. Each differs
//! from all others in the text, since two basic graph patterns may not share a label.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Term;
use crate::sparql::{Kind, QueryTree, variables};

#[derive(Default)]
pub struct Names {
    /// Variables are held with `?`.
    taken: FxHashSet<Rc<str>>,
    /// The next number to try after each stem.
    numbers: FxHashMap<String, usize>,
}

impl Names {
    pub fn avoiding(tree: &QueryTree) -> Self {
        let taken = tree.root().descendants().filter_map(|node| match node.kind() {
            Kind::BlankLabel => Some(node.text().into()),
            _ => Some(format!("?{}", variables::name(node)?).into()),
        });
        Self { taken: taken.collect(), numbers: FxHashMap::default() }
    }

    /// `stem` with the first number that is free.
    pub fn numbered<'a>(&mut self, stem: &str) -> Term<'a> {
        let number = self.numbers.entry(stem.to_owned()).or_default();
        loop {
            let name: Rc<str> = format!("{stem}{number}").into();
            *number += 1;
            if self.taken.insert(name.clone()) {
                return Term::Added(name);
            }
        }
    }

    /// `wanted` itself, if it is free.
    pub fn like<'a>(&mut self, wanted: &str) -> Term<'a> {
        match self.taken.insert(wanted.into()) {
            true => Term::Added(wanted.into()),
            false => self.numbered(wanted),
        }
    }
}
