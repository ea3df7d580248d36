// Builds in place, for `code --extensionDevelopmentPath` and for a debug server's `TURTLE12_PAGE`.

import path from 'node:path';
import { bundle, EXTENSION_FOLDER } from './bundle';
import { copyVocabularies } from './vocabularies';

void Promise.all([
  bundle(path.join(EXTENSION_FOLDER, 'dist')),
  copyVocabularies(path.join(EXTENSION_FOLDER, 'vocabularies')),
]);
