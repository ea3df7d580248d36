//! These wrappers spell names and values in Cypher, so that whatever they hold stays data and on
//! one line.

use std::fmt::{Display, Formatter, Result, Write};
use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::convert::property_graph::Value;
use crate::syntax::characters::is_unprintable;

/// Words that some engine reserves. A word too many only costs a pair of backticks.
const KEYWORDS: &str = "\
    acyclic add all alter analyze and any as asc ascending attach begin by call case cast \
    checkpoint collect column commit commit_skip_checkpoint constraint contains copy count \
    create csv cycle database dbtype default delete desc descending detach distinct do drop else \
    end ends exists explain export extension false fieldterminator for force foreach from glob \
    graph group headers hint if import in increment index inf infinity install is join key limit \
    load logical macro mandatory map match maxvalue merge minvalue multi_join nan no node none \
    not null of on only optional options or order password primary profile project read rel \
    remove rename require return role rollback rollback_skip_checkpoint scalar sequence set \
    shortest show single skip sorted start starts struct table then to trail transaction true \
    uninstall union unique unwind update use user when where with write wshortest xor yield";

/// A label, type or key.
pub struct Name<'a>(pub &'a str);
pub struct Text<'a>(pub &'a str);
/// One value, or a list of several.
pub struct Values<'a>(pub &'a [Value]);

impl Display for Name<'_> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        static RESERVED: LazyLock<FxHashSet<&str>> =
            LazyLock::new(|| KEYWORDS.split(' ').collect());
        let is_plain = self.0.starts_with(|first: char| first.is_ascii_alphabetic())
            && self.0.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
            && !RESERVED.contains(&*self.0.to_ascii_lowercase());
        if is_plain {
            return out.write_str(self.0);
        }
        out.write_char('`')?;
        for character in self.0.chars() {
            // Neo4j reads `\u0060` as a backtick even here, and engines differ on a doubled one. So
            // these are percent-encoded, as an IRI would have them.
            if matches!(character, '`' | '\\') || is_unprintable(character) {
                let mut bytes = [0; 4];
                let mut bytes = character.encode_utf8(&mut bytes).bytes();
                bytes.try_for_each(|byte| write!(out, "%{byte:02X}"))?;
            } else {
                out.write_char(character)?;
            }
        }
        out.write_char('`')
    }
}

impl Display for Text<'_> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        out.write_char('"')?;
        let mut rest = self.0;
        let is_special = |character| matches!(character, '"' | '\\') || is_unprintable(character);
        while let Some((offset, found)) = rest.char_indices().find(|&(_, next)| is_special(next)) {
            out.write_str(&rest[..offset])?;
            match found {
                '"' | '\\' | '\n' | '\r' | '\t' => write!(out, "{}", found.escape_default())?,
                _ => write!(out, "\\u{:04X}", u32::from(found))?,
            }
            rest = &rest[offset + found.len_utf8()..];
        }
        write!(out, "{rest}\"")
    }
}

impl Display for Values<'_> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let is_list = self.0.len() > 1;
        for (index, value) in self.0.iter().enumerate() {
            if is_list {
                out.write_str(if index == 0 { "[" } else { ", " })?;
            }
            match value {
                Value::Boolean(boolean) => write!(out, "{boolean}"),
                Value::Integer(integer) => write!(out, "{integer}"),
                // Unlike `Display`, this always has a point or an exponent.
                Value::Float(float) => write!(out, "{float:?}"),
                Value::String(text) => Text(text).fmt(out),
            }?;
        }
        out.write_str(if is_list { "]" } else { "" })
    }
}
