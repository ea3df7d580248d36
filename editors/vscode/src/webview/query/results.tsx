import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Cell, QueryResult } from '../../shared/protocol';
import { Notice } from '../common/notice';
import { LINK_CONTAINER, sourceLink } from '../common/sourceLinks';
import { Term } from '../common/term';

export function Results({ result }: { result: QueryResult }): VNode {
  // The view around this is drawn again on every key.
  return useMemo(() => {
    if (result.kind === 'boolean') return <output class="answer">{result.boolean ? 'true' : 'false'}</output>;
    return result.rows.length > 0 ? <Table result={result} /> : <Notice>Nothing matches the query.</Notice>;
  }, [result]);
}

function Table({ result: { kind, variables, rows } }: { result: QueryResult }): VNode {
  return (
    <div class="results" role="table" aria-label="Results" style={{ '--count': variables.length }} {...LINK_CONTAINER}>
      <div role="row" class="heading">
        {variables.map(name => (
          <span role="columnheader">{kind === 'solutions' ? `?${name}` : name}</span>
        ))}
      </div>
      {rows.map(cells => (
        <div role="row" class="result">
          {cells.map(cell => (
            <span role="cell">
              <Value cell={cell} />
            </span>
          ))}
        </div>
      ))}
    </div>
  );
}

function Value({ cell }: { cell: Cell | null }): VNode {
  if (!cell) return <span class="aside">unbound</span>;
  const term = <Term spelling={cell.text} />;
  return cell.location ? <button {...sourceLink(cell.location)}>{term}</button> : term;
}
