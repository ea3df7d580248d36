//! A symbol's labels, packed into one allocation, since the index holds millions of them.

use std::fmt::Write;

/// Each is its length, a space, its language tag, a space and its text.
#[derive(Clone, Default)]
pub struct Labels(Box<str>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label<'a> {
    pub text: &'a str,
    pub language: Option<&'a str>,
}

impl Labels {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = Label<'_>> {
        let mut rest = &*self.0;
        std::iter::from_fn(move || {
            let (length, tagged) = rest.split_once(' ')?;
            let (tag, texts) = tagged.split_once(' ')?;
            let text;
            (text, rest) = texts.split_at(length.parse().ok()?);
            Some(Label { text, language: Some(tag).filter(|tag| !tag.is_empty()) })
        })
    }
}

impl<'a> FromIterator<Label<'a>> for Labels {
    fn from_iter<All: IntoIterator<Item = Label<'a>>>(labels: All) -> Self {
        let mut packed = String::new();
        for Label { text, language } in labels {
            let _ = write!(packed, "{} {} {text}", text.len(), language.unwrap_or_default());
        }
        // A copy, since shrinking in place may free nothing.
        Self(packed.as_str().into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_text_comes_back_as_it_was() {
        let labels = [("3 en é\0", None), ("", Some("ar--rtl")), (" 1 ", Some("de")), ("", None)]
            .map(|(text, language)| Label { text, language });
        assert_eq!(Labels::from_iter(labels).iter().collect::<Vec<_>>(), labels);
    }
}
