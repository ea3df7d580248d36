/** The language ids that the server reads. */
export const RDF_LANGUAGES: readonly string[] = ['turtle', 'trig', 'ntriples', 'nquads'];
