import { render } from 'preact';
import { App } from './app';
import { Outage } from './hosts/outage';

render(
  <>
    <Outage />
    <App />
  </>,
  document.body,
);
