//! [`Entities`] are what an XML file's `<!DOCTYPE>` declares. They are expanded here within a
//! budget, and an external one is never opened.

use rustc_hash::FxHashMap;

use super::xml;
use crate::convert::format::fault;
use crate::syntax::{Diagnostic, Span, quote};

const DEEPEST: usize = 16;
/// Entities may add this many bytes, and [`GROWTH`] times the size of the file.
const ALLOWANCE: usize = 1 << 20;
const GROWTH: usize = 10;

pub struct Entities<'a> {
    /// `None` for an external one.
    values: FxHashMap<&'a str, Option<&'a str>>,
    /// In the order of their declarations.
    names: Vec<&'a str>,
    budget: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Within {
    Text,
    /// Here each line end or tab stands for a space.
    Attribute,
}

impl<'a> Entities<'a> {
    /// Reads what comes before the root element, and gives the offset of that.
    pub fn read_prolog(text: &'a str) -> Result<(Self, usize), Box<Diagnostic>> {
        let budget = ALLOWANCE + GROWTH * text.len();
        let mut entities = Self { values: FxHashMap::default(), names: Vec::new(), budget };
        let (mut rest, mut in_subset) = (text, false);
        loop {
            rest = rest.trim_start();
            let start = text.len() - rest.len();
            let fail = |message: &str| fault(Span::empty(start), message);
            let after = |end: &str| rest.split_once(end).map(|(_, after)| after);
            let next = if rest.starts_with("<!--") {
                after("-->")
            } else if rest.starts_with("<?") {
                after("?>")
            } else if let Some(inside) = rest.strip_prefix("<!") {
                let Some((words, after)) = declaration(inside) else {
                    return Err(fail("this declaration is not closed"));
                };
                entities.declare(&words).map_err(fail)?;
                in_subset |= after.starts_with('[');
                Some(&after[1..])
            } else if !in_subset {
                return Ok((entities, start));
            } else if rest.starts_with(']') {
                in_subset = false;
                after(">")
            } else if rest.starts_with('%') {
                return Err(fail(
                    "parameter entities are not read, and nothing external is fetched; \
                     declare each entity here",
                ));
            } else {
                return Err(fail("expected a declaration, or `]>` to end the `<!DOCTYPE`"));
            };
            rest = next.ok_or_else(|| fail("this is not closed"))?;
        }
    }

    fn declare(&mut self, words: &[&'a str]) -> Result<(), &'static str> {
        let (name, value) = match *words {
            ["ENTITY", "%", ..] => return Ok(()),
            ["ENTITY", name, "SYSTEM" | "PUBLIC", ..] => (name, None),
            ["ENTITY", name, value] if is_quoted(value) => (name, Some(&value[1..value.len() - 1])),
            ["ENTITY", ..] => return Err("an entity needs a name and a value in quotes"),
            ["ATTLIST", ..] if words.iter().any(|word| is_quoted(word)) => {
                return Err("default attributes are not read; write them on the elements");
            }
            _ => return Ok(()),
        };
        // The first declaration counts.
        self.values.entry(name).or_insert(value);
        self.names.push(name);
        Ok(())
    }

    /// The entities that abbreviate a namespace, with that.
    pub fn namespaces(&mut self) -> Vec<(String, String)> {
        let names = std::mem::take(&mut self.names);
        let namespace = |name: &str| {
            let mut value = String::new();
            self.values[name].filter(|value| value.ends_with(['#', '/']))?;
            self.expand(&format!("&{name};"), Within::Attribute, &mut value).ok()?;
            Some((name.to_owned(), value))
        };
        names.into_iter().filter_map(namespace).collect()
    }

    /// Appends what `raw` stands for.
    pub fn expand(&mut self, raw: &str, within: Within, out: &mut String) -> Result<(), String> {
        self.expand_at(0, raw, within, out)
    }

    fn expand_at(
        &mut self,
        depth: usize,
        mut raw: &str,
        within: Within,
        out: &mut String,
    ) -> Result<(), String> {
        while let Some((before, after)) = raw.split_once('&') {
            push_plain(before, within, out);
            let is_name = |name: &str| name.chars().all(|c| xml::continues_name(c) || c == '#');
            let Some((name, rest)) = after.split_once(';').filter(|(name, _)| is_name(name)) else {
                return Err("an `&` that starts no entity must be written `&amp;`".into());
            };
            match character(name) {
                Some(character) => out.push(character),
                None => {
                    let value = self.value(name, depth)?;
                    self.expand_at(depth + 1, value, within, out)?;
                }
            }
            raw = rest;
        }
        push_plain(raw, within, out);
        Ok(())
    }

    fn value(&mut self, name: &str, depth: usize) -> Result<&'a str, String> {
        let reason = match self.values.get(name) {
            None if name.starts_with('#') => "is not a character that XML allows",
            None => "is not declared in this file, and no external DTD is fetched",
            Some(None) => "is an external entity, and none is fetched; put its text in the file",
            Some(Some(value)) if value.contains('<') => "holds markup, which is not read",
            Some(Some(_)) if depth >= DEEPEST => {
                "is beyond the limit of entity expansion: entities nest too deep, or in a circle"
            }
            Some(Some(value)) => match self.budget.checked_sub(value.len() + 1) {
                Some(left) => {
                    self.budget = left;
                    return Ok(value);
                }
                None => "is beyond the limit of entity expansion: 1 MiB and ten times the file",
            },
        };
        Err(format!("{} {reason}", quote(&format!("&{name};"))))
    }
}

/// Appends text that has no entities, with its line ends as XML reads them.
pub fn push_plain(text: &str, within: Within, out: &mut String) {
    if memchr::memchr3(b'\r', b'\n', b'\t', text.as_bytes()).is_none() {
        return out.push_str(text);
    }
    let text = text.replace("\r\n", "\n");
    out.push_str(&match within {
        Within::Text => text.replace('\r', "\n"),
        Within::Attribute => text.replace(['\r', '\n', '\t'], " "),
    });
}

fn character(name: &str) -> Option<char> {
    let code = match name {
        "amp" => return Some('&'),
        "lt" => return Some('<'),
        "gt" => return Some('>'),
        "quot" => return Some('"'),
        "apos" => return Some('\''),
        _ => match name.strip_prefix("#x") {
            Some(digits) => u32::from_str_radix(digits, 16),
            None => name.strip_prefix('#')?.parse(),
        },
    };
    char::from_u32(code.ok()?).filter(|&character| xml::is_allowed(character))
}

/// The words and quoted strings of a declaration, and the text from the `>` or `[` after them.
fn declaration(mut rest: &str) -> Option<(Vec<&str>, &str)> {
    let mut words = Vec::new();
    loop {
        rest = rest.trim_start();
        let length = match rest.chars().next()? {
            '>' | '[' => return Some((words, rest)),
            mark @ ('"' | '\'') => rest[1..].find(mark)? + 2,
            _ => rest.find(|next: char| next.is_whitespace() || "\"'>[".contains(next))?,
        };
        words.push(&rest[..length]);
        rest = &rest[length..];
    }
}

fn is_quoted(word: &str) -> bool {
    word.starts_with(['"', '\''])
}
