//! The one table of how unlikely each slip is. `trial.rs` picks the repair with the lowest total.
//!
//! Only the differences matter. The scale is set by the commonest slip, a dropped dot, at 10. A slip
//! that leaves a telling trace costs less, so that it wins whenever its trace is there. A repair that
//! would fit nearly anywhere costs more. After a change, run `tests/bench/run slips`.

// Nothing else could be meant, so no other repair is tried.
pub const CERTAIN: u32 = 0;

// The text shows the slip: these spellings have hardly another cause.
pub const HASH_IN_NAME: u32 = 3;
pub const FULL_WIDTH_MARK: u32 = 3;
pub const COLON_AFTER_KEYWORD: u32 = 5;
pub const COLON_FOR_SEMICOLON_IN_NAME: u32 = 5;
pub const VALUE_OF_ANOTHER_LANGUAGE: u32 = 5;
pub const QUOTE_BEFORE_HASH: u32 = 5;
pub const BACKSLASH_ENDS_PATH: u32 = 5;
pub const FOURTH_QUOTE: u32 = 5;
pub const REPEATED_WORD: u32 = 6;
pub const DOUBLED_QUOTES: u32 = 6;
pub const SPACE_AT_EDGE_OF_IRI: u32 = 6;
pub const MISWRITTEN_ANNOTATION: u32 = 6;
pub const STRAY_LETTER: u32 = 7;
pub const MISTYPED_COLON: u32 = 7;
pub const MISSPELLED_KEYWORD: u32 = 7;
pub const BRACKET_ON_PREFIXED_NAME: u32 = 7;
pub const UNQUOTED_BEFORE_SUFFIX: u32 = 7;
pub const COLON_FOR_SEMICOLON: u32 = 8;
pub const MISPLACED_NAME: u32 = 8;
pub const CURLY_QUOTES: u32 = 8;
pub const DROPPED_CARETS: u32 = 9;
/// A respelled term that costs less than this is plainly mistyped, whatever else is wrong.
pub const EVIDENT_BELOW: u32 = 10;

// A separator is dropped. People drop them at line ends far more often than within a line.
pub const DROPPED_AT_LINE_END: u32 = 10;
pub const DROPPED_COMMA: u32 = 11;
/// Two terms at the start of a line are most often a predicate and its object.
pub const DROPPED_COMMA_AFTER_FIRST_TERM: u32 = 17;
pub const DROPPED_SEMICOLON_IN_LINE: u32 = 18;
pub const DROPPED_DOT_IN_LINE: u32 = 19;
/// The author starts a line for each predicate, and a dot is one less likely still.
pub const DROPPED_AGAINST_HABIT: u32 = 22;
/// Terms that touch are one mistyped term, such as `1.2.3`.
pub const DROPPED_COMMA_WITHOUT_SPACE: u32 = 24;

// The same separator is dropped once more. From the third on, that is free.
pub const AGAIN_ON_ALIGNED_LINE: u32 = 2;
pub const AGAIN_AMONG_COMMAS: u32 = 6;
pub const AGAIN_BEFORE_LIKE_OBJECT: u32 = 9;
pub const AGAIN_BEFORE_UNLIKE_OBJECT: u32 = 24;

// A bracket or another mark is dropped. Indentation that falls back shows where a bracket ended.
pub const CLOSER_AT_PLAIN_DEDENT: u32 = 5;
pub const CLOSER_AT_LIKELY_DEDENT: u32 = 7;
pub const CLOSER_AT_POSSIBLE_DEDENT: u32 = 10;
pub const DROPPED_CLOSER: u32 = 13;
/// People type an opener first, so they seldom forget it.
pub const DROPPED_OPENER: u32 = 18;
pub const DROPPED_OPENER_FAR_BACK: u32 = 19;
/// `=>`, `^^` and `~` make almost any two terms valid.
pub const DROPPED_OPERATOR: u32 = 21;
/// The next graph would be indented less than the statements of this one.
pub const GRAPH_ENDS_BEFORE_INDENTED_LINE: u32 = 30;

// A mark is mistyped or extra.
pub const MISTYPED_MARK: u32 = 12;
pub const EXTRA_SEPARATOR: u32 = 15;
pub const WRONG_CLOSER: u32 = 16;
/// A name that stands alone there is more likely a predicate without its object.
pub const OBJECT_IN_PREDICATES_COLUMN: u32 = 22;
/// After an empty line, a lost subject is about as likely.
pub const WRONG_DOT_BEFORE_EMPTY_LINE: u32 = 22;
/// These two are added, since a comma within a line of objects is seldom meant to end anything.
pub const COMMA_IN_ROW: u32 = 11;
pub const COMMA_FOR_DOT: u32 = 9;
/// Dropping what the author wrote mends nearly anything, so it comes late.
pub const EXTRA_TOKEN: u32 = 24;
pub const EXTRA_TERM: u32 = 26;

// A string is wrongly delimited.
pub const UNCLOSED_STRING: u32 = 10;
pub const BACKSLASH_ENDS_STRING: u32 = 11;
/// `"red "green"` has lost the quote before the space.
pub const CLOSED_BY_NEXT_STRING: u32 = 13;
pub const UNOPENED_STRING: u32 = 14;
pub const UNCLOSED_LONG_STRING: u32 = 14;
pub const CLOSED_BY_LATER_QUOTE: u32 = 15;
pub const PAIRED_INNER_QUOTES: u32 = 16;
/// In `"6""`, the first may stand for inches.
pub const DOUBLED_QUOTE_AFTER_DIGIT: u32 = 17;
pub const UNPAIRED_INNER_QUOTES: u32 = 18;
/// The string would hold what looks like the end of its statement.
pub const LONG_STRING_HOLDS_TURTLE: u32 = 19;
pub const SHORT_STRING_OVER_LINES: u32 = 20;
/// Any line of words can be put in quotes.
pub const UNQUOTED_TEXT: u32 = 30;
// These are added for each reason to doubt where the string ends.
pub const SKIPPED_CURLY_QUOTE: u32 = 4;
pub const SKIPPED_PAIR_OF_QUOTES: u32 = 6;
pub const INNER_QUOTE_ENDS_TERM: u32 = 12;
pub const NAME_IN_TEXT: u32 = 24;
// These are taken off for each sign that it ends here.
pub const SUFFIX_FOLLOWS: u32 = 4;
pub const SOME_QUOTES_TYPED: u32 = 5;

// A name or an IRI is misspelled.
pub const UNCLOSED_IRI: u32 = 10;
pub const PREFIX_WITHOUT_COLON: u32 = 10;
pub const MALFORMED_IRI: u32 = 11;
pub const MALFORMED_LANGUAGE_TAG: u32 = 11;
pub const BARE_WORD: u32 = 12;
pub const SPACE_BEFORE_COLON: u32 = 12;
/// A mark at the end is more likely the statement's.
pub const UNCLOSED_IRI_ENDS_IN_MARK: u32 = 14;
pub const MALFORMED_TERM: u32 = 15;
pub const SPACE_FOR_COLON: u32 = 16;
pub const DROPPED_AT_SIGN: u32 = 17;

// A term is missing or out of place. A placeholder fits almost anywhere, so most of these are dear.
pub const BAD_REIFIER_NAME: u32 = 10;
pub const DROPPED_TYPE_KEYWORD: u32 = 11;
pub const MISSING_TERMS: u32 = 14;
pub const EACH_MISSING_TERM: u32 = 3;
pub const UNREADABLE_BRACES: u32 = 15;
pub const MISPLACED_TERM: u32 = 16;
pub const DROPPED_SUBJECT_LINE: u32 = 16;
pub const MISSING_PREDICATE: u32 = 19;
pub const MISSING_SUBJECT: u32 = 20;
pub const DIRECTIVE_IN_GRAPH: u32 = 20;
/// Each token that it takes to finish the property adds one.
pub const UNFINISHED_PROPERTY: u32 = 23;
pub const UNFINISHED_STATEMENT: u32 = 24;

// These are added when a reading goes against the layout or the author's conventions.
pub const EMPTY_LINE_IN_STATEMENT: u32 = 8;
pub const CLASS_AS_PREDICATE: u32 = 10;
pub const INDENTED_SUBJECT: u32 = 12;
pub const LINE_INDENTED_TOO_LITTLE: u32 = 25;

// These are added when the text fails again after the repair.
pub const FAILS_IN_NEXT_STATEMENT: u32 = 16;
pub const FAILS_IN_STATEMENT: u32 = 70;
/// One is taken off that for each token that it held, up to this many.
pub const MOST_CREDIT_FOR_PROGRESS: u32 = 20;

/// Readings whose totals differ by no more than this are close, and then no fix is sure.
pub const CLOSE: u32 = 3;
