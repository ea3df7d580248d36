//! A [`Tag`] is the start of an XML element, and [`Namespaces`] give meaning to its names.

use super::xml::XML;

pub struct Tag {
    pub name: String,
    pub attributes: Vec<(String, String)>,
}

/// The prefixes in force, each with its namespace and the depth of the element that declares it.
#[derive(Default)]
pub struct Namespaces(Vec<(String, String, usize)>);

impl Namespaces {
    pub fn declare(&mut self, prefix: &str, namespace: &str, depth: usize) {
        self.0.push((prefix.to_owned(), namespace.to_owned(), depth));
    }

    pub fn leave(&mut self, depth: usize) {
        self.0.truncate(self.0.partition_point(|declared| declared.2 < depth));
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// A prefix that an attribute can have, for `namespace`.
    pub fn prefix_for(&self, namespace: &str) -> Option<&str> {
        let declared = self.0.iter().rfind(|(own, iri, _)| iri == namespace && !own.is_empty());
        declared.map(|declared| &*declared.0)
    }

    /// Empty if there is none.
    pub fn get(&self, prefix: &str) -> &str {
        let declared = self.0.iter().rfind(|declared| declared.0 == prefix);
        declared.map_or(if prefix == "xml" { XML } else { "" }, |declared| &declared.1)
    }

    /// Its namespace and local name.
    pub fn of_attribute<'a>(&'a self, name: &'a str) -> (&'a str, &'a str) {
        name.split_once(':').map_or(("", name), |(prefix, local)| (self.get(prefix), local))
    }
}

pub fn prefix_of(name: &str) -> &str {
    name.split_once(':').map_or("", |(prefix, _)| prefix)
}
