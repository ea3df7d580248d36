//! The layout is what line breaks, indentation and the count of brackets tell a repair.

use crate::sparql::kind::Kind;
use crate::sparql::lexer::Token;

#[derive(Clone, Copy)]
pub struct Place {
    pub starts_line: bool,
    /// Of its line, in bytes.
    pub indent: usize,
    pub column: usize,
}

pub struct Layout {
    /// For each token.
    pub places: Vec<Place>,
    /// The tokens before which the indentation falls back though a bracket is open, with its closer.
    pub dedents: Vec<(usize, Kind)>,
    /// For each kind of opener, how many more there are of it than of its closer, after repairs.
    pub surplus: [i32; Kind::TOKENS.len()],
}

impl Layout {
    pub fn new(text: &str, tokens: &[Token]) -> Self {
        let (mut places, mut line_start, mut indent, mut end) = (Vec::new(), 0, 0, 0);
        for token in tokens {
            let line_break = text[end..token.span.start].rfind(['\n', '\r']);
            line_start = line_break.map_or(line_start, |at| end + at + 1);
            let column = if token.kind == Kind::End { 0 } else { token.span.start - line_start };
            let starts_line = line_break.is_some() || end == 0 || token.kind == Kind::End;
            indent = if starts_line { column } else { indent };
            places.push(Place { starts_line, indent, column });
            end = token.span.end;
        }
        let mut layout = Self { dedents: dedents(tokens, &places), places, surplus: [0; _] };
        tokens.iter().for_each(|token| layout.add(token.kind, 1));
        layout
    }

    /// Follows a repair.
    pub fn count(&mut self, removed: &[Token], inserted: &[Kind]) {
        removed.iter().for_each(|token| self.add(token.kind, -1));
        inserted.iter().for_each(|&kind| self.add(kind, 1));
    }

    fn add(&mut self, kind: Kind, count: i32) {
        if let Some([opener, _]) = kind.pair() {
            self.surplus[opener as usize] += if kind == opener { count } else { -count };
        }
    }

    /// How many brackets of the whole text have no partner.
    pub fn unpaired(&self) -> i32 {
        self.surplus.iter().map(|surplus| surplus.abs()).sum()
    }

    /// Whether the text has fewer of this bracket than of its partner.
    pub fn lacks(&self, kind: Kind) -> bool {
        kind.pair().is_some_and(|[opener, _]| match kind == opener {
            true => self.surplus[opener as usize] < 0,
            false => self.surplus[opener as usize] > 0,
        })
    }
}

struct OpenBracket {
    closer: Kind,
    indent: usize,
    line: usize,
    /// Whether its line opens another of its kind, so that indentation cannot tell them apart.
    shares_line: bool,
}

fn dedents(tokens: &[Token], places: &[Place]) -> Vec<(usize, Kind)> {
    let (mut open, mut found, mut line) = (Vec::<OpenBracket>::new(), Vec::new(), 0);
    for (number, (token, place)) in tokens.iter().zip(places).enumerate() {
        line += usize::from(place.starts_line);
        let is_left = |bracket: &mut OpenBracket| {
            let is_own_closer = token.kind == bracket.closer && place.indent == bracket.indent;
            place.starts_line && place.indent <= bracket.indent && !is_own_closer
        };
        while let Some(bracket) = open.pop_if(is_left) {
            found.extend((!bracket.shares_line).then_some((number, bracket.closer)));
        }
        match token.kind.pair() {
            Some([opener, closer]) if opener == token.kind => {
                if let Some(outer) = open.last_mut() {
                    outer.shares_line |= outer.line == line && outer.closer == closer;
                }
                open.push(OpenBracket { closer, indent: place.indent, line, shares_line: false });
            }
            Some([_, closer]) => drop(open.pop_if(|bracket| bracket.closer == closer)),
            None => {}
        }
    }
    found
}
