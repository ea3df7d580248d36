//! This module rewrites XML as the plain XML that oxrdfxml reads rightly. The result has no
//! entities, comments, CDATA sections, XML literals or relative bases, and is known to be whole.

use oxiri::Iri;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashSet;

use super::entities::{Entities, Within, push_plain};
use super::tag::{Namespaces, Tag, prefix_of};
use super::xml::{ITS, XML, XML_LITERAL, write_attribute, write_text};
use super::xml_literal::XmlLiteral;
use crate::convert::format::fault;
use crate::convert::import::{LONGEST_NAMESPACE, NO_LANGUAGE};
use crate::expand::iris::{OWL, RDF};
use crate::syntax::{Code, Diagnostic, Span, printable, quote};

/// Elements in elements. One level of a graph takes two.
const DEEPEST: usize = 1024;
/// Attributes of one element, and namespaces in force. quick-xml searches both one by one.
const WIDEST: usize = 4096;

#[derive(Default)]
pub struct PlainXml {
    pub xml: String,
    /// Where each tag or text ends in `xml`, and its span in the source.
    sources: Vec<(usize, Span)>,
    pub prefixes: Vec<(String, String)>,
    pub warnings: Vec<Diagnostic>,
}

impl PlainXml {
    /// The source of the tag or text that a reader at `offset` has just read.
    pub fn source_of(&self, offset: usize) -> Span {
        let index = self.sources.partition_point(|&(end, _)| end < offset);
        self.sources.get(index).map_or(Span::empty(0), |&(_, span)| span)
    }
}

pub fn normalize(text: &str, base: &str) -> Result<PlainXml, Box<Diagnostic>> {
    let (entities, root) = Entities::read_prolog(text)?;
    let mut reader = Reader::from_str(&text[root..]);
    reader.config_mut().expand_empty_elements = true;
    let mut normalizer = Normalizer {
        entities,
        base,
        open: Vec::new(),
        namespaces: Namespaces::default(),
        seen_namespaces: FxHashSet::default(),
        literal: None,
        text: String::new(),
        text_span: None,
        out: PlainXml::default(),
    };
    let offset = |position: u64| text.floor_char_boundary(root + position as usize);
    loop {
        let start = offset(reader.buffer_position());
        let event = reader.read_event().map_err(|error| {
            let message = format!("this is not well-formed XML: {}", printable(&error.to_string()));
            fault(Span::empty(offset(reader.error_position())), message)
        })?;
        let span = Span::new(start, offset(reader.buffer_position()));
        if event == Event::Eof {
            return normalizer.finish(span);
        }
        normalizer.take(&event, span).map_err(|message| {
            let raw = &text[span.range()];
            // In a long text, the fault is at an entity.
            let skipped = if raw.starts_with('<') { 0 } else { raw.find('&').unwrap_or(0) };
            fault(Span::new(start + skipped, span.end), message)
        })?;
    }
}

struct Element {
    name: String,
    span: Span,
    base: Option<Iri<String>>,
    /// The name and value of the `its:dir` in force.
    direction: Option<(String, String)>,
    is_rdf_12: bool,
    /// Nodes and properties take turns, unless `rdf:parseType` says otherwise.
    holds_properties: bool,
}

struct Normalizer<'a> {
    entities: Entities<'a>,
    base: &'a str,
    open: Vec<Element>,
    namespaces: Namespaces,
    seen_namespaces: FxHashSet<String>,
    /// With the depth of the element that holds it.
    literal: Option<(XmlLiteral, usize)>,
    /// Since the last tag.
    text: String,
    text_span: Option<Span>,
    out: PlainXml,
}

impl Normalizer<'_> {
    fn take(&mut self, event: &Event, span: Span) -> Result<(), String> {
        let content = String::from_utf8_lossy(event);
        match event {
            Event::Start(start) => {
                self.flush_text();
                let tag = self.tag(start)?;
                self.open(tag, span)?;
            }
            Event::End(_) => {
                self.flush_text();
                self.close();
            }
            Event::Text(_) => self.entities.expand(&content, Within::Text, &mut self.text)?,
            Event::CData(_) => push_plain(&content, Within::Text, &mut self.text),
            Event::DocType(_) => {
                return Err("`<!DOCTYPE` must come before the first element".into());
            }
            Event::Comment(_) if self.literal.is_some() => {
                self.flush_text();
                if let Some((literal, _)) = &mut self.literal {
                    push_plain(&format!("<!--{content}-->"), Within::Text, &mut literal.text);
                }
            }
            _ => {}
        }
        if matches!(event, Event::Text(_) | Event::CData(_)) && self.text_span.is_none() {
            let indent = content.len() - content.trim_ascii_start().len();
            self.text_span =
                (indent < content.len()).then(|| Span::new(span.start + indent, span.end));
        }
        Ok(())
    }

    fn flush_text(&mut self) {
        let out = self.literal.as_mut().map_or(&mut self.out.xml, |(literal, _)| &mut literal.text);
        write_text(&self.text, out);
        self.text.clear();
        // The reader of a text has also taken the `<` after it.
        self.out.sources.extend(self.text_span.take().map(|span| (self.out.xml.len() + 1, span)));
    }

    fn tag(&mut self, start: &BytesStart) -> Result<Tag, String> {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let mut attributes = Vec::new();
        for attribute in start.attributes() {
            let attribute = attribute.map_err(|error| {
                let error = error.to_string();
                let reason = error.split_once(": ").map_or(&*error, |(_, reason)| reason);
                format!("this is not well-formed XML: {}", printable(reason))
            })?;
            let mut value = String::new();
            let raw = String::from_utf8_lossy(&attribute.value);
            self.entities.expand(&raw, Within::Attribute, &mut value)?;
            attributes.push((text(attribute.key.as_ref()), value));
            if attributes.len() + self.namespaces.count() > WIDEST {
                return Err(format!("this has over {WIDEST} attributes and namespaces"));
            }
        }
        Ok(Tag { name: text(start.name().as_ref()), attributes })
    }

    fn open(&mut self, mut tag: Tag, span: Span) -> Result<(), String> {
        let depth = self.open.len();
        if depth == DEEPEST {
            return Err(format!("elements are nested more than {DEEPEST} deep"));
        }
        self.declare_namespaces(&tag, depth)?;
        if depth == 0 {
            self.check_root(&tag)?;
        }
        let parent = self.open.last();
        let mut element = Element {
            name: tag.name.clone(),
            span,
            base: None,
            direction: parent.and_then(|parent| parent.direction.clone()),
            is_rdf_12: parent.is_some_and(|parent| parent.is_rdf_12),
            holds_properties: false,
        };
        if let Some((literal, _)) = &mut self.literal {
            literal.open(&tag, depth, &self.namespaces);
        } else {
            self.simplify(&mut tag, &mut element)?;
            self.check_role(&mut tag, &mut element)?;
            self.out.xml.extend(["<", &tag.name]);
            for (name, value) in &tag.attributes {
                write_attribute(name, value, &mut self.out.xml);
            }
            self.out.xml.push('>');
            self.out.sources.push((self.out.xml.len(), span));
        }
        self.open.push(element);
        Ok(())
    }

    fn declare_namespaces(&mut self, tag: &Tag, depth: usize) -> Result<(), String> {
        for (name, namespace) in &tag.attributes {
            let Some(prefix) = name.strip_prefix("xmlns:").or((name == "xmlns").then_some(""))
            else {
                continue;
            };
            if namespace.len() > LONGEST_NAMESPACE {
                return Err(format!("a namespace is longer than {LONGEST_NAMESPACE} bytes"));
            }
            self.namespaces.declare(prefix, namespace, depth);
            let is_for_names = self.literal.is_none() && ![XML, ITS].contains(&&**namespace);
            if is_for_names && self.seen_namespaces.insert(format!("{prefix} {namespace}")) {
                self.out.prefixes.push((prefix.to_owned(), namespace.clone()));
            }
        }
        Ok(())
    }

    /// Any element could be a node, so other kinds of XML would be read as nonsense.
    fn check_root(&self, tag: &Tag) -> Result<(), String> {
        let local = tag.name.rsplit(':').next().unwrap_or_default();
        let has_about =
            tag.attributes.iter().any(|(name, _)| self.namespaces.of_attribute(name).0 == RDF);
        let format = match (self.namespaces.get(prefix_of(&tag.name)), local) {
            _ if !self.out.sources.is_empty() => {
                return Err("an XML file has one root element, and this is a second".into());
            }
            (OWL | "", "Ontology") if !has_about => "OWL/XML",
            (_, "html" | "HTML") => "HTML",
            (_, "svg") => "SVG",
            (_, "TriX" | "trix") => "TriX",
            _ => return Ok(()),
        };
        Err(format!("this file is {format}, not RDF/XML; save it as RDF/XML or Turtle"))
    }

    /// Rewrites the attributes that oxrdfxml would refuse, misread or ignore.
    fn simplify(&mut self, tag: &mut Tag, element: &mut Element) -> Result<(), String> {
        let (mut has_direction, mut holds_triple) = (false, false);
        for (name, value) in &mut tag.attributes {
            // Early RDF/XML left these five without a namespace, and readers must still accept that.
            if matches!(&**name, "about" | "ID" | "resource" | "parseType" | "type")
                && let Some(prefix) = self.namespaces.prefix_for(RDF)
            {
                *name = format!("{prefix}:{name}");
            }
            match self.namespaces.of_attribute(name) {
                (XML, "lang") if value.is_empty() => *value = NO_LANGUAGE.to_owned(),
                (XML, "base") => {
                    let base = self.resolve_base(value)?;
                    *value = base.as_str().to_owned();
                    element.base = Some(base);
                }
                (ITS, "dir") => {
                    has_direction = true;
                    element.direction = Some((name.clone(), value.clone()));
                }
                (RDF, "version") => element.is_rdf_12 = value != "1.1",
                (RDF, "parseType") => match &**value {
                    "Resource" | "Collection" => {}
                    "Triple" => holds_triple = true,
                    _ => {
                        *name = format!("{}:datatype", prefix_of(name));
                        *value = XML_LITERAL.to_owned();
                        self.literal = Some((XmlLiteral::default(), self.open.len()));
                    }
                },
                _ => {}
            }
        }
        if (has_direction || holds_triple) && !element.is_rdf_12 {
            let what = if holds_triple { "this triple term" } else { "`its:dir`" };
            let message = format!("{what} is left out, since `rdf:version=\"1.2\"` is missing");
            self.out.warnings.push(*fault(element.span, message));
        }
        // oxrdfxml does not hand a direction down to an element's text.
        tag.attributes.extend(element.direction.clone().filter(|_| !has_direction));
        Ok(())
    }

    /// Deals with attributes that oxrdfxml would drop in silence on this kind of element.
    fn check_role(&self, tag: &mut Tag, element: &mut Element) -> Result<(), String> {
        let attribute = |local| {
            let mut attributes = tag.attributes.iter();
            attributes.find(|(name, _)| self.namespaces.of_attribute(name) == (RDF, local))
        };
        let has_any =
            |locals: &[&'static str]| locals.iter().any(|local| attribute(*local).is_some());
        if !self.open.last().is_some_and(|parent| parent.holds_properties) {
            let is_root = self.namespaces.get(prefix_of(&tag.name)) == RDF
                && tag.name.rsplit(':').next() == Some("RDF");
            element.holds_properties = !is_root;
            return match ["resource", "datatype", "parseType"].into_iter().find_map(attribute) {
                Some(_) => Err("this element stands for a node, so it can have `rdf:about`, but \
                                no `rdf:resource`, `rdf:datatype` or `rdf:parseType`"
                    .into()),
                None => Ok(()),
            };
        }
        if has_any(&["about"]) {
            return Err("this element stands for a property, so it can have `rdf:resource`, \
                        but no `rdf:about`"
                .into());
        }
        element.holds_properties =
            attribute("parseType").is_some_and(|(_, kind)| kind == "Resource");
        if let Some((name, _)) =
            attribute("type").filter(|_| !has_any(&["resource", "nodeID", "parseType"]))
        {
            // The type is that of a blank node. A label of this form is taken for a generated one.
            let label = format!("f{:031x}", element.span.start);
            tag.attributes.push((format!("{}:nodeID", prefix_of(name)), label));
        }
        Ok(())
    }

    fn resolve_base(&self, relative: &str) -> Result<Iri<String>, String> {
        let outer = self.open.iter().rev().find_map(|element| element.base.as_ref());
        let outer = Iri::parse(outer.map_or(self.base, |base| base.as_str()));
        match outer.and_then(|outer| outer.resolve(&oxiri::IriRef::parse(relative)?)) {
            Ok(base) if base.as_str().len() <= LONGEST_NAMESPACE => Ok(base),
            Ok(_) => Err(format!("the base is longer than {LONGEST_NAMESPACE} bytes")),
            Err(error) => Err(format!("the base {} is not a valid IRI: {error}", quote(relative))),
        }
    }

    fn close(&mut self) {
        let Some(element) = self.open.pop() else { return };
        let depth = self.open.len();
        self.namespaces.leave(depth);
        if let Some((literal, _)) = self.literal.take_if(|(_, holder)| *holder == depth) {
            write_text(&literal.text, &mut self.out.xml);
        }
        if let Some((literal, _)) = &mut self.literal {
            return literal.close(&element.name, depth);
        }
        self.out.xml.extend(["</", &element.name, ">"]);
        self.out.sources.push((self.out.xml.len(), element.span));
    }

    fn finish(mut self, end: Span) -> Result<PlainXml, Box<Diagnostic>> {
        if let Some(element) = self.open.last() {
            let message = format!("the file ends before {} is closed", quote(&element.name));
            return Err(Box::new(Diagnostic::new(Code::CannotConvert, element.span, message)));
        }
        if self.out.sources.is_empty() {
            return Err(fault(end, "this XML file has no element"));
        }
        self.flush_text();
        // A name says more than the empty prefix, if a namespace has both.
        self.out.prefixes.sort_by_key(|(name, _)| name.is_empty());
        self.out.prefixes.extend(self.entities.namespaces());
        Ok(self.out)
    }
}
