use crate::lint::prelude::*;

declare_lint! {
    /// The data does not conform to a SHACL shape.
    ///
    /// This is reported only with the `shapes` setting, and by `validate`. The level is that of the
    /// shape's `sh:severity`, up to the level that this code has. See [shapes](shapes.md).
    ///
    /// ```sh
    /// printf 'PREFIX sh: <http://www.w3.org/ns/shacl#> [ sh:targetNode 1 ; sh:in ( 2 ) ] .' |
    ///     turtle12 validate --shapes - -
    /// ```
    ShapeViolation, "shape-violation", Error
}

/// The `shacl` module finds these, since they depend on other files.
impl Lint for ShapeViolation {}
