//! This module tells settings, reports and the manual what a code is called and what it means.
//! It is here and not in `syntax`, because each lint says that in its own file.

use super::definition::{Definition, MessageContext};
use super::finding::Detail;
use super::rules::LINTS;
use crate::syntax::{Code, Severity};

impl Code {
    /// `None` for a syntax error.
    pub fn lint(self) -> Option<&'static Definition> {
        LINTS.get((self as usize).checked_sub(Self::ERRORS.len())?)
    }

    pub fn name(self) -> &'static str {
        self.lint().map_or_else(|| Self::ERRORS[self as usize].0, |lint| lint.name)
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|code| code.name() == name)
    }

    /// The few codes that `name` may be a slip for or a part of, the nearest first.
    pub fn resembling(name: &str) -> Vec<Self> {
        const MOST: usize = 3;
        const LONGEST_NAME: usize = 64;
        let name = name[..name.floor_char_boundary(LONGEST_NAME)].to_lowercase().replace('_', "-");
        let edits = |code: &Self| strsim::osa_distance(code.name(), &name);
        let is_near = |code: &Self| {
            edits(code) <= name.len() / 4 || name.len() > 2 && code.name().contains(&name)
        };
        let mut near = Vec::from_iter(Self::ALL.iter().copied().filter(is_near));
        near.sort_by_key(edits);
        near.truncate(MOST);
        near
    }

    /// A lint's message for a finding that was made outside its own checks. `written` is its text.
    pub fn message(self, detail: &Detail, written: &str) -> String {
        let context = MessageContext { detail, written, earlier_line: 0, other_file: &|_| None };
        self.lint().map_or_else(|| self.summary().to_owned(), |lint| (lint.message)(&context))
    }

    pub fn default_severity(self) -> Severity {
        self.lint().map_or(Severity::Error, |lint| lint.level)
    }

    pub fn summary(self) -> &'static str {
        self.explanation_lines().next().unwrap_or_default()
    }

    /// The summary, the details and an example, as Markdown that also reads well as plain text.
    /// A link becomes its text and the path of its page, since it leads nowhere outside `docs`.
    pub fn explanation(self) -> String {
        let unlinked = |line: &str| {
            let (before, after) = line.split_once("](")?;
            let (before, text) = before.rsplit_once('[')?;
            after.contains(".md").then(|| format!("{before}{text} (docs/{after}"))
        };
        let plain = |line: &str| unlinked(line).unwrap_or_else(|| line.to_owned()) + "\n";
        self.explanation_lines().map(plain).collect()
    }

    /// The lines of its doc comment, which is Markdown with links to the pages in `docs`.
    fn explanation_lines(self) -> impl Iterator<Item = &'static str> {
        let text =
            self.lint().map_or_else(|| Self::ERRORS[self as usize].1, |lint| lint.explanation);
        text.lines().map(|line| line.strip_prefix(' ').unwrap_or(line))
    }
}

#[test]
fn diagnostics_page_is_up_to_date() {
    const COMMAND: &str = "UPDATE_DOCS=1 cargo test -p turtle12 --lib diagnostics_page";
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/diagnostics.md");
    let old = std::fs::read_to_string(path).unwrap();
    let (by_hand, _) = old.split_once("<!-- Generated").expect("the page has its marker");
    let mut page = format!("{by_hand}<!-- Generated from here on, by `{COMMAND}`. -->\n\n");
    page += "| Code | Level | Quick fix |\n|---|---|---|\n";
    let (errors, lints) = Code::ALL.split_at(Code::ERRORS.len());
    for (code, lint) in lints.iter().zip(LINTS) {
        let fix = code.explanation_lines().find_map(|line| line.strip_prefix("Quick fix: "));
        let (name, fix) = (lint.name, fix.unwrap_or("").trim_end_matches('.'));
        let strict = if lint.needs_strict { ", under `strict`" } else { "" };
        page += &format!("| [`{name}`](#{name}) | {}{strict} | {fix} |\n", lint.level.name());
    }
    for (heading, codes) in [("Lints", lints), ("Errors", errors)] {
        page += &format!("\n## {heading}\n");
        for code in codes {
            page += &format!("\n### `{}`\n\n", code.name());
            page.extend(code.explanation_lines().flat_map(|line| [line, "\n"]));
        }
    }
    match std::env::var_os("UPDATE_DOCS") {
        Some(_) => std::fs::write(path, page).unwrap(),
        None => assert!(page == old, "docs/diagnostics.md is stale; run `{COMMAND}`"),
    }
}
