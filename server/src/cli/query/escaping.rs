//! This module escapes what sparesults writes raw, but its reader would not take as text.

use std::io::{self, Write};

use crate::syntax::characters::is_unprintable;

/// Each write must be of whole characters.
pub struct Escaping<W> {
    out: W,
    escape: fn(&str) -> String,
}

impl<W> Escaping<W> {
    pub fn for_terminal(out: W) -> Self {
        let escape = |text: &str| {
            let mut escaped = String::new();
            for character in text.replace("\r\n", "\n").chars() {
                if is_unprintable(character) && !matches!(character, '\n' | '\t') {
                    escaped += &format!("\\u{:04X}", u32::from(character));
                } else {
                    escaped.push(character);
                }
            }
            escaped
        };
        Self { out, escape }
    }

    /// An XML parser reads a raw carriage return as a line feed.
    pub fn for_xml(out: W) -> Self {
        Self { out, escape: |text| text.replace('\r', "&#13;") }
    }
}

impl<W: Write> Write for Escaping<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write_all((self.escape)(&String::from_utf8_lossy(bytes)).as_bytes())?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
