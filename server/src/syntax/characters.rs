//! This module sorts characters into the classes of the W3C grammar, for the lexer. It also knows
//! those that get pasted in by mistake, and names them for messages.

/// Says for each byte whether it matches. A look-up has no branch to mispredict.
macro_rules! byte_table {
    ($pattern:pat) => {{
        let (mut table, mut byte) = ([false; 256], 0);
        while byte < table.len() {
            table[byte] = matches!(byte as u8, $pattern);
            byte += 1;
        }
        table
    }};
}
pub(crate) use byte_table;

/// `PN_CHARS_BASE`.
pub fn is_name_start(character: char) -> bool {
    matches!(character,
        'A'..='Z' | 'a'..='z' | '\u{C0}'..='\u{D6}' | '\u{D8}'..='\u{F6}' | '\u{F8}'..='\u{2FF}'
        | '\u{370}'..='\u{37D}' | '\u{37F}'..='\u{1FFF}' | '\u{200C}'..='\u{200D}'
        | '\u{2070}'..='\u{218F}' | '\u{2C00}'..='\u{2FEF}' | '\u{3001}'..='\u{D7FF}'
        | '\u{F900}'..='\u{FDCF}' | '\u{FDF0}'..='\u{FFFD}' | '\u{10000}'..='\u{EFFFF}')
}

/// What may begin a blank node label or a local name.
pub fn is_label_start(character: char) -> bool {
    is_name_start(character) || matches!(character, '_' | '0'..='9')
}

/// `PN_CHARS`.
pub fn is_name_part(character: char) -> bool {
    is_label_start(character)
        || matches!(character, '-' | '\u{B7}' | '\u{300}'..='\u{36F}' | '\u{203F}'..='\u{2040}')
}

/// Whether `byte` is an ASCII character of `PN_CHARS`, which nearly all names consist of.
pub fn is_ascii_name_part(byte: u8) -> bool {
    const TABLE: [bool; 256] = byte_table!(b'A'..=b'Z' | b'a'..=b'z' | b'0'..=b'9' | b'_' | b'-');
    TABLE[usize::from(byte)]
}

/// What a backslash may escape in a local name.
pub fn is_local_escape(character: char) -> bool {
    "_~.-!$&'()*+,;=/?#@%".contains(character)
}

/// What may not stand between `<` and `>`.
pub fn is_forbidden_in_iri(byte: u8) -> bool {
    const TABLE: [bool; 256] =
        byte_table!(0..=b' ' | b'<' | b'>' | b'"' | b'{' | b'}' | b'|' | b'^' | b'`');
    TABLE[usize::from(byte)]
}

/// Looks like a space, or like nothing, but is not white space in Turtle.
pub fn is_false_space(character: char) -> bool {
    matches!(character, '\u{200B}' | '\u{2060}' | '\u{FEFF}' | '\u{AD}')
        || (character.is_whitespace() && !matches!(character, ' ' | '\t' | '\r' | '\n'))
}

pub fn is_curly_quote(character: char) -> bool {
    matches!(character, '\u{2018}'..='\u{201F}' | '«' | '»')
}

/// Would move the cursor of a terminal, or reorder the text around it.
pub fn is_unprintable(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// A character as a message names it.
pub fn describe(character: char) -> String {
    let number = format!("U+{:04X}", u32::from(character));
    match character {
        ' ' => "a space".to_owned(),
        '\t' => "a tab".to_owned(),
        '`' => "a backtick".to_owned(),
        '\u{A0}' | '\u{202F}' => format!("a no-break space ({number})"),
        '\u{FEFF}' => format!("a byte order mark ({number})"),
        _ if is_false_space(character) => format!("an unusual space ({number})"),
        _ if is_unprintable(character) => format!("a control character ({number})"),
        _ if character.is_ascii() => format!("`{character}`"),
        _ => format!("`{character}` ({number})"),
    }
}
