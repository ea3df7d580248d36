// These are the Turtle texts that several of the editor's tests share.

/** Line 1 of most test files. */
export const PREFIX = 'PREFIX : <http://example.org/harbour/>\n';

export const FERRY = `${PREFIX}:ferry :at :quay ~ :sighting {| :by :pilot |} .
<< :ferry :at :sea >> :status :wrong .
:log :cites :sighting .
`;
