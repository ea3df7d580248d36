//! An [`XmlLiteral`] is the content of an element with `rdf:parseType="Literal"`, written as
//! exclusive canonical XML: each element declares just the namespaces that it needs.

use super::tag::{Namespaces, Tag, prefix_of};
use super::xml::write_attribute;

#[derive(Default)]
pub struct XmlLiteral {
    pub text: String,
    /// Those that the text so far has declared.
    declared: Namespaces,
}

impl XmlLiteral {
    /// `namespaces` are those in force in the file, and `depth` is that of the element.
    pub fn open(&mut self, tag: &Tag, depth: usize, namespaces: &Namespaces) {
        self.text.extend(["<", &tag.name]);
        let mut attributes: Vec<&(String, String)> = tag.attributes.iter().collect();
        attributes.retain(|(name, _)| name != "xmlns" && prefix_of(name) != "xmlns");
        attributes.sort_by_key(|(name, _)| namespaces.of_attribute(name));
        let mut used: Vec<&str> = attributes.iter().map(|(name, _)| prefix_of(name)).collect();
        used.retain(|prefix| !prefix.is_empty());
        used.push(prefix_of(&tag.name));
        used.sort_unstable();
        for prefix in used {
            let namespace = namespaces.get(prefix);
            if self.declared.get(prefix) != namespace {
                let colon = if prefix.is_empty() { "" } else { ":" };
                write_attribute(&format!("xmlns{colon}{prefix}"), namespace, &mut self.text);
                self.declared.declare(prefix, namespace, depth);
            }
        }
        attributes.iter().for_each(|(name, value)| write_attribute(name, value, &mut self.text));
        self.text.push('>');
    }

    pub fn close(&mut self, name: &str, depth: usize) {
        self.text.extend(["</", name, ">"]);
        self.declared.leave(depth);
    }
}
