import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { Failure } from '../../shared/messages';
import type { Method, Requests } from '../../shared/protocol';
import { request } from '../host';
import { RequestQueue } from './requestQueue';

export interface Question<M extends Method> {
  params: Requests[M]['params'];
  /** Changes when the same parameters may get another answer. */
  freshness: string;
  /** Changes when an answer that is on its way is no longer worth waiting for. */
  topic: string;
}

export interface Answer<M extends Method> {
  /** The last success. It stays through later failures and waits, so that the view never goes blank. */
  latest?: { params: Requests[M]['params']; result: Requests[M]['result'] };
  failure?: Failure;
  pending: boolean;
}

/** Asks the server whenever the question changes. Without a question it asks nothing. */
export function useAnswer<M extends Method>(method: M, question: Question<M> | undefined): Answer<M> {
  const [queue] = useState(() => new RequestQueue());
  const [state, setState] = useState<Omit<Answer<M>, 'pending'> & { answered?: string }>({});
  // Callers build the question anew on each render, so it is compared by value.
  const asked = question && JSON.stringify(question);

  useLayoutEffect(() => {
    if (asked === undefined) return queue.clear();
    const { params, topic } = JSON.parse(asked) as Question<M>;
    queue.add(topic, done =>
      request(method, params, reply => {
        setState(({ latest }) =>
          'result' in reply
            ? { answered: asked, latest: { params, result: reply.result } }
            : { answered: asked, latest, failure: reply.failure },
        );
        done();
      }),
    );
  }, [method, asked, queue]);
  useEffect(() => () => queue.clear(), [queue]);

  return { latest: state.latest, failure: state.failure, pending: asked !== undefined && asked !== state.answered };
}
