// @ts-check
const { readFileSync } = require('node:fs');
const { join } = require('node:path');

const root = join(__dirname, '..', '..');

/**
 * @param {string} name
 * @returns {string}
 */
function readQuery(name) {
  return readFileSync(join(root, 'queries', `${name}.scm`), 'utf8');
}

module.exports = {
  name: 'turtle12',
  language: require('node-gyp-build')(root).language,
  nodeTypeInfo: require('../../src/node-types.json'),
  HIGHLIGHTS_QUERY: readQuery('highlights'),
  FOLDS_QUERY: readQuery('folds'),
  INDENTS_QUERY: readQuery('indents'),
  LOCALS_QUERY: readQuery('locals'),
  TAGS_QUERY: readQuery('tags'),
};
