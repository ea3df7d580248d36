import { useEffect, useState } from 'preact/hooks';
import type { QueryFile } from '../../shared/messages';
import { useMessages, useSaved } from '../common/hooks';

const FIRST_QUERY = 'SELECT ?s ?p ?o\nWHERE { ?s ?p ?o }\nLIMIT 100';
const TYPING_DELAY = 350;

export interface QueryText {
  text: string;
  /** The text at the last pause in typing. */
  settled: string;
  /** The .rq file that the text follows, until it is edited here. */
  file?: QueryFile;
  edit: (text: string) => void;
}

export function useQueryText(): QueryText {
  const [text, setText] = useSaved('query', FIRST_QUERY);
  const [settled, setSettled] = useState(text);
  const [file, setFile] = useState<QueryFile>();

  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), TYPING_DELAY);
    return () => clearTimeout(timer);
  }, [text]);

  function open(query: string, from?: QueryFile): void {
    setText(query);
    setSettled(query);
    setFile(from);
  }

  useMessages(message => {
    if (message.type === 'openQuery') open(message.query);
    if (message.type === 'runQueryFile') open(message.file.text, message.file);
    if (message.type === 'queryFileChanged' && message.file.uri === file?.uri) setText(message.file.text);
  });

  function edit(typed: string): void {
    setText(typed);
    setFile(undefined);
  }

  return { text, settled, file, edit };
}
