//! This grades how well a typed word matches a name or a label. Letter case does not count.

/// The best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Quality {
    NameStart,
    LabelWord,
    InsideName,
    /// The letters in order, such as `sco` for `subClassOf`.
    Scattered,
}

pub fn starts_with(text: &str, typed: &str) -> bool {
    if typed.is_ascii() {
        let start = text.as_bytes().get(..typed.len());
        return start.is_some_and(|start| start.eq_ignore_ascii_case(typed.as_bytes()));
    }
    let mut letters = text.chars().flat_map(char::to_lowercase);
    typed.chars().flat_map(char::to_lowercase).all(|wanted| letters.next() == Some(wanted))
}

/// With the part of `name` from the match on.
pub fn match_name<'a>(name: &'a str, typed: &str) -> Option<(Quality, &'a str)> {
    if starts_with(name, typed) {
        return Some((Quality::NameStart, name));
    }
    let mut rest = name.bytes();
    if typed.is_ascii()
        && !typed.bytes().all(|wanted| rest.any(|next| next.eq_ignore_ascii_case(&wanted)))
    {
        return None;
    }
    let mut tails = name.char_indices().map(|(start, _)| &name[start..]);
    if let Some(tail) = tails.find(|tail| starts_with(tail, typed)) {
        return (typed.len() > 1).then_some((Quality::InsideName, tail));
    }
    (typed.is_ascii() && starts_with(name, &typed[..1])).then_some((Quality::Scattered, name))
}

/// The part of `label` from the word that starts with `typed`. Spaces need not be typed.
pub fn match_label<'a>(label: &'a str, typed: &str) -> Option<&'a str> {
    const SEARCHED: usize = 200;
    let label = &label[..label.floor_char_boundary(SEARCHED)];
    let gaps = label.bytes().enumerate().filter(|(_, byte)| b" -(/".contains(byte));
    let mut tails = std::iter::once(0).chain(gaps.map(|(at, _)| at + 1)).map(|at| &label[at..]);
    let first = &typed[..typed.ceil_char_boundary(1)];
    tails.find(|tail| {
        let mut letters = tail.chars().filter(|&next| next != ' ').flat_map(char::to_lowercase);
        starts_with(tail, first)
            && typed.chars().flat_map(char::to_lowercase).all(|next| letters.next() == Some(next))
    })
}
