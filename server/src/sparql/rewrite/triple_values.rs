//! These helpers read an expression for the rewrite: its comparisons, and the triple terms that it
//! builds or takes apart.

use crate::sparql::{Kind, Node};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TripleFunction {
    Build,
    Test,
    /// `SUBJECT`, `PREDICATE` or `OBJECT`, with its place in the triple.
    Part(usize),
}

impl TripleFunction {
    pub fn called_by(node: Node) -> Option<Self> {
        Some(match function_name(node)?.as_str() {
            "TRIPLE" => Self::Build,
            "ISTRIPLE" => Self::Test,
            "SUBJECT" => Self::Part(0),
            "PREDICATE" => Self::Part(1),
            "OBJECT" => Self::Part(2),
            _ => return None,
        })
    }
}

/// In upper case, of a built-in function or an aggregate.
pub fn function_name(node: Node) -> Option<String> {
    let is_call = matches!(node.kind(), Kind::BuiltInCall | Kind::Aggregate);
    Some(node.children().next().filter(|_| is_call)?.text().to_ascii_uppercase())
}

/// The children of `node` that have a value.
pub fn operands(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    node.children().filter(|child| {
        let kind = child.kind();
        kind.is_term() || !kind.is_token()
    })
}

pub fn unbracketed(mut node: Node<'_>) -> Node<'_> {
    while let Some(inner) = operands(node).next().filter(|_| node.kind() == Kind::Bracketed) {
        node = inner;
    }
    node
}

/// The three parts, if `node` is `<<( )>>` or a call of `TRIPLE`.
pub fn built_from(node: Node<'_>) -> Option<[Node<'_>; 3]> {
    let node = unbracketed(node);
    let builds = node.kind() == Kind::TripleTerm
        || TripleFunction::called_by(node) == Some(TripleFunction::Build);
    builds.then(|| operands(node).collect::<Vec<_>>().try_into().ok())?
}

/// The operands of which one is the value of `node`, as with `IF`.
pub fn passed_on(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let name = function_name(node);
    let skipped = match name.as_deref() {
        Some("COALESCE" | "SAMPLE" | "MIN" | "MAX") => 0,
        Some("IF") => 1,
        _ if node.kind() == Kind::Bracketed => 0,
        _ => usize::MAX,
    };
    operands(node).skip(skipped)
}

/// The children of an [`Kind::Expression`], in rows that end before each `||` and `&&`. Such an
/// operator is a row of its own.
pub fn terms_of_logic(expression: Node<'_>) -> Vec<Vec<Node<'_>>> {
    let is_logical = |node: &Node| matches!(node.kind(), Kind::Or | Kind::And);
    let children: Vec<Node> = expression.children().collect();
    let rows = children.chunk_by(|left, right| !is_logical(left) && !is_logical(right));
    rows.map(<[Node]>::to_vec).collect()
}

/// The two sides and the operator, if `row` is `a = b` or `a != b`.
pub fn equation<'a>(row: &[Node<'a>]) -> Option<([Node<'a>; 2], Kind)> {
    let &[left, operator, right] = row else { return None };
    matches!(operator.kind(), Kind::Equal | Kind::NotEqual)
        .then(|| ([left, right], operator.kind()))
}

/// The two arguments, if `node` is a call of `sameTerm`.
pub fn same_term_arguments(node: Node<'_>) -> Option<[Node<'_>; 2]> {
    function_name(node).filter(|name| name == "SAMETERM")?;
    operands(node).collect::<Vec<_>>().try_into().ok()
}

/// The variables of a `VALUES`, and its cells, row by row.
pub fn table(values: Node<'_>) -> (Vec<Node<'_>>, Vec<Vec<Node<'_>>>) {
    let is_cell = |node: &Node| {
        node.kind() == Kind::Undef || node.kind().is_term() && node.kind() != Kind::Variable
    };
    let rows = match values.child(Kind::OpenParen) {
        Some(_) => (values.children_of(Kind::ValuesRow))
            .map(|row| row.children().filter(is_cell).collect())
            .collect(),
        None => values.children().filter(is_cell).map(|cell| vec![cell]).collect(),
    };
    (values.children_of(Kind::Variable).collect(), rows)
}
