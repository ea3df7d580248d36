//! This module compiles the regular expressions of `sh:pattern`, which are XPath's, for the regex
//! crate. That matches in linear time. Only a pattern with a back-reference or a look-around goes
//! to fancy-regex, which backtracks, and so needs a limit.

const MOST_MEBIBYTES: usize = 32;
const MOST_BACKTRACKS: usize = 1_000_000;
const NAME_START: &str = r":_\p{L}\p{Nl}";
const NAME_PART: &str = r":_\p{L}\p{Nl}\p{Nd}\p{M}.\-\u{B7}";
/// The letters that make a set of characters after a backslash.
const SETS: [char; 12] = ['w', 'W', 'd', 'D', 's', 'S', 'i', 'I', 'c', 'C', 'p', 'P'];
const SPACE: &str = r" \t\n\r";

/// The crate knows no Unicode blocks. These are the ones that patterns name in practice.
const BLOCKS: [(&str, &str); 9] = [
    ("IsBasicLatin", r"\x00-\x7F"),
    ("IsLatin-1Supplement", r"\x80-\xFF"),
    ("IsLatinExtended-A", r"\u0100-\u017F"),
    ("IsLatinExtended-B", r"\u0180-\u024F"),
    ("IsGreek", r"\u0370-\u03FF"),
    ("IsCyrillic", r"\u0400-\u04FF"),
    ("IsHebrew", r"\u0590-\u05FF"),
    ("IsArabic", r"\u0600-\u06FF"),
    ("IsCJKUnifiedIdeographs", r"\u4E00-\u9FFF"),
];

pub enum Regex {
    Linear(regex::Regex),
    Backtracking(fancy_regex::Regex),
}

impl Regex {
    /// `flags` are among `smixq`. The error is a reason for the user.
    pub fn new(pattern: &str, flags: &str) -> Result<Self, String> {
        let translated = match flags.contains('q') {
            true => regex::escape(pattern),
            false => translate(pattern, flags),
        };
        let (ignores_case, has_lines) = (flags.contains('i'), flags.contains('m'));
        let mut linear = regex::RegexBuilder::new(&translated);
        linear.case_insensitive(ignores_case).multi_line(has_lines);
        let reason = match linear.size_limit(MOST_MEBIBYTES << 20).build() {
            Ok(regex) => return Ok(Self::Linear(regex)),
            Err(regex::Error::CompiledTooBig(_)) => {
                return Err(format!("it compiles to more than the limit of {MOST_MEBIBYTES} MiB"));
            }
            // The lines before the last draw the translated pattern.
            Err(other) => other.to_string().lines().last().unwrap_or("").replacen("error: ", "", 1),
        };
        if !["backreference", "look-around"].iter().any(|feature| reason.contains(feature)) {
            return Err(reason);
        }
        let mut backtracking = fancy_regex::RegexBuilder::new(&translated);
        backtracking.case_insensitive(ignores_case).multi_line(has_lines);
        backtracking.delegate_size_limit(MOST_MEBIBYTES << 20).backtrack_limit(MOST_BACKTRACKS);
        backtracking.build().map(Self::Backtracking).map_err(|error| error.to_string())
    }

    /// The error is a reason for the user.
    pub fn is_match(&self, text: &str) -> Result<bool, String> {
        match self {
            Self::Linear(regex) => Ok(regex.is_match(text)),
            Self::Backtracking(regex) => regex.is_match(text).map_err(|_| {
                format!("it was stopped at the limit of {MOST_BACKTRACKS} steps back in one value")
            }),
        }
    }
}

fn translate(pattern: &str, flags: &str) -> String {
    let (mut out, mut open_classes, mut rest) = (String::new(), 0_usize, pattern.chars());
    // Beside a set such as `\w`, a hyphen cannot make a range.
    let starts_set =
        |text: &str| text.strip_prefix('\\').is_some_and(|rest| rest.starts_with(SETS));
    let mut is_set = false;
    while let Some(next) = rest.next() {
        let follows_set =
            std::mem::replace(&mut is_set, next == '\\' && rest.as_str().starts_with(SETS));
        match (next, open_classes > 0) {
            ('\\', _) => out += &escape(&mut rest),
            ('[', false) => {
                open_classes += 1;
                out.push('[');
            }
            // This subtracts a class from the one before.
            ('-', true) if rest.as_str().starts_with('[') => {
                open_classes += 1;
                rest.next();
                out += "--[";
            }
            (']', true) => {
                open_classes -= 1;
                out.push(']');
            }
            // The crate would take these for operators on classes.
            ('[' | '&' | '~', true) => out.extend(['\\', next]),
            ('-', true) if follows_set || starts_set(rest.as_str()) => out += r"\-",
            ('-', true) if out.ends_with('-') && !out.ends_with(r"\-") => out += r"\-",
            ('.', false) if flags.contains('s') => out += "(?s:.)",
            ('.', false) => out += r"[^\n\r]",
            (' ' | '\t' | '\n' | '\r', false) if flags.contains('x') => {}
            _ => out.push(next),
        }
    }
    out
}

/// Translates what follows a backslash.
fn escape(rest: &mut std::str::Chars) -> String {
    let Some(letter) = rest.next() else { return r"\".to_owned() };
    let block = || {
        let (name, after) = rest.as_str().strip_prefix('{')?.split_once('}')?;
        Some((BLOCKS.iter().find(|(known, _)| *known == name)?.1, after))
    };
    let members = match letter {
        'i' | 'I' => NAME_START,
        'c' | 'C' => NAME_PART,
        's' | 'S' => SPACE,
        'p' | 'P' if let Some((range, after)) = block() => {
            *rest = after.chars();
            range
        }
        'p' | 'P' if let Some((name, after)) = rest.as_str().split_once('}') => {
            *rest = after.chars();
            return format!(r"\{letter}{name}}}");
        }
        // The crate would take these for the ends of a word.
        '<' | '>' => return letter.to_string(),
        _ => return format!(r"\{letter}"),
    };
    format!("[{}{members}]", if letter.is_uppercase() { "^" } else { "" })
}

#[test]
fn patterns_mean_what_they_do_in_xpath() {
    for (pattern, flags, matching, other) in [
        (r"^[\w-.]+$", "", "a-b.c", "a/b"),
        (r"^[.-\d\p{Lu}-_]+$", "", ".-1A_", "/"),
        (r"^[a-z-[aeiou]]$", "", "b", "a"),
        (r"^[a&&b~~[]+$", "", "&~[", "c"),
        (r"^\i\c*$", "", "é-1", "1é"),
        (r"^\p{IsBasicLatin}\P{IsBasicLatin}$", "", "aé", "éa"),
        (r"^a.b$", "", "a b", "a\rb"),
        (r"^a.b$", "s", "a\nb", "ab"),
        (r"^b$", "m", "a\nb", "ab"),
        (r"a #[ ]", "x", "a# ", "a"),
        (r"a.", "qi", "A.", "ab"),
        (r"^([a-z-[aeiou]])\1$", "", "bb", "bc"),
        (r"^(?!tmp)[\w-.]+$", "i", "a-b.c", "TMP1"),
    ] {
        let regex = Regex::new(pattern, flags).unwrap();
        let outcomes = [matching, other].map(|text| regex.is_match(text));
        assert_eq!(outcomes, [Ok(true), Ok(false)], "{pattern}");
    }
}
