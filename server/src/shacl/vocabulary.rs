//! These are the IRIs that validation knows, and the properties of SHACL that are no constraints.

pub const SH: &str = "http://www.w3.org/ns/shacl#";
pub const SUBCLASS_OF: &str = "http://www.w3.org/2000/01/rdf-schema#subClassOf";
pub const RDFS_CLASS: &str = "http://www.w3.org/2000/01/rdf-schema#Class";
pub const OWL_CLASS: &str = "http://www.w3.org/2002/07/owl#Class";
pub const IMPORTS: &str = "http://www.w3.org/2002/07/owl#imports";
pub const VERSION_IRI: &str = "http://www.w3.org/2002/07/owl#versionIRI";

pub const TARGETS: [&str; 4] = ["targetNode", "targetClass", "targetSubjectsOf", "targetObjectsOf"];

/// Parameters that only change what another parameter of the same shape means.
pub const COMPANIONS: [&str; 4] =
    ["flags", "ignoredProperties", "qualifiedValueShape", "qualifiedValueShapesDisjoint"];

/// What a shape may have besides targets and parameters.
#[rustfmt::skip]
pub const OTHER_PROPERTIES: [&str; 21] = [
    "path", "deactivated", "message", "severity", "name", "description", "order", "group",
    "defaultValue", "optional", "labelTemplate", "prefixes", "declare", "shapesGraph",
    "suggestedShapesGraph", "agentInstruction", "codeIdentifier", "intent", "unit", "formalized",
    "entailment",
];

/// Constraints and targets of SHACL 1.2, the Advanced Features and the JavaScript Extensions.
#[rustfmt::skip]
pub const UNSUPPORTED: [&str; 16] = [
    "target", "targetWhere", "expression", "js", "values", "nodeByExpression", "memberShape",
    "minListLength", "maxListLength", "uniqueMembers", "singleLine", "someValue", "subsetOf",
    "rootClass", "uniqueValuesFor", "filterShape",
];

pub fn sh(local: &str) -> String {
    format!("{SH}{local}")
}
