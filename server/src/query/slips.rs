//! This module tells the user where and why a query does not parse. spargebra's own message lists
//! every character that it would have taken, and its place overshoots: it reads as many characters
//! as a keyword has before it finds that they are not that keyword.

use spargebra::SparqlParser;

use super::Error;
use super::tokens::SparqlToken;
use crate::expand::Prefixes;
use crate::syntax::quote;

const UPDATES: [&str; 10] =
    ["INSERT", "DELETE", "LOAD", "CLEAR", "DROP", "CREATE", "ADD", "MOVE", "COPY", "WITH"];

/// Longer than any keyword.
const PADDING: &str = "                    ";

/// Words from spargebra's message, and ours for them.
const BROKEN_RULES: [(&str, &str); 11] = [
    ("variable that is unbound", "a selected variable is neither grouped by nor aggregated"),
    ("SELECT * is not", "`SELECT *` cannot be used with `GROUP BY` or an aggregate"),
    ("Duplicated variable", "a variable is selected twice"),
    ("overriding an existing", "`AS` gives a value to a variable that already has one"),
    ("Repeated variables", "`VALUES` lists a variable twice"),
    ("same number of values", "a row of `VALUES` needs one value or `UNDEF` for each variable"),
    ("Already used blank", "a blank node label cannot be shared by two groups: use a variable"),
    ("on property paths", "a property path cannot have a reifier or an annotation"),
    ("in subject position", "a literal or a triple term cannot be a subject"),
    ("base directions", "a text direction is `ltr` or `rtl`"),
    ("IRI parsing failed", "this IRI is not valid"),
];

pub fn explain(
    text: &str,
    tokens: &[SparqlToken],
    prefixes: &Prefixes,
    parser: &SparqlParser,
) -> Error {
    let mut starts = tokens.iter().take_while(|token| token.text != "{");
    if let Some(update) = starts.find(|token| UPDATES.iter().any(|word| token.is_keyword(word))) {
        return Error::invalid(update.offset, "updates are not supported: a query only reads");
    }
    let stuck = stuck_at(tokens, parser);
    let is_lone_quote = |token: &&SparqlToken| matches!(token.text, "\"" | "'" | "\"\"\"" | "'''");
    if let Some(quote) = tokens.iter().take(stuck + 1).find(is_lone_quote) {
        return Error::invalid(quote.offset, "this string has no closing quote");
    }
    let is_undefined = |name: &&str| prefixes.declaration(name).is_none();
    let mut read = tokens.iter().take(stuck + 1);
    if let Some((token, name)) =
        read.find_map(|token| Some((token, token.prefix().filter(is_undefined)?)))
    {
        let name = quote(&format!("{name}:"));
        let message = format!("the prefix {name} is declared in neither the query nor the data");
        return Error::invalid(token.offset, message);
    }
    // At the end of a text, no keyword overshoots and hides the other reasons.
    for (last, token) in tokens.iter().enumerate().take(stuck + 1).skip(stuck.saturating_sub(1)) {
        let failure = parser.clone().parse_query(&text[..token.end()]).err();
        let failure = failure.map(|error| error.to_string()).unwrap_or_default();
        if let Some((_, message)) = BROKEN_RULES.iter().find(|(words, _)| failure.contains(words)) {
            return Error::invalid(tokens[last].offset, *message);
        }
    }
    match (tokens.get(stuck), tokens.last()) {
        (Some(token), _) => {
            Error::invalid(token.offset, format!("{} is not expected here", quote(token.text)))
        }
        (None, Some(last)) => Error::invalid(last.end(), "the query ends before it is complete"),
        (None, None) => Error::invalid(0, "the query is empty"),
    }
}

/// The number of the token that the parser cannot take, or one more than the last.
///
/// It is found in a copy with wide gaps, so that overshooting stays within a token and its gap.
fn stuck_at(tokens: &[SparqlToken], parser: &SparqlParser) -> usize {
    let mut padded = String::new();
    let mut starts = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        starts.push(padded.len());
        padded.push_str(token.text);
        let next = tokens.get(index + 1);
        if next.is_none_or(|next| next.offset > token.end() || may_part(token.text, next.text)) {
            padded.push_str(PADDING);
        }
    }
    starts.push(padded.len());
    padded.push_str(PADDING);
    let failure = parser.clone().parse_query(&padded).err();
    let failure = failure.map(|error| error.to_string()).unwrap_or_default();
    let offset = offset_in(&failure, &padded).unwrap_or(0);
    starts.partition_point(|&start| start <= offset).saturating_sub(1)
}

/// Whether space between two tokens that touch would leave the meaning as it is.
fn may_part(left: &str, right: &str) -> bool {
    let is_one_mark = matches!((left, right), ("<<", "(") | (")", ">>") | ("{", "|") | ("|", "}"));
    let is_bracket = |text| matches!(text, "(" | ")" | "{" | "}" | "[" | "]" | "," | ";");
    !is_one_mark && (is_bracket(left) || is_bracket(right))
}

/// From a message that starts `error at LINE:COLUMN:`.
fn offset_in(failure: &str, text: &str) -> Option<usize> {
    let mut numbers = failure.strip_prefix("error at ")?.split(':').map(str::parse::<usize>);
    let (line, column) = (numbers.next()?.ok()?, numbers.next()?.ok()?);
    let start: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
    Some(text[start..].char_indices().nth(column - 1).map_or(text.len(), |(at, _)| start + at))
}
