// Writes terms.tsv and prefixes.tsv from the published vocabularies and additions.ttl.
// Run it with `node make.mjs`. It installs the packages into a temporary folder.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** @typedef {{ termType: string, value: string }} Term */
/** @typedef {(subject: Term | string, ...predicates: string[]) => Term[]} Objects */

/** @type {Record<string, string>} */
const VOCABULARIES = {
  rdf: '1.0.6',
  rdfs: '1.0.6',
  owl: '1.0.6',
  xsd: '1.0.6',
  skos: '1.0.6',
  dcterms: '1.0.6',
  foaf: '1.0.6',
  prov: '1.0.6',
  sh: '1.1.6',
  dcat: '1.0.5',
  schema: '1.1.0',
};
const TOOLS = ['@zazuko/prefixes@2.6.4', 'n3@1'];

/** Common prefixes that the package lacks, or gives otherwise than their owners do. */
const MORE_PREFIXES = {
  adms: 'http://www.w3.org/ns/adms#',
  dbr: 'http://dbpedia.org/resource/',
  dc: 'http://purl.org/dc/elements/1.1/',
  dct: 'http://purl.org/dc/terms/',
  odrl: 'http://www.w3.org/ns/odrl/2/',
  pav: 'http://purl.org/pav/',
  schema: 'https://schema.org/',
  sdo: 'https://schema.org/',
  wd: 'http://www.wikidata.org/entity/',
  wdt: 'http://www.wikidata.org/prop/direct/',
  xml: 'http://www.w3.org/XML/1998/namespace',
};

/**
 * @param {string} name
 * @returns {URL}
 */
const here = name => new URL(name, import.meta.url);

/**
 * The members of a union, or the class itself.
 * @param {Objects} objects
 * @param {Term} term
 * @returns {Term[]}
 */
function alternatives(objects, term) {
  /** @type {(cell: Term) => Term[]} */
  const items = cell => [...objects(cell, 'rdf:first'), ...objects(cell, 'rdf:rest').flatMap(items)];
  return term.termType === 'BlankNode' ? objects(term, 'owl:unionOf').flatMap(items) : [term];
}

/**
 * @param {string[]} types
 * @returns {string}
 */
function kindOf(types) {
  if (types.includes('rdfs:Datatype')) return 'datatype';
  if (types.some(type => /^(rdfs|owl):Class$/.test(type))) return 'class';
  return types.some(type => /^(rdf|owl):\w*Property$/.test(type)) ? 'property' : 'individual';
}

/**
 * @param {string} iri
 * @param {Objects} objects
 * @param {(iri: string) => string | undefined} shorten
 * @returns {string}
 */
function row(iri, objects, shorten) {
  /** @type {(...predicates: string[]) => string[]} */
  const names = (...predicates) => {
    const terms = objects(iri, ...predicates).flatMap(term => alternatives(objects, term));
    return [...new Set(terms.flatMap(term => shorten(term.value) ?? []))].sort();
  };
  const types = names('rdf:type');
  const kind = kindOf(types);
  const successors = names('schema:supersededBy');
  const isMarked = objects(iri, 'owl:deprecated', 'vs:term_status').some(({ value }) =>
    ['true', 'archaic'].includes(value),
  );
  const columns = [
    shorten(iri),
    kind,
    names('rdfs:domain', 'schema:domainIncludes', 'dcam:domainIncludes').join(' '),
    names('rdfs:range', 'schema:rangeIncludes', 'dcam:rangeIncludes').join(' '),
    (kind === 'individual' ? types : names('rdfs:subClassOf')).join(' '),
    successors[0] ?? (isMarked ? 'yes' : ''),
  ];
  return columns.join('\t').trimEnd();
}

/**
 * @param {string} folder Where the packages are installed.
 * @returns {Promise<void>}
 */
async function writeTables(folder) {
  const { Parser, Store } = createRequire(join(folder, 'index.js'))('n3');
  const packages = join(folder, 'node_modules');
  /** @type {{ default: Record<string, string> }} */
  const { default: published } = await import(pathToFileURL(join(packages, '@zazuko/prefixes/prefixes.js')).href);
  /** @type {(name: string) => string} */
  const expand = name => name.replace(/^(\w+):/, (_, prefix) => published[prefix]);
  /** @type {(iri: string) => string | undefined} */
  const shorten = iri => {
    const [, namespace, local] = /^(.*[/#])([\w-]+)$/.exec(iri) ?? [];
    const prefix = Object.keys(published).find(name => published[name] === namespace);
    return prefix && `${prefix}:${local}`;
  };

  const additions = readFileSync(here('additions.ttl'), 'utf8');
  const rows = Object.keys(VOCABULARIES).flatMap(prefix => {
    const quads = readFileSync(join(packages, '@vocabulary', prefix, `${prefix}.nq`), 'utf8');
    const store = new Store([quads, additions].flatMap(text => new Parser().parse(text)));
    /** @type {Objects} */
    const objects = (subject, ...predicates) =>
      predicates.flatMap(predicate => store.getObjects(subject, expand(predicate), null));
    /** @type {Term[]} */
    const subjects = store.getSubjects(null, null, null);
    const own = subjects.filter(({ value }) => shorten(value)?.startsWith(`${prefix}:`));
    return own.map(({ value }) => row(value, objects, shorten)).sort();
  });
  const heading = 'term\tkind\tdomain\trange\tsuperclass or type\tdeprecated';
  writeFileSync(here('terms.tsv'), [heading, ...rows, ''].join('\n'));

  const prefixes = Object.entries({ ...published, ...MORE_PREFIXES }).map(entry => entry.join('\t'));
  writeFileSync(here('prefixes.tsv'), ['prefix\tnamespace', ...prefixes.sort(), ''].join('\n'));
}

const folder = mkdtempSync(join(tmpdir(), 'turtle12-vocabularies-'));
try {
  const packages = Object.entries(VOCABULARIES).map(([name, version]) => `@vocabulary/${name}@${version}`);
  const flags = ['--prefix', folder, '--ignore-scripts', '--legacy-peer-deps'];
  execFileSync('npm', ['install', ...flags, ...packages, ...TOOLS], { stdio: 'inherit' });
  await writeTables(folder);
} finally {
  rmSync(folder, { recursive: true });
}
