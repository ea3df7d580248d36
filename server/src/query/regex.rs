//! This module adapts SPARQL's regular expressions, which are XPath's, to those that spareval runs.

use oxrdf::Literal;
use spareval::QueryEvaluator;
use spargebra::algebra::{Expression, Function};

use crate::syntax::quote;

/// A pattern that the engine cannot run is an error in each row, which a filter would hide.
pub fn warning(call: &Expression) -> Option<String> {
    let (pattern, flags) = match call {
        Expression::FunctionCall(Function::Regex, arguments) => {
            (arguments.get(1)?, arguments.get(2))
        }
        Expression::FunctionCall(Function::Replace, arguments) => {
            (arguments.get(1)?, arguments.get(3))
        }
        _ => return None,
    };
    let no_text = Literal::from("");
    let (Expression::Literal(pattern), Expression::Literal(flags)) =
        (pattern, flags.unwrap_or(&no_text.clone().into()).clone())
    else {
        return None;
    };
    let arguments = [no_text, pattern.clone(), flags].map(Into::into).into();
    let trial = sparopt::algebra::Expression::FunctionCall(Function::Regex, arguments);
    QueryEvaluator::new().evaluate_expression(&trial, []).is_none().then(|| {
        let causes =
            "it is invalid, too large, or needs what the engine lacks, such as a back-reference";
        format!("the regular expression {} fails on every text: {causes}", quote(pattern.value()))
    })
}

/// Respells the replacement of `REPLACE`. The engine would read `$1st` as a group named `1st`, and
/// knows no `\$`. `None` if XPath forbids the replacement.
pub fn replacement(pattern: &str, replacement: &str, flags: &str) -> Option<String> {
    if flags.contains('q') {
        return Some(replacement.replace('$', "$$"));
    }
    let groups = group_count(pattern);
    let mut respelled = String::new();
    let mut characters = replacement.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '\\' => {
                respelled += match characters.next()? {
                    '\\' => "\\",
                    '$' => "$$",
                    _ => return None,
                }
            }
            '$' => {
                let mut group = characters.next()?.to_digit(10)? as usize;
                // A further digit belongs to the number only if there is such a group.
                while let Some(digit) = characters.peek().and_then(|next| next.to_digit(10))
                    && group * 10 + digit as usize <= groups.max(9)
                {
                    group = group * 10 + digit as usize;
                    characters.next();
                }
                respelled += &format!("${{{group}}}");
            }
            _ => respelled.push(character),
        }
    }
    Some(respelled)
}

fn group_count(pattern: &str) -> usize {
    let (mut groups, mut open_classes) = (0, 0_usize);
    let mut bytes = pattern.bytes().peekable();
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' => drop(bytes.next()),
            b'[' => open_classes += 1,
            b']' => open_classes = open_classes.saturating_sub(1),
            b'(' if open_classes == 0 && bytes.peek() != Some(&b'?') => groups += 1,
            _ => {}
        }
    }
    groups
}
